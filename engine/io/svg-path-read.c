/* Reads the path data of SVG 1.1: every command, absolute and relative. */
#include "io/svg-path.h"

#include "io/text.h"

/* An arc is drawn in cubics of at most this angle. Derived: they stray 6e-8 of the radius. */
#define ARC_STEP (G_PI / 8)

/* The same for a shape that is to be edited: a quarter turn, with room for rounded coordinates.
 * Derived: they stray 3e-4 of the radius, as in other programs. */
#define LONG_ARC_STEP (0.51 * G_PI)

typedef struct
{
  const char  *data, *next;
  ChiaroShape *shape; /* NULL to count only */
  gsize        n_counted;
  GArray      *anchors; /* of the stroke being read */
  ChiaroPoint  pen;
  ChiaroPoint  control; /* the last control point of the previous command */
  char         previous;
  double       arc_step;
} Reader;

static void
skip_space (Reader *reader)
{
  while (g_ascii_isspace (*reader->next))
    reader->next++;
}

static gboolean
expected (const Reader *reader, const char *what, GError **error)
{
  g_autofree char *found = g_utf8_make_valid (reader->next, (gssize) strnlen (reader->next, 12));

  if (! *found)
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The path ends where it needs %s."), what);

  return chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("At character %ld the path has “%s”, where it needs %s."),
                      (long) (reader->next - reader->data) + 1, found, what);
}

/* `form` has an x, y, number or flag for each argument. */
static gboolean
read_arguments (Reader *reader, const char *form, gboolean relative, double *values, GError **error)
{
  for (; *form; form++, values++)
    {
      skip_space (reader);
      if (*reader->next == ',')
        reader->next++;
      skip_space (reader);

      if (*form == 'f')
        {
          if (*reader->next != '0' && *reader->next != '1')
            return expected (reader, _ ("a 0 or a 1"), error);
          *values = *reader->next++ - '0';
          continue;
        }

      if (! chiaro_read_numbers (&reader->next, values, 1))
        return expected (reader, _ ("a number"), error);

      if (relative && *form != 'n')
        *values += *form == 'x' ? reader->pen.x : reader->pen.y;
    }

  return TRUE;
}

static void
add_anchor (Reader *reader, ChiaroPoint in, ChiaroPoint point)
{
  ChiaroAnchor anchor = { in, point, point };

  /* Counting needs only a stroke's first anchor and its last. */
  if (! reader->shape && reader->anchors->len == 2)
    {
      g_array_set_size (reader->anchors, 1);
      reader->n_counted++;
    }
  g_array_append_val (reader->anchors, anchor);
  reader->pen = point;
}

static void
add_cubic (Reader *reader, ChiaroPoint out, ChiaroPoint in, ChiaroPoint end)
{
  /* Drawing on after Z starts a new stroke at the same point. */
  if (reader->anchors->len == 0)
    add_anchor (reader, reader->pen, reader->pen);

  g_array_index (reader->anchors, ChiaroAnchor, reader->anchors->len - 1).out = out;
  add_anchor (reader, in, end);
  reader->control = in;
}

static void
add_line (Reader *reader, ChiaroPoint end)
{
  add_cubic (reader, reader->pen, end, end);
}

static void
add_quadratic (Reader *reader, ChiaroPoint control, ChiaroPoint end)
{
  add_cubic (reader, chiaro_point_mix (reader->pen, control, 2.0 / 3),
             chiaro_point_mix (end, control, 2.0 / 3), end);
  reader->control = control;
}

/* The point `along` the tangent from the unit circle at `angle`. */
static ChiaroPoint
on_ellipse (const ChiaroMatrix *ellipse, double angle, double along)
{
  return chiaro_point_transform (
      (ChiaroPoint) { cos (angle) - along * sin (angle), sin (angle) + along * cos (angle) },
      ellipse);
}

/* Works where the ellipse is the unit circle, and the chord is 2 `half`. */
static void
add_arc (Reader *reader, const double *v)
{
  ChiaroPoint  end = { v[5], v[6] };
  ChiaroPoint  chord = chiaro_point_sub (end, reader->pen);
  ChiaroPoint  axis = { cos (v[2] * G_PI / 180), sin (v[2] * G_PI / 180) };
  ChiaroPoint  half = { chiaro_point_dot (axis, chord) / fabs (2 * v[0]),
                        chiaro_point_cross (axis, chord) / fabs (2 * v[1]) };
  double       length = chiaro_point_length (half);
  double       rx = fabs (v[0]) * MAX (1, length);
  double       ry = fabs (v[1]) * MAX (1, length);
  ChiaroMatrix ellipse = { axis.x * rx, axis.y * rx, -axis.y * ry, axis.x * ry, 0, 0 };
  double       sweep = 2 * asin (MIN (1, length));
  double       angle, step;
  ChiaroPoint  start;
  int          n_steps;

  if (! isnormal (length))
    {
      add_line (reader, end);
      return;
    }

  sweep = (v[3] != 0 ? 2 * G_PI - sweep : sweep) * (v[4] != 0 ? 1 : -1);
  angle = atan2 (half.y, half.x) - copysign (G_PI / 2, sweep) - sweep / 2;
  start = on_ellipse (&ellipse, angle, 0);
  ellipse.x0 = reader->pen.x - start.x;
  ellipse.y0 = reader->pen.y - start.y;
  n_steps = (int) ceil (fabs (sweep) / reader->arc_step);
  step = sweep / n_steps;

  for (int i = 1; i <= n_steps; i++)
    {
      double handle = 4.0 / 3 * tan (step / 4);
      double to = angle + i * step;

      add_cubic (reader, on_ellipse (&ellipse, to - step, handle),
                 on_ellipse (&ellipse, to, -handle),
                 i < n_steps ? on_ellipse (&ellipse, to, 0) : end);
    }
}

