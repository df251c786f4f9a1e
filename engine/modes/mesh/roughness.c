/* A triangle's roughness is the greatest jump in slope at its sides, times its breadth: the change
 * in value that the jump would make. It is what would let the triangle be seen, and it is about
 * ten times the error in the values.
 *
 * Where the surface is smooth, roughness falls with the cube of the size. Where given edges meet in
 * a node, their slopes seldom fit one plane, the surface is a cone, and it falls only linearly.
 */
#include "modes/mesh/plate.h"

#include "base/bulk.h"

/* The least and the most that a rough triangle shrinks in one round, and the most at a node.
 * Measured: bolder rounds waste triangles, and gentler ones waste solves. */
#define LEAST_SHRINK     0.8
#define MOST_SHRINK      0.45
#define MOST_NODE_SHRINK 0.2

/* Rounds bring all cells down to twice this roughness, through tolerances that are powers of STAGE
 * times it. Measured: the multigrid slows down if its levels are much farther apart. */
#define ROUGH (4.5f * CHIARO_STEP)
#define STAGE 4

/* After that, a cell that its last round changed by CHIARO_STEP gets another, with this share of
 * its roughness as the tolerance. One that is SMOOTH has nothing to gain. Measured. */
#define LATE_SHARE 0.35f
#define SMOOTH     (0.5f * CHIARO_STEP)

/* A curve's colors being missed counts this many times as much as a jump. Chosen. */
#define MISS_WEIGHT 4

/* Once a mesh has this many triangles, none is split below this share of its distance from what can
 * show. Measured: that part then changes by 1/255 at most. */
#define MANY_TRIANGLES 10000
#define FAR_SHARE      0.02

/* In px: that distance counts from here. Chosen: a program may render a poster beyond its canvas.
 */
#define FAR 16384

typedef struct
{
  const ChiaroNet  *net;
  const ChiaroPlan *plan;
  int               set;
  ChiaroQuadratic  *quadratics;
  double           *passed; /* for each side, the roughness that its twin has found there */
  double           *roughness;
  gboolean          keeps_curves; /* no blob has tinted them */
} Gauge;

static float
greatest_jump (const ChiaroTriangulation *mesh, const ChiaroQuadratic *quadratics, int side)
{
  int         pair[] = { side, mesh->sides[side].twin };
  ChiaroPoint ends[] = { chiaro_side_start (mesh, side), chiaro_side_end (mesh, side) };
  double      length = chiaro_point_distance (ends[0], ends[1]);
  float       nx = (float) ((ends[0].y - ends[1].y) / length);
  float       ny = (float) ((ends[1].x - ends[0].x) / length);
  ChiaroLanes most = { 0 };

  for (int k = 0; k < 2; k++)
    {
      ChiaroLanes slopes[2];

      for (int i = 0; i < 2; i++)
        {
          ChiaroPoint at =
              chiaro_point_sub (ends[k], chiaro_side_start (mesh, pair[i] - pair[i] % 3));

          slopes[i] =
              chiaro_quadratic_slope (&quadratics[pair[i] / 3], (float) at.x, (float) at.y, nx, ny);
        }
      most = chiaro_lanes_max (most, chiaro_lanes_abs (slopes[0] - slopes[1]));
    }

  return chiaro_lanes_greatest (most);
}

static float
greatest_miss (const ChiaroPlan *plan, const ChiaroQuadratic *quadratics, int set, int side)
{
  ChiaroStretch stretch = chiaro_plan_stretch (plan, plan->triangles->sides[side].tag);
  ChiaroLanes   most = { 0 };

  for (int k = 1; k < 4 && chiaro_stretch_is_given (stretch) && stretch.curve->line->n_points > 2;
       k++)
    {
      ChiaroPoint at = chiaro_point_sub (chiaro_stretch_point (stretch, k / 4.0),
                                         chiaro_side_start (plan->triangles, side - side % 3));

      most = chiaro_lanes_max (
          most, chiaro_lanes_abs (
                    chiaro_quadratic_at (&quadratics[side / 3], (float) at.x, (float) at.y) -
                    chiaro_stretch_values (stretch, k / 4.0).sets[set]));
    }

  return chiaro_lanes_greatest (most);
}

static void
find_quadratics (int first, int end, gpointer data)
{
  const Gauge *self = data;

  for (int t = first; t < end; t++)
    self->quadratics[t] = chiaro_net_quadratic (self->net, self->set, t);
}

static void
measure_sides (int first, int end, gpointer data)
{
  const Gauge               *self = data;
  const ChiaroTriangulation *mesh = self->plan->triangles;

  for (int side = 3 * first; side < 3 * end; side++)
    {
      int     twin = chiaro_net_get_twin (self->net, mesh, side);
      double *roughness = &self->roughness[side / 3];

      if (mesh->sides[side].tag != CHIARO_NONE && self->keeps_curves &&
          self->net->controls[side / 3][3 + side % 3] >= self->net->n_free)
        *roughness = fmax (*roughness, MISS_WEIGHT * greatest_miss (self->plan, self->quadratics,
                                                                    self->set, side));
      if (twin > side)
        {
          double length = chiaro_side_length (mesh, side);
          double height =
              MIN (chiaro_side_area2 (mesh, side), chiaro_side_area2 (mesh, twin)) / length;
          double change = greatest_jump (mesh, self->quadratics, side) * MIN (length, 2 * height);

          *roughness = MAX (*roughness, change);
          self->passed[twin] = change;
        }
    }
}

