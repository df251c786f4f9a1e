/* Each stroke is flattened to vertices that keep the curve's own direction, and cut into dashes. A
 * ring runs down one side of a dash and back along the other. It is the sum of a quadrangle for
 * each step, a wedge for each join and the caps, all wound the same way, so the nonzero rule gives
 * their union, to which curves are then fitted.
 *
 * Where a curve is tighter than half the line's width, a step's quadrangle would be twisted, and
 * its far part would cancel others. Two triangles stand in for it there. */
#include "geometry/stroking.h"

#include "geometry/bezier.h"
#include "geometry/curve-fit.h"
#include "geometry/fill.h"

/* How far the outline may stray: this share of the width, within these bounds in px. Chosen: a thin
 * line keeps its weight, also once it is enlarged. */
#define TOLERANCE       0.01
#define LEAST_TOLERANCE 0.002
#define MOST_TOLERANCE  0.08

/* Chosen: the share of that which flattening takes. */
#define FLATTENING 0.25

/* In radians: the most that a step turns, which the fitter must not take for a corner; and the
 * least that is asked of one. Chosen. */
#define MOST_TURN  (0.75 * CHIARO_FACET_TURN)
#define LEAST_TURN 0.005

/* In radians: steps that turn by more meet at a cusp. Derived: flattening turns far less. */
#define CUSP (2 * CHIARO_FACET_TURN)

/* Chosen: they take a second or two. */
#define MAX_POINTS 400000
#define MAX_DASHES 20000

typedef struct
{
  ChiaroPoint point;
  ChiaroPoint in, out; /* directions */
  gboolean    is_cusp; /* within a curve, where the join is always round */
} Vertex;

typedef struct
{
  const ChiaroLineStyle *style;
  double                 radius;
  ChiaroFlatness         flatness;
  ChiaroRings           *rings;
  int                    n_dashes;
} Pen;

#define VERTEX(line, i) g_array_index (line, Vertex, i)

static ChiaroPoint
reverse (ChiaroPoint way)
{
  return (ChiaroPoint) { -way.x, -way.y };
}

static gboolean
is_exhausted (const Pen *pen)
{
  return pen->rings->n_points > MAX_POINTS || pen->n_dashes > MAX_DASHES;
}

/* Flattening */

static Vertex
make_inner_vertex (const ChiaroPoint *at)
{
  ChiaroPoint in = chiaro_point_sub (at[0], at[-1]), out = chiaro_point_sub (at[1], at[0]);
  ChiaroPoint way = chiaro_point_unit (chiaro_point_step (
      in, out, chiaro_point_dot (in, in) / MAX (chiaro_point_dot (out, out), DBL_MIN)));

  if (fabs (chiaro_turn_between (in, out)) > CUSP)
    return (Vertex) { *at, chiaro_point_unit (in), chiaro_point_unit (out), TRUE };

  return (Vertex) { *at, way, way, FALSE };
}

/* The direction in which a curve leaves the first of its control points, which are `step` apart. */
static ChiaroPoint
find_heading (const ChiaroPoint *p, gssize step, double slack)
{
  gssize i = 1;

  while (i < 3 && chiaro_point_distance (p[0], p[i * step]) <= slack)
    i++;

  return chiaro_point_unit (chiaro_point_sub (p[i * step], p[0]));
}

/* A closed stroke's last vertex is its first again. One of no length has a single vertex. NULL if
 * there would be too many. */
static GArray *
flatten (const Pen *pen, const ChiaroStroke *stroke)
{
  g_autofree int    *places = g_new0 (int, stroke->n_anchors + 1);
  g_autoptr (GArray) flat = chiaro_stroke_flatten (stroke, pen->flatness, MAX_POINTS, places);
  const ChiaroPoint *points = (ChiaroPoint *) flat->data;
  double             slack = pen->flatness.tolerance / 100;
  GArray            *line;

  if (flat->len > MAX_POINTS)
    return NULL;

  line = g_array_new (FALSE, FALSE, sizeof (Vertex));
  g_array_append_vals (line, &(Vertex) { points[0], { 1, 0 }, { 1, 0 }, FALSE }, 1);
  for (gsize i = 0; i + ! stroke->closed < stroke->n_anchors; i++)
    {
      ChiaroBezier curve = chiaro_bezier_between (&stroke->anchors[i],
                                                  &stroke->anchors[(i + 1) % stroke->n_anchors]);
      ChiaroPoint  arrival = reverse (find_heading (curve.p + 3, -1, slack));

      if (chiaro_box_size (chiaro_bezier_hull (&curve)) <= 2 * slack)
        continue;

      VERTEX (line, line->len - 1).out = find_heading (curve.p, 1, slack);
      for (int k = places[i] + 1; k < places[i + 1]; k++)
        g_array_append_vals (line, (Vertex[]) { make_inner_vertex (points + k) }, 1);
      g_array_append_vals (line, &(Vertex) { curve.p[3], arrival, arrival, FALSE }, 1);
    }

  VERTEX (line, 0).in = VERTEX (line, 0).out;
  if (stroke->closed)
    {
      VERTEX (line, 0).in = VERTEX (line, line->len - 1).in;
      VERTEX (line, line->len - 1) = VERTEX (line, 0);
    }

  return line;
}

