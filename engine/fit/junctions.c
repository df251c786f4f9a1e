/* The pixels cannot show whether two strokes miss or cross each other by less than a px. Enlarged,
 * either lets a side's color out as a glow. So ends that are so near are taken to meet.
 *
 * They meet at the point that is nearest to all their tangents, by least squares. */
#include "fit/junctions.h"

#include "geometry/box-tree.h"

/* What a move along a stroke costs beside one across it. Chosen: it only decides between tangents
 * that are in line. */
#define SLIDING 0.02

/* In px. Chosen: an end stops short of a stroke by more than rounding can move either. */
#define CLEARANCE 0.08

/* In px: how far an end may move across its stroke, and what must be left of its segment. Chosen.
 */
#define MOST_SWERVE 0.65
#define LEAST_CHORD 0.5

/* Chosen: added to the square of an end's contrast, which is its weight. */
#define LEAST_WEIGHT 1e-4

/* The weight of a stroke that runs through, over that of the ends. Chosen: as good as fixed. */
#define THROUGH 1000

#define IMMOVABLE (CHIARO_KNOT_FROZEN | CHIARO_KNOT_OUTLINE)

typedef struct
{
  const GArray  *knots;
  double         reach;
  ChiaroBoxTree *segments;
  GArray        *near;    /* the segments at the junction */
  GArray        *ends;    /* its knots */
  guint8        *is_done; /* for each knot */
} Closer;

/* The normal equations for a point. */
typedef struct
{
  double      xx, xy, yy;
  ChiaroPoint load;
} Lines;

static void
add_line (Lines *lines, ChiaroPoint point, ChiaroPoint normal, double weight)
{
  lines->xx += weight * normal.x * normal.x;
  lines->xy += weight * normal.x * normal.y;
  lines->yy += weight * normal.y * normal.y;
  lines->load = chiaro_point_step (lines->load, normal, weight * chiaro_point_dot (normal, point));
}

static ChiaroPoint
intersect (Lines lines)
{
  return chiaro_point_scale ((ChiaroPoint) { lines.yy * lines.load.x - lines.xy * lines.load.y,
                                             lines.xx * lines.load.y - lines.xy * lines.load.x },
                             1 / (lines.xx * lines.yy - lines.xy * lines.xy));
}

static gboolean
is_loose (const Closer *self, int index)
{
  const ChiaroKnot *knot = chiaro_knot (self->knots, index);

  return (knot->next == CHIARO_NONE || knot->previous == CHIARO_NONE) &&
         ! (knot->flags & IMMOVABLE) && ! self->is_done[index];
}

static ChiaroKnot *
get_end (const Closer *self, guint i)
{
  return chiaro_knot (self->knots, g_array_index (self->ends, int, i));
}

static gboolean
has_end (const Closer *self, int index)
{
  for (guint i = 0; i < self->ends->len; i++)
    if (g_array_index (self->ends, int, i) == index)
      return TRUE;

  return FALSE;
}

static ChiaroBezier
get_curve (const GArray *knots, int segment)
{
  const ChiaroKnot *from = chiaro_knot (knots, segment);

  return chiaro_knots_span (from, chiaro_knot (knots, from->next));
}

/* No segment gives both its ends, and none is made much shorter. */
static void
gather_ends (const Closer *self, int first)
{
  ChiaroPoint point = chiaro_knot (self->knots, first)->point;

  g_array_append_val (g_array_set_size (self->ends, 0), first);
  for (guint i = 0; i < 2 * self->near->len; i++)
    {
      int    segment = g_array_index (self->near, int, i / 2);
      int    pair[] = { segment, chiaro_knot (self->knots, segment)->next };
      double gap = chiaro_point_distance (point, chiaro_knot (self->knots, pair[i % 2])->point);

      if (is_loose (self, pair[i % 2]) && ! has_end (self, pair[0]) && ! has_end (self, pair[1]) &&
          gap < self->reach &&
          gap < chiaro_point_distance (point, chiaro_knot (self->knots, pair[1 - i % 2])->point))
        g_array_append_val (self->ends, pair[i % 2]);
    }
}

/* Whether it is one of the last two segments before one of them. */
static gboolean
leads_to_ends (const Closer *self, int segment)
{
  const ChiaroKnot *from = chiaro_knot (self->knots, segment);

  return has_end (self, from->previous) || has_end (self, segment) || has_end (self, from->next) ||
         has_end (self, chiaro_knot (self->knots, from->next)->next);
}

