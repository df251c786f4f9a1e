/* A membrane has the least squared slope, so each color is the mean of those round it, and none
 * leaves the range of the given ones. Over a plate, the same energy applies to the change from
 * that. Either way the equations are linear, and are solved directly.
 *
 * The first triangles are small where that is known to be needed: where a jump in color ends, at
 * blobs, and along blurs. Further rounds split those that are rough. Each round starts afresh, so a
 * drawing of many triangles gets fewer rounds, and a wider tolerance. */
#include "modes/mesh/membrane.h"

#include "base/bulk.h"
#include "base/parallel.h"
#include "modes/mesh/jumps.h"
#include "modes/mesh/plate.h"
#include "modes/mesh/seam.h"
#include "modes/mesh/soften.h"
#include "modes/mesh/springs.h"

/* How fast sides grow with their distance from a small one. Measured: round the end of a stroke,
 * the error is then about one 8-bit step. */
#define GROWTH 1.0

/* The same in a first round with no blur or very much, and its CHIARO_MAX_SKEW. Measured: they take
 * a third fewer triangles, and under 1% of the pixels are off by more than two steps. */
#define FIRST_GROWTH 1.4
#define FIRST_SKEW   1.35

/* In px: the sides where a jump from black to white ends. They grow as the jump shrinks.
 * Chosen: the edge fades out over that length. */
#define TIP_SIZE 0.7

/* In spreads: the sides at a blob's center. Measured: it then has its color within a step. */
#define BLOB_SIZE 0.4

/* The roughness that is left alone: this for a mesh of up to FEW_TRIANGLES, and more in proportion.
 * Past MANY_TRIANGLES there is no further round. Measured: the error is a tenth of the roughness.
 */
#define SMOOTH         (1.0f * CHIARO_STEP)
#define FEW_TRIANGLES  1500
#define MANY_TRIANGLES 20000
#define MAX_ROUNDS     4

/* The least and the most that a rough triangle shrinks in one round. Measured. */
#define LEAST_SHRINK 0.75
#define MOST_SHRINK  0.3

/* The CHIARO_MAX_SKEW of a sketch. Chosen: it adds few triangles to the plan's. */
#define SKETCH_SKEW 4

/* Chosen: the solve then takes about 2 GB. */
#define MAX_TRIANGLES 1500000

/* A spring toward transparency, over the whole mesh, which only a part that has no color feels.
 * Derived: it moves other parts by less than a float resolves. */
#define LEAK 1e-9

gboolean
chiaro_membrane_needs_base (const ChiaroPlan *plan)
{
  gboolean has_colors = FALSE;

  for (guint i = 0; i < plan->cells->len; i++)
    has_colors |= ! chiaro_plan_cell (plan, (int) i)->is_blank;

  return plan->n_sets > 1 || (has_colors && ! plan->is_membrane);
}

static double
limit_size_at (const ChiaroPlan *plan, ChiaroStretch stretch, double t)
{
  double size = plan->has_blur ? chiaro_plan_size_for_blur (plan, stretch, t) : INFINITY;

  for (guint i = 0; i < plan->outer_blobs->len; i++)
    {
      const ChiaroBlob *blob = &g_array_index (plan->outer_blobs, ChiaroBlob, i);

      size = fmin (size,
                   BLOB_SIZE * blob->spread +
                       chiaro_point_distance (blob->center, chiaro_stretch_point (stretch, t)) / 2);
    }

  /* No triangle may reach from one edge to the opposite one. */
  return plan->period.x > 0 ? fmin (size, MIN (plan->period.x, plan->period.y) / 4) : size;
}

static double
limit_size (int tag, gpointer plan)
{
  return limit_size_at (plan, chiaro_plan_stretch (plan, tag), 0.5);
}

