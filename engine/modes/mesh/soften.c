/* Blurring by σ is letting heat flow for a time of σ² / 2. That is done here in a few implicit
 * steps, on triangles that the soft strokes no longer cut. Each place has its own σ, spread from
 * the strokes near it. Sharp strokes stay as they are, and no blur passes through them.
 *
 * Only a stroke's jump and crease are to go. So the surface's own curvature is added as a source of
 * heat, which keeps a blob or a plate as it is, and lets the solve stop a few σ from the strokes.
 *
 * Across a straight edge, the profile is within 2% of a Gaussian's. */
#include "modes/mesh/soften.h"

#include "base/bulk.h"
#include "modes/mesh/equations.h"

/* Chosen: twice as many halve the error. */
#define N_STEPS 4

/* In σ. Derived: a quarter of an 8-bit step is left there. */
#define REACH 4.0

/* The sides at a stroke are this many σ long for a jump from black to white, and longer by the cube
 * root for less, up to MOST_SIZE. Measured: the error is then one 8-bit step. */
#define SIZE      1.3
#define MOST_SIZE 3.0

/* In px. Chosen: a narrower blur is at most a pixel wide, so its shape cannot be seen. */
#define LEAST_SIZE 0.8

/* Along all blurs together. Past the first number, sides grow longer, by up to this factor:
 * measured on fitted photographs, that halves the time and changes the mean pixel by a third of a
 * step. Past the second, narrow blurs are widened. Chosen: they then take a few seconds at most. */
#define FEW_SOFT_SIDES  3000
#define MOST_SLACK      1.9
#define MOST_SOFT_SIDES 30000

/* Sweeps that even out σ between strokes. Chosen: they are a few triangles apart. */
#define N_SWEEPS 12

/* Where a point's σ comes from. */
typedef struct
{
  ChiaroPoint source;
  double      sigma; /* 0 beyond the reach of all strokes */
  double      depth; /* its distance from the source, in σ */
} Spot;

static double
get_sigma (const ChiaroPlan *plan, ChiaroStretch stretch, double t)
{
  return MAX (chiaro_stretch_blur (stretch, t), plan->least_soft_size / 2);
}

double
chiaro_plan_size_for_blur (const ChiaroPlan *plan, ChiaroStretch stretch, double t)
{
  const ChiaroChainColors *coloring = &stretch.curve->coloring;
  ChiaroLanes jump = chiaro_lanes (coloring->is_bare[0] || coloring->is_bare[1] ? 1 : 0);

  if (chiaro_stretch_blur (stretch, t) < CHIARO_LEAST_BLUR)
    return INFINITY;

  for (int end = 0; end < 2; end++)
    jump =
        chiaro_lanes_max (jump, chiaro_lanes_abs (coloring->ends[0][end].sets[CHIARO_SET_COLOR] -
                                                  coloring->ends[1][end].sets[CHIARO_SET_COLOR]));

  return MAX (chiaro_stretch_blur (stretch, t) * plan->soft_slack *
                  fmin (SIZE / cbrtf (chiaro_lanes_greatest (jump) + FLT_EPSILON), MOST_SIZE),
              plan->least_soft_size);
}

static double
count_soft_sides (const ChiaroPlan *plan, double least_size)
{
  double n = 0;

  for (guint i = 0; i < plan->curves->len; i++)
    {
      const ChiaroCurve *curve = &g_array_index (plan->curves, ChiaroCurve, i);
      double             blur = (curve->coloring.blurs[0] + curve->coloring.blurs[1]) / 2;

      n += blur > CHIARO_LEAST_BLUR / 2 ? curve->line->length / MAX (2 * blur, least_size) : 0;
    }

  return n;
}

void
chiaro_plan_budget_blurs (ChiaroPlan *plan)
{
  plan->least_soft_size = LEAST_SIZE / plan->detail;
  plan->soft_slack = sqrt (count_soft_sides (plan, plan->least_soft_size) / FEW_SOFT_SIDES);
  plan->soft_slack = CLAMP (plan->soft_slack, 1, MOST_SLACK);
  while (count_soft_sides (plan, plan->least_soft_size) > MOST_SOFT_SIDES)
    plan->least_soft_size *= 1.25;
}

/* Offers a point the source of its neighbor. Returns whether it took that. */
static gboolean
offer (Spot *spots, const ChiaroTriangulation *mesh, int from, int to)
{
  Spot spot = spots[from];

  if (spot.sigma == 0 || spot.depth > REACH)
    return FALSE;

  spot.depth = chiaro_point_distance (mesh->points[to], spot.source) / spot.sigma;
  if (spots[to].sigma > 0 && spots[to].depth <= spot.depth)
    return FALSE;

  spots[to] = spot;
  return TRUE;
}