/* Sides, joins and caps */

/* On the left of one who goes that way, as seen on screen. */
static ChiaroPoint
beside (const Pen *pen, ChiaroPoint p, ChiaroPoint way)
{
  return chiaro_point_step (p, chiaro_point_turn (way), -pen->radius);
}

/* The points that lie between, as the direction turns right from `way`. */
static void
add_arc (const Pen *pen, ChiaroPoint center, ChiaroPoint way, double turn)
{
  int n = (int) ceil (turn / pen->flatness.max_turn);

  for (int i = 1; i < n; i++)
    {
      double angle = atan2 (way.y, way.x) + turn * i / n;

      chiaro_rings_add_point (pen->rings,
                              beside (pen, center, (ChiaroPoint) { cos (angle), sin (angle) }));
    }
}

/* A corner too slight to see would only leave specks in the outline. */
static Vertex
smooth_out (const Pen *pen, Vertex at)
{
  double turn = fabs (chiaro_turn_between (at.in, at.out));

  if (turn * pen->radius < pen->flatness.tolerance && turn < MOST_TURN)
    at.in = at.out = chiaro_point_unit (chiaro_point_step (at.in, at.out, 1));
  return at;
}

static void
add_join (const Pen *pen, Vertex at)
{
  double turn = chiaro_turn_between (at.in, at.out);

  if (chiaro_point_equal (at.in, at.out))
    return;

  /* Where the line doubles back, both sides are outer ones. */
  if (turn < 0 && turn > 1e-9 - G_PI)
    chiaro_rings_add_point (pen->rings, at.point);
  else if (at.is_cusp || pen->style->join == CHIARO_LINE_JOIN_ROUND)
    add_arc (pen, at.point, at.in, fabs (turn));
  else if (pen->style->join == CHIARO_LINE_JOIN_MITER &&
           pen->style->miter_limit * cos (turn / 2) >= 1)
    chiaro_rings_add_point (pen->rings, chiaro_point_step (beside (pen, at.point, at.in), at.in,
                                                           pen->radius * tan (turn / 2)));
}

static void
add_step (const Pen *pen, Vertex from, Vertex to)
{
  ChiaroPoint start = beside (pen, from.point, from.out), end = beside (pen, to.point, to.in);
  gboolean    is_twisted =
      chiaro_point_dot (chiaro_point_sub (end, start), chiaro_point_step (from.out, to.in, 1)) < 0;

  for (int i = 0; i <= is_twisted; i++)
    {
      chiaro_rings_add_point (pen->rings, start);
      if (is_twisted)
        chiaro_rings_add_point (pen->rings, from.point);
      chiaro_rings_add_point (pen->rings, end);
    }
}

static void
add_cap (const Pen *pen, Vertex end)
{
  ChiaroPoint tip = chiaro_point_step (end.point, end.in, pen->radius);

  chiaro_rings_add_point (pen->rings, beside (pen, end.point, end.in));
  if (pen->style->cap == CHIARO_LINE_CAP_ROUND)
    add_arc (pen, end.point, end.in, G_PI);
  if (pen->style->cap == CHIARO_LINE_CAP_SQUARE)
    {
      chiaro_rings_add_point (pen->rings, beside (pen, tip, end.in));
      chiaro_rings_add_point (pen->rings, beside (pen, tip, reverse (end.in)));
    }
  chiaro_rings_add_point (pen->rings, beside (pen, end.point, reverse (end.in)));
}

static Vertex
get_vertex (const Pen *pen, const GArray *line, guint i, gboolean is_backward)
{
  Vertex at = smooth_out (pen, VERTEX (line, is_backward ? line->len - 1 - i : i));

  return is_backward ? (Vertex) { at.point, reverse (at.out), reverse (at.in), at.is_cusp } : at;
}

static void
draw (const Pen *pen, const GArray *line, gboolean closed)
{
  for (int is_backward = 0; is_backward < 2; is_backward++)
    {
      Vertex at = get_vertex (pen, line, 0, is_backward);

      for (guint i = 1; i < line->len && ! is_exhausted (pen); i++)
        {
          Vertex last = at;

          at = get_vertex (pen, line, i, is_backward);
          add_step (pen, last, at);
          if (closed || i + 1 < line->len)
            add_join (pen, at);
        }
      if (! closed)
        add_cap (pen, at);
      if (closed || is_backward)
        chiaro_rings_close (pen->rings);
    }
}