double *
chiaro_net_measure_roughness (const ChiaroNet *net, const ChiaroPlan *plan, int n_threads)
{
  int                         n = net->n_elements;
  g_autofree ChiaroQuadratic *quadratics = CHIARO_BULK (ChiaroQuadratic, n);
  g_autofree double          *passed = CHIARO_BULK0 (double, 3 * (gsize) n);
  Gauge                       self = {
    net, plan, 0, quadratics, passed, CHIARO_BULK0 (double, n), net->low[0] || plan->blobs->len == 0
  };

  for (; self.set < plan->n_sets; self.set++)
    {
      chiaro_net_for_triangles (net, n_threads, find_quadratics, &self);
      chiaro_net_for_triangles (net, n_threads, measure_sides, &self);
      for (int side = 0; side < 3 * n; side++)
        self.roughness[side / 3] = MAX (self.roughness[side / 3], passed[side]);
    }

  return self.roughness;
}

static guint8 *
find_cones (const ChiaroPlan *plan)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  guint8                    *is_cone = g_new0 (guint8, mesh->n_points);

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].tag != CHIARO_NONE)
      {
        ChiaroStretch stretch = chiaro_plan_stretch (plan, mesh->sides[side].tag);

        is_cone[mesh->sides[side].from] |=
            chiaro_stretch_is_given (stretch) && chiaro_stretch_starts_at_node (stretch);
      }

  return is_cone;
}

/* Returns whether any cell is to be split. */
static gboolean
set_tolerances (const ChiaroPlan *plan, const double *roughness, ChiaroProgress *progress)
{
  g_autofree float *worst = g_new0 (float, plan->cells->len);
  float             worst_of_all = 0, tolerance = ROUGH;
  gboolean          any = FALSE;

  for (int t = 0; t < plan->triangles->n_triangles; t++)
    worst[plan->triangles->labels[t]] =
        fmaxf (worst[plan->triangles->labels[t]], (float) roughness[t]);

  for (guint i = 0; i < plan->cells->len; i++)
    worst_of_all = fmaxf (worst_of_all, worst[i]);
  while (worst_of_all > 2 * STAGE * tolerance)
    tolerance *= STAGE;

  for (guint i = 0; i < plan->cells->len; i++)
    {
      gboolean is_unsure = progress[i].change >= CHIARO_STEP && worst[i] > SMOOTH;

      progress[i].tolerance =
          worst[i] > (is_unsure ? tolerance : 2 * tolerance) ? tolerance : INFINITY;
      if (is_unsure && tolerance == ROUGH)
        progress[i].tolerance = fminf (ROUGH, LATE_SHARE * worst[i]);
      any |= isfinite (progress[i].tolerance) != 0;
    }

  return any;
}

double *
chiaro_plate_find_sizes (ChiaroPlate *plate, double min_size)
{
  const ChiaroNet           *net = plate->net;
  const ChiaroPlan          *plan = plate->plan;
  const ChiaroTriangulation *mesh = plan->triangles;
  g_autofree double         *roughness = chiaro_net_measure_roughness (net, plan, plate->n_threads);
  g_autofree double         *longest = CHIARO_BULK0 (double, net->n_elements);
  g_autofree guint8         *is_cone = find_cones (plan);
  double                     far_share = net->n_elements > MANY_TRIANGLES ? FAR_SHARE : 0;
  double                    *sizes;

  for (int side = 0; side < 3 * net->n_elements; side++)
    longest[side / 3] = fmax (longest[side / 3], chiaro_side_length (mesh, side));
  for (int t = 0; t < net->n_elements; t++)
    {
      double distance =
          sqrt (chiaro_box_distance_squared (plan->showing, chiaro_side_start (mesh, 3 * t)));

      roughness[t] = longest[t] > MAX (min_size, far_share * (distance - FAR)) ? roughness[t] : 0;
    }

  if (! set_tolerances (plan, roughness, plate->progress))
    return NULL;

  sizes = CHIARO_BULK0 (double, mesh->n_points);
  for (int side = 0; side < 3 * net->n_elements; side++)
    sizes[mesh->sides[side].from] = fmax (sizes[mesh->sides[side].from], 1.5 * longest[side / 3]);

  for (int t = 0; t < net->n_elements; t++)
    if (roughness[t] > plate->progress[mesh->labels[t]].tolerance)
      {
        double share = plate->progress[mesh->labels[t]].tolerance / roughness[t],
               root = cbrt (share);

        for (int side = 3 * t; side < 3 * t + 3; side++)
          {
            int    point = mesh->sides[side].from;
            double shrink = is_cone[point] ? CLAMP (share, MOST_NODE_SHRINK, LEAST_SHRINK)
                                           : CLAMP (root, MOST_SHRINK, LEAST_SHRINK);

            sizes[point] = fmin (sizes[point], fmax (shrink * longest[t], LEAST_SHRINK * min_size));
          }
      }

  return sizes;
}
