#include "svg/outline.h"

#include "geometry/bezier.h"
#include "io/svg-path.h"

typedef struct
{
  const ChiaroSvg *svg;
  const xmlNode   *element;
  ChiaroPoint      viewport;
  gboolean         is_known, is_empty;
} Reader;

static double
get_length (Reader *reader, const char *name, double usual)
{
  ChiaroPoint size = reader->viewport;
  double      whole = strchr (name, 'x') || *name == 'w'   ? size.x
                      : strchr (name, 'y') || *name == 'h' ? size.y
                                                           : chiaro_point_length (size) / G_SQRT2;
  double      length = chiaro_svg_length (chiaro_xml_get (reader->element, name), whole, usual);

  reader->is_known &=
      ! isnan (length) && ! chiaro_styles_get_css (reader->svg->styles, reader->element, name);
  return length;
}

/* Each `#` in `form` stands for the next number. */
static char *
fill_in (const char *form, const double *numbers)
{
  GString *text = g_string_new (NULL);
  char     digits[G_ASCII_DTOSTR_BUF_SIZE];

  for (; *form; form++)
    if (*form == '#')
      g_string_append (text, g_ascii_dtostr (digits, sizeof digits, *numbers++));
    else
      g_string_append_c (text, *form);

  return g_string_free (text, FALSE);
}

/* A radius that is missing is the other one. */
static ChiaroPoint
get_radii (Reader *reader)
{
  double x = get_length (reader, "rx", -1), y = get_length (reader, "ry", -1);

  return (ChiaroPoint) { fmax (x < 0 ? y : x, 0), fmax (y < 0 ? x : y, 0) };
}

static char *
describe_rect (Reader *reader)
{
  double      x = get_length (reader, "x", 0), y = get_length (reader, "y", 0);
  double      w = get_length (reader, "width", 0), h = get_length (reader, "height", 0);
  ChiaroPoint radii = get_radii (reader);
  double      a = fmin (radii.x, w / 2), b = fmin (radii.y, h / 2);

  reader->is_empty = w <= 0 || h <= 0;
  if (a == 0 || b == 0)
    return fill_in ("M# # H# V# H# Z", (double[]) { x, y, x + w, y + h, x });

  return fill_in ("M# # H# a# # 0 0 1 # # V# a# # 0 0 1 # # H# a# # 0 0 1 # # V# a# # 0 0 1 # # Z",
                  (double[]) { x + a, y,     x + w - a, a, b,  a,  b,     y + h - b, a, b, -a,
                               b,     x + a, a,         b, -a, -b, y + b, a,         b, a, -b });
}

static char *
describe_ellipse (Reader *reader, ChiaroPoint r)
{
  double x = get_length (reader, "cx", 0), y = get_length (reader, "cy", 0);

  reader->is_empty = r.x <= 0 || r.y <= 0;
  return fill_in ("M# # A# # 0 0 1 # # A# # 0 0 1 # # Z",
                  (double[]) { x + r.x, y, r.x, r.y, x - r.x, y, r.x, r.y, x + r.x, y });
}

/* As path data, or NULL. */
static char *
describe (Reader *reader)
{
  const xmlNode *element = reader->element;

  if (chiaro_xml_is (element, "rect"))
    return describe_rect (reader);
  if (chiaro_xml_is (element, "ellipse"))
    return describe_ellipse (reader, get_radii (reader));
  if (chiaro_xml_is (element, "circle"))
    return describe_ellipse (
        reader, (ChiaroPoint) { get_length (reader, "r", 0), get_length (reader, "r", 0) });
  if (chiaro_xml_is (element, "line"))
    return fill_in ("M# # L# #",
                    (double[]) { get_length (reader, "x1", 0), get_length (reader, "y1", 0),
                                 get_length (reader, "x2", 0), get_length (reader, "y2", 0) });
  if (chiaro_xml_is (element, "polyline polygon"))
    return g_strconcat ("M", chiaro_xml_get (element, "points"),
                        chiaro_xml_is (element, "polygon") ? "Z" : "", NULL);

  return chiaro_xml_is (element, "path") ? g_strdup (chiaro_xml_get (element, "d")) : NULL;
}

ChiaroShape *
chiaro_svg_read_outline (const ChiaroSvg *svg, const xmlNode *element, ChiaroPoint viewport)
{
  Reader                  reader = { svg, element, viewport, TRUE, FALSE };
  g_autofree char        *data = describe (&reader);
  g_autoptr (ChiaroShape) shape = chiaro_shape_new (CHIARO_FILL_NONZERO);

  return data && reader.is_known && ! reader.is_empty && chiaro_shape_add_svg (shape, data, NULL) &&
                 shape->strokes->len > 0
             ? g_steal_pointer (&shape)
             : NULL;
}