/* Dashes */

static Vertex
cut_step (Vertex from, Vertex to, double share)
{
  ChiaroPoint way = chiaro_point_unit (chiaro_point_mix (from.out, to.in, share));

  return (Vertex) { chiaro_point_mix (from.point, to.point, share), way, way, FALSE };
}

/* Dashes have even numbers, and gaps odd ones. Returns how much of the first is left. */
static double
find_first_dash (const ChiaroLineStyle *style, int *number)
{
  double period = 0, place;

  for (int i = 0; i < style->n_dashes; i++)
    period += 2 * style->dashes[i];
  place = fmod (fmod (style->dash_offset, period) + period, period);
  for (*number = 0; place > 0 && place >= style->dashes[*number % style->n_dashes]; ++*number)
    place -= style->dashes[*number % style->n_dashes];

  return style->dashes[*number % style->n_dashes] - place;
}

/* On a closed stroke, a dash that reaches the end goes on into the first. */
static void
draw_dashed (Pen *pen, const GArray *line, gboolean closed)
{
  const ChiaroLineStyle *style = pen->style;
  int                    number;
  double                 left = find_first_dash (style, &number);
  gboolean               holds_first = closed && number % 2 == 0;
  g_autoptr (GArray)     dash = g_array_new (FALSE, FALSE, sizeof (Vertex));
  g_autoptr (GArray)     first = NULL;

  g_array_append_vals (dash, (Vertex[]) { cut_step (VERTEX (line, 0), VERTEX (line, 0), 0) }, 1);
  for (guint i = 1; i < line->len; i++)
    {
      Vertex from = VERTEX (line, i - 1), to = VERTEX (line, i);
      double length = chiaro_point_distance (from.point, to.point);

      while (left < length && ! is_exhausted (pen))
        {
          Vertex cut = cut_step (from, to, left / length);

          /* A dash that ends on a corner does not turn it. */
          if (left > 0)
            g_array_append_val (dash, cut);
          else
            VERTEX (dash, dash->len - 1).out = VERTEX (dash, dash->len - 1).in;
          if (holds_first && ! first)
            first = g_array_copy (dash);
          else if (number % 2 == 0)
            draw (pen, dash, FALSE);

          g_array_set_size (dash, 0);
          g_array_append_val (dash, cut);
          left += style->dashes[++number % style->n_dashes];
          pen->n_dashes++;
        }
      left -= length;
      g_array_append_val (dash, to);
    }

  VERTEX (dash, dash->len - 1).out = VERTEX (dash, dash->len - 1).in;
  if (holds_first && ! first)
    {
      draw (pen, line, TRUE);
      return;
    }

  if (first && number % 2 == 0)
    {
      VERTEX (dash, dash->len - 1) = VERTEX (line, 0);
      g_array_append_vals (dash, &VERTEX (first, 1), first->len - 1);
    }
  else if (first)
    draw (pen, first, FALSE);
  if (number % 2 == 0)
    draw (pen, dash, FALSE);
}

ChiaroShape *
chiaro_shape_outline_line (const ChiaroShape *shape, const ChiaroLineStyle *style)
{
  double tolerance = CLAMP (TOLERANCE * style->width, LEAST_TOLERANCE, MOST_TOLERANCE);
  double turn = sqrt (16 * FLATTENING * tolerance / style->width);
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();
  g_autoptr (ChiaroRings) outline = NULL;
  Pen                     pen = { .style = style,
                                  .radius = style->width / 2,
                                  .flatness = { FLATTENING * tolerance, CLAMP (turn, LEAST_TURN, MOST_TURN) },
                                  .rings = rings };

  if (! (style->width <= CHIARO_MAX_COORDINATE))
    return NULL;

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      g_autoptr (GArray)  line = flatten (&pen, stroke);

      if (line && line->len > 1 && style->n_dashes > 0)
        draw_dashed (&pen, line, stroke->closed);
      else if (line && (stroke->closed || stroke->n_anchors > 1))
        draw (&pen, line, stroke->closed && line->len > 1);
      if (! line || is_exhausted (&pen))
        return NULL;
    }

  if (chiaro_box_holds (chiaro_box_grow ((ChiaroBox) { 0 }, CHIARO_MAX_COORDINATE),
                        chiaro_rings_bounds (rings)))
    outline = chiaro_rings_combine (rings, CHIARO_OPERATOR_ADD, NULL, NULL, NULL);

  return outline ? chiaro_rings_fit_curves (outline, (1 - FLATTENING) * tolerance) : NULL;
}