/* The end of a wall counts as a small jump, and a blurred jump as none. */
static float
weigh_jump (const ChiaroPlan *plan, int side)
{
  int before = chiaro_plan_find_side_before (plan, side);

  if (chiaro_plan_side_is_soft (plan, side) || chiaro_plan_side_is_soft (plan, before))
    return 0;

  return plan->triangles->sides[side].twin == before &&
                 chiaro_stretch_is_bare (
                     chiaro_plan_stretch (plan, plan->triangles->sides[side].tag))
             ? 2 * CHIARO_LEAST_JUMP
             : chiaro_plan_measure_jump (plan, side);
}

static double *
make_sizes (const ChiaroPlan *plan)
{
  double *sizes = g_new0 (double, plan->triangles->n_points);

  for (int i = 0; i < plan->triangles->n_points; i++)
    sizes[i] = 2 * chiaro_box_size (plan->box);

  return sizes;
}

static double *
find_first_sizes (const ChiaroPlan *plan)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  double                    *sizes = make_sizes (plan);

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].tag != CHIARO_NONE)
      {
        double *size = &sizes[mesh->sides[side].from];
        float   jump = weigh_jump (plan, side);

        *size = fmin (*size,
                      limit_size_at (plan, chiaro_plan_stretch (plan, mesh->sides[side].tag), 0));
        if (jump > CHIARO_LEAST_JUMP)
          *size = fmin (*size, TIP_SIZE / (plan->detail * MIN (jump, 1)));
      }

  for (guint i = 0; i < plan->blobs->len; i++)
    {
      const ChiaroBlob *blob = &g_array_index (plan->blobs, ChiaroBlob, i);

      if (blob->point != CHIARO_NONE)
        sizes[blob->point] =
            fmin (sizes[blob->point], MAX (BLOB_SIZE * blob->spread, TIP_SIZE / 8));
    }

  return sizes;
}

ChiaroMembrane *
chiaro_membrane_new (const ChiaroPlan *model, const ChiaroNet *base, gboolean may_sketch)
{
  ChiaroMembrane *self = g_new (ChiaroMembrane, 1);
  ChiaroPlan     *plan = &self->plan;

  *self = (ChiaroMembrane) { model, base, *model, .max_triangles = MAX_TRIANGLES };
  plan->triangles = chiaro_triangulation_copy (model->triangles);
  plan->pieces = g_array_copy (model->pieces);
  plan->cells = g_array_copy (model->cells);
  plan->outer_blobs = g_array_new (FALSE, FALSE, sizeof (ChiaroBlob));
  chiaro_plan_budget_blurs (plan);
  chiaro_plan_list_outer_blobs (plan, plan->outer_blobs);
  self->is_sketch = may_sketch && plan->soft_slack > 1;
  plan->has_blur &= ! self->is_sketch;
  self->sizes = self->is_sketch ? make_sizes (plan) : find_first_sizes (plan);

  return self;
}

void
chiaro_membrane_free (ChiaroMembrane *self)
{
  if (! self)
    return;

  chiaro_triangulation_free (self->plan.triangles);
  g_array_unref (self->plan.pieces);
  g_array_unref (self->plan.cells);
  g_array_unref (self->plan.outer_blobs);
  chiaro_net_free (self->net);
  g_free (self->origins);
  g_free (self->sizes);
  g_free (self);
}

static gboolean
refine (ChiaroMembrane *self, GCancellable *cancellable)
{
  gboolean is_rough = self->n_rounds == 0 && (! self->plan.has_blur || self->plan.soft_slack > 1);
  ChiaroTriangulation *old = self->plan.triangles;
  ChiaroTriangulation *mesh = chiaro_plan_refine (
      &self->plan, self->sizes,
      (ChiaroRefinement) { self->is_sketch ? SKETCH_SKEW
                           : is_rough      ? FIRST_SKEW
                                           : CHIARO_MAX_SKEW,
                           is_rough ? FIRST_GROWTH : GROWTH, self->max_triangles, cancellable,
                           .limit_size = limit_size });
  g_autofree int *old_origins = NULL;

  if (! mesh)
    return FALSE;

  if (self->plan.period.x > 0)
    chiaro_plan_match_seams (&self->plan, mesh);
  old_origins = self->origins;
  self->origins = chiaro_plan_take_triangles (&self->plan, mesh);
  for (int t = 0; old_origins && t < mesh->n_triangles; t++)
    self->origins[t] = old_origins[self->origins[t]];
  self->is_cut_short |= mesh->n_triangles >= self->max_triangles;
  chiaro_triangulation_free (old);

  return TRUE;
}