/* Returns the sides between points that have a σ. */
static GArray *
spread_sources (const ChiaroPlan *plan, const int *partners, Spot *spots)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  GArray                    *sides = chiaro_ints_new ();
  int                        n = 3 * mesh->n_triangles;

  for (int side = 0; side < n; side++)
    if (chiaro_plan_side_is_soft (plan, side))
      spots[mesh->sides[side].from] =
          (Spot) { chiaro_side_start (mesh, side),
                   get_sigma (plan, chiaro_plan_stretch (plan, mesh->sides[side].tag), 0), 0 };

  for (gboolean is_busy = TRUE, is_backward = FALSE; is_busy; is_backward = ! is_backward)
    {
      is_busy = FALSE;
      for (int i = 0; i < n; i++)
        {
          int side = is_backward ? n - 1 - i : i, from = mesh->sides[side].from;
          int across = partners && partners[side] != CHIARO_NONE
                           ? mesh->sides[chiaro_side_next (partners[side])].from
                           : from;

          is_busy |= offer (spots, mesh, from, mesh->sides[chiaro_side_next (side)].from);
          if (spots[from].sigma > 0 && spots[across].sigma == 0)
            {
              spots[across] = spots[from];
              spots[across].source = chiaro_point_step (
                  spots[from].source, chiaro_point_sub (mesh->points[across], mesh->points[from]),
                  1);
              is_busy = TRUE;
            }
        }
    }

  for (int side = 0; side < n; side++)
    if (spots[mesh->sides[side].from].sigma > 0 &&
        spots[mesh->sides[chiaro_side_next (side)].from].sigma > 0)
      g_array_append_val (sides, side);

  return sides;
}

static void
even_out (const ChiaroTriangulation *mesh, const GArray *sides, Spot *spots)
{
  g_autofree double *weights = CHIARO_BULK (double, sides->len + 1);
  g_autofree double (*sums)[2] = g_malloc_n (mesh->n_points, sizeof *sums);

  for (guint i = 0; i < sides->len; i++)
    weights[i] = 1 / chiaro_side_length (mesh, CHIARO_INT (sides, i));

  for (int sweep = 0; sweep < N_SWEEPS; sweep++)
    {
      memset (sums, 0, mesh->n_points * sizeof *sums);
      for (guint i = 0; i < sides->len; i++)
        {
          int     side = CHIARO_INT (sides, i);
          double *sum = sums[mesh->sides[side].from];

          sum[0] += weights[i] * spots[mesh->sides[chiaro_side_next (side)].from].sigma;
          sum[1] += weights[i];
        }
      for (int i = 0; i < mesh->n_points; i++)
        if (spots[i].depth > 0 && sums[i][1] > 0)
          spots[i].sigma = sums[i][0] / sums[i][1];
    }
}

/* For each triangle, 1 over the time of one step; 0 if it lies out of reach. */
static double *
find_rates (const ChiaroPlan *plan, const int *partners)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  g_autofree Spot           *spots = g_new0 (Spot, mesh->n_points);
  g_autoptr (GArray)         sides = spread_sources (plan, partners, spots);
  double                    *rates = g_new0 (double, mesh->n_triangles);

  even_out (mesh, sides, spots);
  for (int t = 0; t < mesh->n_triangles; t++)
    {
      double sum = 0, least = INFINITY;

      for (int side = 3 * t; side < 3 * t + 3; side++)
        {
          sum += spots[mesh->sides[side].from].sigma;
          least = MIN (least, spots[mesh->sides[side].from].sigma);
        }
      rates[t] = least > 0 ? 2 * N_STEPS * 9 / (sum * sum) : 0;
    }

  return rates;
}

/* A flag for each control that lies on a soft stroke. */
static guint8 *
find_softened (const ChiaroNet *net, const ChiaroPlan *plan)
{
  guint8 *flags = g_new0 (guint8, net->n_controls);

  for (int side = 0; side < 3 * net->n_elements; side++)
    if (chiaro_plan_side_is_soft (plan, side))
      flags[net->controls[side / 3][side % 3]] = flags[net->controls[side / 3][3 + side % 3]] =
          TRUE;

  return flags;
}

struct ChiaroSoftening
{
  const ChiaroPlan *plan;
  ChiaroNet        *net;
  double           *rates;
  ChiaroEquations   equations;
};

typedef struct
{
  const ChiaroNet       *sharp;
  const ChiaroPlan      *plan;
  const double          *rates;
  const ChiaroEquations *equations;
  ChiaroChannels        *sources; /* of heat, in every step */
  ChiaroChannels        *changes;
} Heating;

