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

/* Of the font size. Chosen: most fonts' lines are about this tall. */
#define USUAL_LINE 1.2

/* Of the font size. Chosen: a box that has more than this for each line is a fixed one. */
#define TALLEST_LINE 2.5

/* Of a line's height, from its top. Chosen for Latin fonts: letters start above MIDDLE, end below
 * FOOT, and reach at most SWASH out of their line. Anything less tall than MARK is punctuation, and
 * two lines that touch are taller than TWO_LINES. */
#define FOOT      0.65
#define MIDDLE    0.56
#define SWASH     0.1
#define MARK      0.2
#define TWO_LINES 1.4

/* Chosen: what speaks against a number of lines, where letters that are out of place count 1. These
 * are for each factor of e in the letters' height, and in the number; and for a new size. */
#define LETTERS_COST 0.5
#define LINES_COST   0.25
#define CHANGE_COST  0.2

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

  /* The dot of a lone "!" has no line below it to join. */
  if (lines->len > 1 && get_height (&g_array_index (lines, ChiaroBox, lines->len - 1)) < least)
    {
      ChiaroBox *last = &g_array_index (lines, ChiaroBox, lines->len - 2);

      *last = chiaro_box_union (last[0], last[1]);
      g_array_set_size (lines, lines->len - 1);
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
fills_lines (int layer_height, double n_lines, double line_height)
{
  return fabs (layer_height - n_lines * line_height) <= n_lines * LINE_SLACK;
}

/* Whether each row of letters stands in a line of that height as letters do. */
static gboolean
are_in_place (const GArray *rows, double line_height)
{
  double last = -1;

  for (guint i = 0; i < rows->len; i++)
    {
      ChiaroBox box = g_array_index (rows, ChiaroBox, i);
      double    line = floor (box.y1 / line_height - SWASH);
      double    top = box.y0 / line_height - line, bottom = box.y1 / line_height - line;

      if (line == last || bottom < FOOT || (top > MIDDLE && bottom - top > MARK) ||
          (top < -SWASH && bottom - top < TWO_LINES))
        return FALSE;
      last = line;
    }

  return TRUE;
}

/* A box that grows with its text gives the size exactly, once its lines are counted. Some may be
 * blank, or touch each other, so the number that best agrees with the letters is taken. */
static double
follow_lines (const GArray *rows, double guessed_size, int layer_height, ChiaroTextMetrics then)
{
  double best = 1, least = INFINITY;

  if (fills_lines (layer_height, rows->len, then.line_height))
    return 1;
  if (rows->len == 1 && get_height (rows->data) < MARK * layer_height &&
      are_in_place (rows, layer_height))
    return layer_height / then.line_height;

  for (int n = 1; n == 1 || n * guessed_size <= SAME_FONT * layer_height; n++)
    {
      gboolean is_same = fills_lines (layer_height, n, then.line_height);
      double   ratio = is_same ? 1 : layer_height / (n * then.line_height);
      double   cost = (are_in_place (rows, (double) layer_height / n) ? 0 : 1) +
                    LETTERS_COST * fabs (log (ratio * then.guessed_size / guessed_size)) +
                    LINES_COST * log (n) + (is_same ? 0 : CHANGE_COST);

      if (cost < least)
        {
          least = cost;
          best = ratio;
        }
    }

  return best;
}

/* What the font size has been multiplied by. In a fixed box, which the text does not fill, only the
 * letters tell that, and only roughly. */
static double
follow_font_size (const ChiaroObject *object, ChiaroRect layer, ChiaroTextMetrics then)
{
  g_autoptr (ChiaroRings) outline = chiaro_object_sketch_outline (object);
  g_autoptr (GArray)      lines = chiaro_rings_find_lines (outline);
  ChiaroBox               letters = chiaro_rings_bounds (outline);
  double                  guessed_size = chiaro_rings_guess_font_size (outline);
  double                  by_letters = guessed_size / then.guessed_size;
  double                  spare = layer.width - (letters.x1 - letters.x0);

  if (then.guessed_size <= 0 || then.line_height <= 0 || guessed_size < 1)
    return 1;
  if (then.line_height <= TALLEST_LINE * then.font_size &&
      spare <= MAX (then.font_size, guessed_size))
    return follow_lines (lines, guessed_size, layer.height, then);

  return by_letters < SAME_FONT && 1 < by_letters * SAME_FONT ? 1 : by_letters;
}

static gboolean
has_headroom (const ChiaroObject *object, ChiaroRect layer)
{
  g_autoptr (ChiaroRings) outline = chiaro_object_sketch_outline (object);
  ChiaroBox               letters = chiaro_rings_bounds (outline);

  return get_height (&letters) > 1 && get_height (&letters) < layer.height - LINE_SLACK;
}

void
chiaro_object_follow_text (ChiaroObject *object, ChiaroRect layer, ChiaroTextMetrics then)
{
  double font_size;

  /* A layer of which nothing was noted may be text, unless it is cropped to its shapes. */
  if (then.font_size == 0 && then.line_height == 0 && has_headroom (object, layer))
    then = (ChiaroTextMetrics) { 1, 1, USUAL_LINE };

  font_size = then.font_size > 0 ? then.font_size * follow_font_size (object, layer, then)
                                 : chiaro_object_measure_text (object, layer.height).guessed_size;
  object->settings.style.font_size = chiaro_style_limit_font_size (object, font_size, layer.height);
}