static void
start_from_base (const ChiaroMembrane *self, ChiaroNet *net, int n_threads)
{
  g_autofree ChiaroParents *parents = chiaro_net_find_parents (
      net, &self->plan, self->origins, self->model->triangles, self->base, n_threads);

  for (int set = self->plan.is_membrane ? CHIARO_SET_UV : 0; set < self->plan.n_sets; set++)
    for (int i = 0; i < net->n_free; i++)
      net->values[set][i] = chiaro_parents_sum (&parents[i], self->base->values[set]);
}

/* With `keeps_form`, the net's colors are those of a plate, which is at rest as it is. */
static gboolean
stretch (ChiaroPlan *plan, ChiaroNet *net, gboolean keeps_form, GCancellable *cancellable)
{
  g_autofree ChiaroLanes *rest =
      keeps_form ? g_memdup2 (net->values[CHIARO_SET_COLOR], net->n_controls * sizeof *rest) : NULL;
  g_autofree ChiaroSprings  *springs = chiaro_plan_attach_springs (plan, net, cancellable);
  g_auto (ChiaroEquations)   equations = chiaro_equations_new (net, NULL);
  g_autofree ChiaroChannels *changes = CHIARO_BULK0 (ChiaroChannels, equations.n_rows + 1);
  double                     size = chiaro_box_size (plan->box);

  for (int t = 0; t < net->n_elements; t++)
    {
      double      matrix[6][6];
      double      area = chiaro_side_area2 (plan->triangles, 3 * t) / 2;
      ChiaroLanes colors[6];

      chiaro_plan_find_tension (plan, t, matrix);
      chiaro_net_get_colors (net, t, colors);
      for (int i = 0; i < 6 && rest; i++)
        colors[i] -= rest[net->controls[t][i]];
      chiaro_equations_accumulate (&equations, t, matrix, colors, -1, changes);
      if (springs)
        chiaro_springs_add (&springs[t], &equations, t, matrix, changes);
      for (int i = 0; i < 6; i++)
        matrix[i][i] += LEAK * area / (size * size);
      chiaro_equations_add (&equations, t, matrix);
    }
  if (g_cancellable_is_cancelled (cancellable) ||
      ! chiaro_sparse_factor (equations.matrix, cancellable))
    return FALSE;

  chiaro_sparse_solve_wide (equations.matrix, changes);
  chiaro_equations_apply (&equations, changes, net);
  return TRUE;
}

/* Blurs and seams carry colors from one cell into another. */
static void
share_ranges (ChiaroPlan *plan)
{
  ChiaroCell all = *chiaro_plan_cell (plan, 0);

  for (guint i = 0; i < plan->cells->len; i++)
    chiaro_cell_take_range (&all, chiaro_plan_cell (plan, (int) i));
  for (guint i = 0; i < plan->cells->len; i++)
    chiaro_cell_take_range (chiaro_plan_cell (plan, (int) i), &all);
}

typedef struct
{
  ChiaroMembrane  *membrane;
  const int       *partners;
  int              n_threads;
  GCancellable    *cancellable;
  ChiaroNet       *sharp;
  ChiaroSoftening *softening;
} Solve;