ChiaroShape *
chiaro_svg_read_shape (const ChiaroSvg *svg, const xmlNode *element, ChiaroPoint viewport)
{
  Reader                  reader = { svg, element, viewport, TRUE, FALSE };
  g_autofree char        *data = describe (&reader);
  g_autoptr (ChiaroShape) shape = chiaro_shape_new (CHIARO_FILL_NONZERO);

  return reader.is_known &&
                 (! data || reader.is_empty || chiaro_shape_add_svg_for_editing (shape, data, NULL))
             ? g_steal_pointer (&shape)
             : NULL;
}

/* In px. Chosen: anchors this close are one, which rounded relative coordinates have parted. */
#define SAME_ANCHOR 0.02

static gboolean
are_one (ChiaroAnchor from, ChiaroAnchor to)
{
  return chiaro_box_size (chiaro_box_union (chiaro_box_around (from.point, from.out, 0),
                                            chiaro_box_around (to.in, to.point, 0))) <= SAME_ANCHOR;
}

ChiaroShape *
chiaro_svg_outline_close (const ChiaroShape *shape)
{
  ChiaroShape *result = chiaro_shape_new (shape->fill_rule);

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke      *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      g_autofree ChiaroAnchor *kept = g_memdup2 (stroke->anchors, stroke->n_anchors * sizeof *kept);
      gsize                    n = 1;

      for (gsize i = 1; i < stroke->n_anchors; i++)
        if (are_one (kept[n - 1], kept[i]))
          kept[n - 1].out =
              chiaro_anchor_move (kept[i], chiaro_point_sub (kept[n - 1].point, kept[i].point)).out;
        else
          kept[n++] = kept[i];
      if (n > 1 && are_one (kept[n - 1], kept[0]))
        {
          n--;
          kept[0].in =
              chiaro_anchor_move (kept[n], chiaro_point_sub (kept[0].point, kept[n].point)).in;
        }
      if (n > 1 || ! are_one (kept[0], kept[0]))
        chiaro_shape_add_stroke (result, kept, n, TRUE, NULL);
    }

  return result;
}

/* Adds the points at which one coordinate, with the control values `c`, turns back. */
static void
add_turns (ChiaroBox *box, const ChiaroBezier *curve, const double c[4])
{
  double a = c[3] - c[0] + 3 * (c[1] - c[2]), b = c[0] - 2 * c[1] + c[2], first = c[1] - c[0];
  double q = -(b + copysign (sqrt (b * b - a * first), b));
  double roots[] = { q / a, first / q };

  for (int i = 0; i < 2; i++)
    if (roots[i] > 0 && roots[i] < 1)
      chiaro_box_add (box, chiaro_bezier_at (curve, roots[i]));
}

ChiaroBox
chiaro_svg_outline_bounds (const ChiaroShape *shape)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);

      for (gsize i = 0; i + ! stroke->closed < stroke->n_anchors; i++)
        {
          ChiaroBezier curve = chiaro_bezier_between (
              &stroke->anchors[i], &stroke->anchors[(i + 1) % stroke->n_anchors]);
          const ChiaroPoint *p = curve.p;

          chiaro_box_add (&box, p[0]);
          chiaro_box_add (&box, p[3]);
          add_turns (&box, &curve, (double[]) { p[0].x, p[1].x, p[2].x, p[3].x });
          add_turns (&box, &curve, (double[]) { p[0].y, p[1].y, p[2].y, p[3].y });
        }
    }

  return box;
}

ChiaroShape *
chiaro_svg_outline_transform (const ChiaroShape *shape, const ChiaroMatrix *matrix)
{
  g_autoptr (ChiaroShape) result = chiaro_shape_new (shape->fill_rule);

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke      *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      g_autofree ChiaroAnchor *anchors = g_new (ChiaroAnchor, stroke->n_anchors);

      for (gsize i = 0; i < stroke->n_anchors; i++)
        anchors[i] = chiaro_anchor_transform (stroke->anchors[i], matrix);
      if (! chiaro_shape_add_stroke (result, anchors, stroke->n_anchors, stroke->closed, NULL))
        return NULL;
    }

  return g_steal_pointer (&result);
}