static gboolean
end_stroke (Reader *reader, gboolean closed, GError **error)
{
  ChiaroAnchor *anchors = (ChiaroAnchor *) reader->anchors->data;
  guint         n = reader->anchors->len;
  gboolean      added;

  if (closed && n > 0)
    reader->pen = anchors[0].point;
  if (closed && n > 1 &&
      chiaro_point_distance (anchors[0].point, anchors[n - 1].point) <= CHIARO_CLOSING_SLACK)
    anchors[0].in = anchors[--n].in;

  reader->n_counted += n;
  added = ! reader->shape || chiaro_shape_add_stroke (reader->shape, anchors, n, closed, error);
  g_array_set_size (reader->anchors, 0);

  return added;
}

/* The control point that S and T leave out: the last one mirrored, if it is of the same kind. */
static ChiaroPoint
implied_control (const Reader *reader, const char *kinds)
{
  return strchr (kinds, reader->previous) ? chiaro_point_mix (reader->control, reader->pen, 2)
                                          : reader->pen;
}

static gboolean
draw (Reader *reader, char command, const double *v, GError **error)
{
  ChiaroPoint p[3] = { { v[0], v[1] }, { v[2], v[3] }, { v[4], v[5] } };

  switch (command)
    {
    case 'M':
      if (! end_stroke (reader, FALSE, error))
        return FALSE;
      add_anchor (reader, p[0], p[0]);
      break;
    case 'L':
      add_line (reader, p[0]);
      break;
    case 'H':
      add_line (reader, (ChiaroPoint) { v[0], reader->pen.y });
      break;
    case 'V':
      add_line (reader, (ChiaroPoint) { reader->pen.x, v[0] });
      break;
    case 'C':
      add_cubic (reader, p[0], p[1], p[2]);
      break;
    case 'S':
      add_cubic (reader, implied_control (reader, "CS"), p[0], p[1]);
      break;
    case 'Q':
      add_quadratic (reader, p[0], p[1]);
      break;
    case 'T':
      add_quadratic (reader, implied_control (reader, "QT"), p[0]);
      break;
    case 'A':
      add_arc (reader, v);
      break;
    default:
      return end_stroke (reader, TRUE, error);
    }

  return TRUE;
}

static gboolean
read_commands (Reader *reader, GError **error)
{
  static const char        commands[] = "MLHVCSQTAZ";
  static const char *const forms[] = { "xy",   "xy",   "x",  "y",       "xyxyxy",
                                       "xyxy", "xyxy", "xy", "nnnffxy", "" };
  gboolean                 relative = FALSE;

  for (skip_space (reader); *reader->next; skip_space (reader))
    {
      const char *command = strchr (commands, g_ascii_toupper (*reader->next));
      double      values[7] = { 0 };

      if (! reader->previous && command != commands)
        return expected (reader, "M", error);

      /* More numbers repeat the last command, or draw lines after a move. */
      if (command)
        relative = g_ascii_islower (*reader->next++);
      else if (reader->previous == 'Z' || g_ascii_isalpha (*reader->next))
        return expected (reader, _ ("a command"), error);
      else
        command = strchr (commands, reader->previous == 'M' ? 'L' : reader->previous);

      if (! read_arguments (reader, forms[command - commands], relative, values, error) ||
          ! draw (reader, *command, values, error) ||
          ! chiaro_check_counts (1, reader->n_counted + MAX (reader->anchors->len, 1) - 1, error))
        return FALSE;
      reader->previous = *command;
    }

  return end_stroke (reader, FALSE, error);
}

gsize
chiaro_svg_path_count_anchors (const char *data)
{
  g_autoptr (GArray) anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));
  Reader reader = { .data = data, .next = data, .anchors = anchors, .arc_step = ARC_STEP };

  read_commands (&reader, NULL);
  return reader.n_counted + anchors->len;
}

static gboolean
add_strokes (ChiaroShape *shape, const char *data, double arc_step, GError **error)
{
  g_autoptr (GArray) anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));
  Reader             reader = {
                .data = data, .next = data, .shape = shape, .anchors = anchors, .arc_step = arc_step
  };
  guint n_strokes = shape->strokes->len, n_nodes = shape->nodes->len;

  if (read_commands (&reader, error))
    return TRUE;

  g_array_set_size (shape->strokes, n_strokes);
  g_array_set_size (shape->nodes, n_nodes);
  return FALSE;
}

gboolean
chiaro_shape_add_svg (ChiaroShape *shape, const char *data, GError **error)
{
  return add_strokes (shape, data, ARC_STEP, error);
}

gboolean
chiaro_shape_add_svg_for_editing (ChiaroShape *shape, const char *data, GError **error)
{
  return add_strokes (shape, data, LONG_ARC_STEP, error);
}
