#include "modes/style/lettering.h"

#include "base/parallel.h"
#include "geometry/fill.h"
#include "modes/style/style.h"

/* Of the font size. Measured: Latin capitals are 0.65 to 0.75 of it tall. */
#define CAP_HEIGHT 0.72

/* Of the rings' length: the share that lies in rings less tall than a capital. Chosen: a title in
 * lower case has that much in its short letters, and its few descenders do not count. */
#define SHORT_SHARE 0.8

/* Of the font size. Chosen: a line of text that is less tall holds only dots or accents. */
#define LEAST_LINE 0.35

/* Derived: other letters in one font give a guess within this factor, as "o" and "j" do. */
#define SAME_FONT 1.7

/* In px, for each line. Derived: GIMP rounds a line's height. */
#define LINE_SLACK 1.5

typedef struct
{
  ChiaroBox box;
  double    length;
} Piece;

static GArray *
list_pieces (const ChiaroRings *rings)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (Piece));

  for (int i = 0, end; i < rings->n_rings; i++)
    {
      ChiaroRings ring = chiaro_rings_view (rings, i, &end);

      if (chiaro_rings_area (&ring) > 0)
        g_array_append_vals (
            pieces, &(Piece) { chiaro_rings_bounds (&ring), chiaro_rings_perimeter (&ring) }, 1);
    }

  return pieces;
}

static double
get_height (gconstpointer box)
{
  return ((const ChiaroBox *) box)->y1 - ((const ChiaroBox *) box)->y0;
}

static int
compare_heights (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (get_height (a), get_height (b));
}

static int
compare_tops (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (((const Piece *) a)->box.y0, ((const Piece *) b)->box.y0);
}

double
chiaro_rings_guess_font_size (const ChiaroRings *rings)
{
  g_autoptr (GArray) pieces = list_pieces (rings);
  double             left = 0;

  g_array_sort (pieces, compare_heights);
  for (guint i = 0; i < pieces->len; i++)
    left += SHORT_SHARE * g_array_index (pieces, Piece, i).length;
  for (guint i = 0; i < pieces->len; i++)
    {
      left -= g_array_index (pieces, Piece, i).length;
      if (left <= 0)
        return get_height (&g_array_index (pieces, Piece, i)) / CAP_HEIGHT;
    }

  return 0;
}

GArray *
chiaro_rings_find_lines (const ChiaroRings *rings)
{
  g_autoptr (GArray) pieces = list_pieces (rings);
  GArray            *lines = g_array_new (FALSE, FALSE, sizeof (ChiaroBox));
  double             least = LEAST_LINE * chiaro_rings_guess_font_size (rings);

  g_array_sort (pieces, compare_tops);
  for (guint i = 0; i < pieces->len; i++)
    {
      ChiaroBox  box = g_array_index (pieces, Piece, i).box;
      ChiaroBox *last = lines->len > 0 ? &g_array_index (lines, ChiaroBox, lines->len - 1) : NULL;

      if (last && (box.y0 < last->y1 || get_height (last) < least))
        *last = chiaro_box_union (*last, box);
      else
        g_array_append_val (lines, box);
    }

  return lines;
}

double
chiaro_object_get_style_scale (const ChiaroObject *object, const ChiaroRings *outline)
{
  const ChiaroStyleSettings *settings = &object->settings.style;
  double size = chiaro_object_get_style (object)->size, font_size = settings->font_size;

  if (size > 0 && font_size == 0)
    font_size = chiaro_rings_guess_font_size (outline);

  return settings->scale * (size > 0 && font_size > 0 ? font_size / size : 1);
}

ChiaroRings *
chiaro_object_sketch_outline (const ChiaroObject *object)
{
  ChiaroRings *outline = chiaro_polygons_join (chiaro_shapes_fill (
      object->shapes, (ChiaroFlatness) { CHIARO_FACET_TOLERANCE, G_PI }, FALSE, NULL, NULL));

  return outline ? outline : chiaro_rings_new ();
}

ChiaroTextMetrics
chiaro_object_measure_text (const ChiaroObject *object, int layer_height)
{
  g_autoptr (ChiaroRings) outline = chiaro_object_sketch_outline (object);
  g_autoptr (GArray)      lines = chiaro_rings_find_lines (outline);

  return (ChiaroTextMetrics) { object->settings.style.font_size,
                               chiaro_rings_guess_font_size (outline),
                               (double) layer_height / MAX (lines->len, 1) };
}

static gboolean
is_near (double a, double b)
{
  return a < b * SAME_FONT && b < a * SAME_FONT;
}

/* A layer's height tells a font's size far better than its letters do. But it also grows with the
 * lines, and not at all in a fixed box, so the letters have to bear it out. */
static double
follow_font_size (ChiaroTextMetrics then, ChiaroTextMetrics now, int layer_height)
{
  double by_letters = now.guessed_size / then.guessed_size;
  double by_lines = now.line_height / then.line_height;
  double n_lines = round (layer_height / then.line_height);

  if (then.guessed_size <= 0 || then.line_height <= 0 || now.guessed_size <= 0)
    return then.font_size;
  if (is_near (by_letters, 1) &&
      (fabs (layer_height - n_lines * then.line_height) <= n_lines * LINE_SLACK ||
       ! is_near (by_lines, by_letters)))
    return then.font_size;

  return then.font_size * (is_near (by_lines, by_letters) ? by_lines : by_letters);
}

void
chiaro_object_follow_text (ChiaroObject *object, int layer_height, ChiaroTextMetrics then)
{
  ChiaroTextMetrics now = chiaro_object_measure_text (object, layer_height);

  object->settings.style.font_size = chiaro_style_limit_font_size (
      object, then.font_size > 0 ? follow_font_size (then, now, layer_height) : now.guessed_size,
      layer_height);
}
