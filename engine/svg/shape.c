#include "svg/shape.h"

#include "geometry/stroking.h"
#include "svg/paint.h"

#define get_inherited chiaro_svg_place_get_inherited

static gboolean
has_word (const ChiaroSvgPlace *place, const char *property, const char *word)
{
  return chiaro_words_contain (get_inherited (place, property), word);
}

static ChiaroShape *
outline_fill (const ChiaroSvgPlace *place, const ChiaroShape *outline)
{
  g_autoptr (ChiaroShape) placed = chiaro_svg_outline_transform (outline, &place->placement);

  if (placed && has_word (place, "fill-rule", "evenodd"))
    placed->fill_rule = CHIARO_FILL_EVEN_ODD;
  return placed ? chiaro_svg_outline_close (placed) : NULL;
}

/* Leaves none for a solid line. FALSE if they cannot be read. */
static gboolean
read_dashes (const ChiaroSvgPlace *place, double scale, GArray *dashes)
{
  const char    *text = get_inherited (place, "stroke-dasharray");
  g_auto (GStrv) words = g_strsplit_set (chiaro_svg_is_set (text) ? text : "", ", \t\r\n", -1);
  double         sum = 0;

  for (char **word = words; *word; word++)
    if (**word)
      {
        double length = scale * chiaro_svg_place_measure (place, *word, NAN);

        if (! (length >= 0 && length <= CHIARO_MAX_COORDINATE))
          return FALSE;
        sum += length;
        g_array_append_val (dashes, length);
      }
  if (sum == 0)
    g_array_set_size (dashes, 0);

  return sum == 0 || ! chiaro_xml_get (place->element, "pathLength");
}

/* The line is drawn in user space, enlarged so that no length there is shorter than in pixels. One
 * that is not to scale is drawn on the canvas, and grows only with the whole drawing. */
static ChiaroShape *
outline_stroke (const ChiaroSvgPlace *place,
                const ChiaroShape    *outline,
                const ChiaroSettings *canvas)
{
  ChiaroMatrix m = place->placement;
  ChiaroPoint  size = place->svg->size;
  gboolean     is_fixed =
      chiaro_words_contain (chiaro_svg_place_get (place, "vector-effect"), "non-scaling-stroke");
  double                  scale = ! is_fixed
                                      ? (hypot (m.xx + m.yy, m.yx - m.xy) + hypot (m.xx - m.yy, m.yx + m.xy)) / 2
                                  : size.x > 0 ? MIN (canvas->width / size.x, canvas->height / size.y)
                                               : 1;
  ChiaroMatrix            enlargement = is_fixed ? m : (ChiaroMatrix) { .xx = scale, .yy = scale };
  ChiaroMatrix            rest = chiaro_matrix_then (chiaro_matrix_invert (enlargement), m);
  g_autoptr (GArray)      dashes = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (ChiaroShape) enlarged = chiaro_svg_outline_transform (outline, &enlargement);
  g_autoptr (ChiaroShape) line = NULL;
  ChiaroLineStyle         style = {
            .width = scale * chiaro_svg_place_get_stroke_width (place),
            .cap = has_word (place, "stroke-linecap", "round")    ? CHIARO_LINE_CAP_ROUND
                   : has_word (place, "stroke-linecap", "square") ? CHIARO_LINE_CAP_SQUARE
                                                                  : CHIARO_LINE_CAP_BUTT,
            .join = has_word (place, "stroke-linejoin", "round")   ? CHIARO_LINE_JOIN_ROUND
                    : has_word (place, "stroke-linejoin", "bevel") ? CHIARO_LINE_JOIN_BEVEL
                                                                   : CHIARO_LINE_JOIN_MITER,
            .miter_limit = chiaro_svg_length (get_inherited (place, "stroke-miterlimit"), 0, 4),
            .dash_offset =
        scale * chiaro_svg_place_measure (place, get_inherited (place, "stroke-dashoffset"), 0),
  };

  if (! enlarged || ! (style.width > 0) || ! isfinite (style.miter_limit + style.dash_offset) ||
      ! read_dashes (place, scale, dashes))
    return NULL;

  style.dashes = (double *) dashes->data;
  style.n_dashes = (int) dashes->len;
  line = chiaro_shape_outline_line (enlarged, &style);
  return line ? chiaro_svg_outline_transform (line, &rest) : NULL;
}