ChiaroSoftening *
chiaro_softening_new (const ChiaroPlan *plan, const int *partners, GCancellable *cancellable)
{
  g_autoptr (ChiaroSoftening) self = g_new0 (ChiaroSoftening, 1);
  g_autofree guint8          *takes_part = g_new0 (guint8, plan->triangles->n_triangles);

  self->plan = plan;
  self->net = chiaro_net_new (plan, CHIARO_NET_SOFT, partners, 0);
  self->rates = find_rates (plan, partners);
  for (int t = 0; t < self->net->n_elements; t++)
    takes_part[t] = self->rates[t] > 0;
  self->equations = chiaro_equations_new (self->net, takes_part);

  for (int t = 0; t < self->net->n_elements; t++)
    if (takes_part[t])
      {
        double tension[6][6], mass[6][6];

        chiaro_plan_find_tension (plan, t, tension);
        chiaro_plan_find_mass (plan, t, self->rates[t], mass);
        for (int i = 0; i < 36; i++)
          tension[i / 6][i % 6] += mass[i / 6][i % 6];
        chiaro_equations_add (&self->equations, t, tension);
      }

  return chiaro_sparse_factor (self->equations.matrix, cancellable) ? g_steal_pointer (&self)
                                                                    : NULL;
}

void
chiaro_softening_free (ChiaroSoftening *self)
{
  chiaro_equations_clear (&self->equations);
  chiaro_net_free (self->net);
  g_free (self->rates);
  g_free (self);
}

/* Leaves the first step's right-hand side, less the sources, in `changes`. */
static void
assemble (const Heating *self)
{
  const ChiaroNet           *net = self->equations->net;
  g_autofree guint8         *is_softened = find_softened (net, self->plan);
  g_autofree ChiaroChannels *own = CHIARO_BULK0 (ChiaroChannels, self->equations->n_rows + 1);

  for (int t = 0; t < net->n_elements; t++)
    {
      double      tension[6][6], mass[6][6];
      ChiaroLanes sharp[6], joined[6];

      if (self->rates[t] == 0)
        continue;

      chiaro_plan_find_tension (self->plan, t, tension);
      chiaro_plan_find_mass (self->plan, t, self->rates[t], mass);
      chiaro_net_get_colors (self->sharp, t, sharp);
      chiaro_net_get_colors (net, t, joined);
      chiaro_equations_accumulate (self->equations, t, tension, sharp, 1, own);
      chiaro_equations_accumulate (self->equations, t, tension, joined, -1, self->sources);
      for (int i = 0; i < 6; i++)
        sharp[i] -= joined[i];
      chiaro_equations_accumulate (self->equations, t, mass, sharp, 1, self->changes);
    }

  for (int i = 0; i < net->n_free; i++)
    for (int c = 0, row = self->equations->rows[i];
         c < CHIARO_SPARSE_WIDTH && row != CHIARO_NONE && ! is_softened[i]; c++)
      self->sources[row][c] += own[row][c];
}

/* Replaces the changes by the heat that they hold. */
static void
weigh_changes (const Heating *self)
{
  const ChiaroEquations  *equations = self->equations;
  g_autofree ChiaroLanes *last = CHIARO_BULK0 (ChiaroLanes, equations->n_rows + 1);

  for (int row = 0; row < equations->n_rows; row++)
    for (int c = 0; c < CHIARO_SPARSE_WIDTH; c++)
      last[1 + row][c] = (float) self->changes[row][c];
  memset (self->changes, 0, equations->n_rows * sizeof (ChiaroChannels));

  for (int t = 0; t < equations->net->n_elements; t++)
    if (self->rates[t] > 0)
      {
        double      mass[6][6];
        ChiaroLanes values[6];

        for (int i = 0; i < 6; i++)
          values[i] = last[1 + equations->rows[equations->net->controls[t][i]]];
        chiaro_plan_find_mass (self->plan, t, self->rates[t], mass);
        chiaro_equations_accumulate (equations, t, mass, values, 1, self->changes);
      }
}

ChiaroNet *
chiaro_softening_apply (ChiaroSoftening *softening, const ChiaroNet *sharp)
{
  const ChiaroPlan          *plan = softening->plan;
  const ChiaroEquations     *equations = &softening->equations;
  ChiaroNet                 *net = g_steal_pointer (&softening->net);
  g_autofree ChiaroChannels *sources = CHIARO_BULK0 (ChiaroChannels, equations->n_rows + 1);
  g_autofree ChiaroChannels *changes = CHIARO_BULK0 (ChiaroChannels, equations->n_rows + 1);
  Heating                    self = { sharp, plan, softening->rates, equations, sources, changes };

  for (int set = 0; set < plan->n_sets; set++)
    for (int i = 0; i < net->n_controls; i++)
      net->values[set][i] =
          sharp->values[set][sharp->controls[net->owners[i] / 6][net->owners[i] % 6]];

  assemble (&self);
  for (int step = 0; step < N_STEPS; step++)
    {
      if (step > 0)
        weigh_changes (&self);
      for (int row = 0; row < equations->n_rows; row++)
        for (int c = 0; c < CHIARO_SPARSE_WIDTH; c++)
          changes[row][c] += sources[row][c];
      chiaro_sparse_solve_wide (equations->matrix, changes);
    }
  chiaro_equations_apply (equations, changes, net);

  return net;
}