/* The first part is the sharp surface, and the second prepares its blur. */
static void
solve_part (int part, int worker, gpointer data)
{
  Solve                *job = data;
  const ChiaroMembrane *self = job->membrane;
  ChiaroPlan           *plan = &job->membrane->plan;
  gboolean              keeps_form = self->base && ! plan->is_membrane;

  if (part == 1)
    {
      job->softening = chiaro_softening_new (plan, job->partners, job->cancellable);
      return;
    }

  job->sharp = chiaro_net_new (plan, CHIARO_NET_MEMBRANE, job->partners, job->n_threads);
  if (self->base)
    start_from_base (self, job->sharp, job->n_threads);
  if ((! keeps_form || plan->blobs->len > 0) &&
      ! stretch (plan, job->sharp, keeps_form, job->cancellable))
    g_clear_pointer (&job->sharp, chiaro_net_free);
}

static ChiaroNet *
solve (ChiaroMembrane *self, int n_threads, GCancellable *cancellable)
{
  ChiaroPlan                 *plan = &self->plan;
  g_autofree int             *partners = plan->period.x > 0 ? chiaro_plan_pair_seams (plan) : NULL;
  Solve                       job = { self, partners, n_threads, .cancellable = cancellable };
  g_autoptr (ChiaroNet)       sharp = NULL;
  g_autoptr (ChiaroSoftening) softening = NULL;

  /* Blobs widen the cells' ranges, which the other part reads. */
  chiaro_parallel_for (plan->has_blur ? 2 : 1, plan->blobs->len > 0 ? 1 : n_threads, solve_part,
                       &job, NULL, NULL);
  sharp = job.sharp;
  softening = job.softening;
  if (! sharp || (plan->has_blur && ! softening))
    return NULL;

  if (plan->has_blur || partners)
    share_ranges (plan);

  return softening ? chiaro_softening_apply (softening, sharp) : g_steal_pointer (&sharp);
}

/* NULL if no triangle is worth splitting. */
static double *
find_next_sizes (const ChiaroMembrane *self, int n_threads)
{
  const ChiaroPlan          *plan = &self->plan;
  const ChiaroTriangulation *mesh = plan->triangles;
  g_autofree double         *roughness = chiaro_net_measure_roughness (self->net, plan, n_threads);
  g_autofree double         *sizes = make_sizes (plan);
  gboolean                   is_rough = FALSE;

  for (int t = 0; t < mesh->n_triangles; t++)
    {
      double longest = 0, size;

      if (! (roughness[t] > self->tolerance))
        continue;

      for (int side = 3 * t; side < 3 * t + 3; side++)
        longest = fmax (longest, chiaro_side_length (mesh, side));
      size =
          longest * CLAMP (0.8 * cbrt (self->tolerance / roughness[t]), MOST_SHRINK, LEAST_SHRINK);
      if (size < TIP_SIZE / plan->detail)
        continue;

      is_rough |= roughness[t] > 1.5 * self->tolerance;
      for (int side = 3 * t; side < 3 * t + 3; side++)
        sizes[mesh->sides[side].from] = fmin (sizes[mesh->sides[side].from], size);
    }

  return is_rough ? g_steal_pointer (&sizes) : NULL;
}

void
chiaro_membrane_advance (ChiaroMembrane *self, int n_threads, GCancellable *cancellable)
{
  int n_triangles;

  g_clear_pointer (&self->net, chiaro_net_free);
  if (refine (self, cancellable))
    self->net = solve (self, n_threads, cancellable);
  g_clear_pointer (&self->sizes, g_free);

  n_triangles = self->plan.triangles->n_triangles;
  if (self->n_rounds++ == 0)
    self->tolerance = SMOOTH * fmaxf ((float) n_triangles / FEW_TRIANGLES, 1);
  if (self->net && ! self->is_sketch && self->n_rounds < MAX_ROUNDS && n_triangles < MANY_TRIANGLES)
    self->sizes = find_next_sizes (self, n_threads);
  self->is_finished = ! self->sizes;
}