/* NULL if there is none. */
static const char *
get_paint (const ChiaroSvgPlace *place, gboolean is_stroke)
{
  const char *paint = get_inherited (place, is_stroke ? "stroke" : "fill");

  if (is_stroke && chiaro_svg_place_get_stroke_width (place) == 0)
    return NULL;

  return ! paint && ! is_stroke ? "black" : g_strcmp0 (paint, "none") != 0 ? paint : NULL;
}

/* Sets `added`, unless nothing shows. */
static const char *
add_paint (ChiaroSvgList        *list,
           const ChiaroSvgPlace *place,
           const ChiaroShape    *outline,
           gboolean              is_stroke,
           ChiaroObject        **added)
{
  const char      *paint = get_paint (place, is_stroke);
  ChiaroObject    *object = paint ? chiaro_svg_list_add (list, NULL) : NULL;
  ChiaroSvgOutcome outcome = CHIARO_SVG_IS_BLANK;

  if (! paint)
    return NULL;

  object->compositing.opacity =
      chiaro_svg_opacity (get_inherited (place, is_stroke ? "stroke-opacity" : "fill-opacity"));
  if (! chiaro_svg_apply_paint (list, place, paint, chiaro_svg_outline_bounds (outline), object))
    return chiaro_xml_is (chiaro_svg_find (place->svg, paint), "pattern") ? _ ("a pattern")
                                                                          : _ ("an unusual color");

  if (object->compositing.opacity > 0)
    {
      ChiaroShape *shape = is_stroke ? outline_stroke (place, outline, &object->settings)
                                     : outline_fill (place, outline);

      if (shape)
        chiaro_object_add_shape (object, shape);
      if (is_stroke)
        chiaro_svg_list_count_shape (list, shape);
      outcome = shape ? chiaro_svg_object_try (object) : CHIARO_SVG_FAILS;
    }
  if (outcome == CHIARO_SVG_FAILS)
    return is_stroke ? _ ("an unusual stroke") : _ ("an unusual fill");

  if (outcome == CHIARO_SVG_SHOWS)
    *added = object;
  else
    chiaro_svg_list_cut (list, list->objects->len - 1);
  return NULL;
}

static gboolean
has_markers (const ChiaroSvgPlace *place)
{
  static const char *const names[] = { "marker", "marker-start", "marker-mid", "marker-end" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (chiaro_xml_is (chiaro_svg_find (place->svg, get_inherited (place, names[i])), "marker"))
      return chiaro_xml_is (place->element, "path line polyline polygon");

  return FALSE;
}

static gboolean
is_stroked_first (const ChiaroSvgPlace *place)
{
  const char *order = get_inherited (place, "paint-order");
  const char *stroke = order ? strstr (order, "stroke") : NULL;

  return stroke && ! g_strstr_len (order, stroke - order, "fill");
}

const char *
chiaro_svg_add_shape (ChiaroSvgList *list, const ChiaroSvgPlace *place, const ChiaroShape *outline)
{
  const char      *name = chiaro_xml_get_label (place->element);
  g_autofree char *of_stroke = name ? g_strdup_printf (_ ("%s (stroke)"), name) : NULL;
  ChiaroObject    *added[2] = { NULL, NULL };
  const char      *obstacle = has_markers (place) ? _ ("markers") : NULL;

  for (int i = 0; i < 2 && ! obstacle; i++)
    {
      gboolean is_stroke = i != is_stroked_first (place);

      obstacle = add_paint (list, place, outline, is_stroke, &added[is_stroke]);
    }

  if (added[0])
    chiaro_object_set_name (added[0], name);
  if (added[1])
    chiaro_object_set_name (added[1], added[0] ? of_stroke : name);
  return obstacle;
}