/* The nearest sharp segment that runs past the junction, or CHIARO_NONE. */
static int
find_through (const Closer *self, ChiaroPoint point)
{
  double least = self->reach * (self->ends->len > 1 ? 0.5 : 1);
  int    found = CHIARO_NONE;

  for (guint i = 0; i < self->near->len; i++)
    {
      int               segment = g_array_index (self->near, int, i);
      const ChiaroKnot *from = chiaro_knot (self->knots, segment);
      ChiaroBezier      curve = get_curve (self->knots, segment);
      double            gap;

      if (! (from->flags & CHIARO_KNOT_SHARP) || leads_to_ends (self, segment))
        continue;

      gap = chiaro_point_distance (
          point, chiaro_bezier_at (&curve, chiaro_bezier_nearest (&curve, point)));
      if (gap < least)
        {
          least = gap;
          found = segment;
        }
    }

  return found;
}

static ChiaroPoint
meet_through (Lines lines, const ChiaroBezier *curve)
{
  double t = chiaro_bezier_nearest (curve, intersect (lines));

  add_line (&lines, chiaro_bezier_at (curve, t),
            chiaro_point_turn (chiaro_bezier_direction (curve, t)),
            THROUGH * (lines.xx + lines.yy));

  return chiaro_bezier_at (curve, chiaro_bezier_nearest (curve, intersect (lines)));
}

static gboolean
may_move (const Closer *self, const ChiaroKnot *end, ChiaroPoint to)
{
  const ChiaroKnot *inner =
      chiaro_knot (self->knots, end->next != CHIARO_NONE ? end->next : end->previous);
  ChiaroPoint move = chiaro_point_sub (to, end->point);

  return chiaro_point_length (move) < self->reach &&
         fabs (chiaro_point_cross (chiaro_knot_get_way (end), move)) <
             MIN (self->reach / 2, MOST_SWERVE) &&
         chiaro_point_dot (chiaro_point_sub (to, inner->point),
                           chiaro_point_unit (chiaro_point_sub (end->point, inner->point))) >
             LEAST_CHORD;
}

static void
close_junction (const Closer *self, int first)
{
  ChiaroPoint point = chiaro_knot (self->knots, first)->point;
  Lines       lines = { 0 };
  int         through;

  chiaro_box_tree_query (self->segments, chiaro_box_around (point, point, self->reach), self->near);
  gather_ends (self, first);
  for (guint i = 0; i < self->ends->len; i++)
    {
      const ChiaroKnot *end = get_end (self, i);
      ChiaroPoint       way = chiaro_knot_get_way (end);
      double weight = chiaro_lanes_square (end->colors[1] - end->colors[0]) + LEAST_WEIGHT;

      add_line (&lines, end->point, chiaro_point_turn (way), weight);
      add_line (&lines, end->point, way, SLIDING * weight);
    }

  point = intersect (lines);
  through = find_through (self, point);
  if (through != CHIARO_NONE)
    point = meet_through (lines, (ChiaroBezier[]) { get_curve (self->knots, through) });

  for (guint i = 0; i < self->ends->len; i++)
    {
      ChiaroKnot *end = get_end (self, i);

      self->is_done[g_array_index (self->ends, int, i)] = TRUE;
      if (may_move (self, end, point))
        end->point = chiaro_point_step (point, chiaro_knot_get_outward (end),
                                        through == CHIARO_NONE ? 0 : -CLEARANCE);
    }
}

void
chiaro_knots_close_junctions (const GArray *knots, double reach)
{
  int                       n = (int) knots->len;
  g_autofree ChiaroBox     *boxes = g_new0 (ChiaroBox, n + 1);
  g_autofree guint8        *is_done = g_new0 (guint8, n + 1);
  g_autoptr (GArray)        near = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GArray)        ends = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (ChiaroBoxTree) segments = NULL;
  Closer                    self = { knots, reach, NULL, near, ends, is_done };

  if (n == 0)
    return;

  for (int i = 0; i < n; i++)
    boxes[i] = chiaro_knot (knots, i)->next == CHIARO_NONE
                   ? CHIARO_BOX_EMPTY
                   : chiaro_bezier_hull ((ChiaroBezier[]) { get_curve (knots, i) });
  segments = chiaro_box_tree_new (boxes, n);
  self.segments = segments;

  for (int i = 0; i < n; i++)
    if (is_loose (&self, i))
      close_junction (&self, i);
}
