/* Each round splits the rough triangles, starts from the last surface, and uses the earlier rounds
 * as the coarser levels of its multigrid. A cell is split until that changes none of its values by
 * 1/255. Spurious peaks are leveled last, since coarse triangles would find some that are not
 * there. */
#include "modes/mesh/plate.h"

#include "base/bulk.h"

/* Chosen: four are usual, and a jump in color within a pixel of a huge shape takes a dozen. */
#define MAX_ROUNDS 24

/* How near the end an early round's solve stops, as a share of its tolerance. Measured. */
#define SETTLED_SHARE 0.05f

/* Triangles are not split below this many px, unless that is a large share of a tiny mesh. Chosen.
 */
#define MIN_SIZE       1.0
#define MIN_SIZE_SHARE 0.02

/* With this many chords, well-shaped triangles are too many for the coarsest level, so a draft
 * comes before them. Measured: the first solve is then three times as fast. */
#define MANY_PIECES 2000

/* As CHIARO_MAX_SKEW, in a draft. Measured: it takes a third of the triangles, and thinner ones
 * make a poor coarse level. */
#define DRAFT_SKEW 3

/* A mesh gets at most this many triangles for each of its chords. Chosen: random colors take about
 * a fifth of it. */
#define TRIANGLES_PER_PIECE 1000
#define MAX_TRIANGLES       1500000

/* A mesh of more triangles than this, and than this many for each px² of its box, is a heap of
 * shapes that hide each other. It is not split further. Chosen: real drawings have a hundredth of
 * that. */
#define HEAP_TRIANGLES 50000
#define HEAP_DENSITY   8

static GArray *
list_neighbors (const ChiaroTriangulation *mesh)
{
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (int[2]));

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].tag != CHIARO_NONE && mesh->sides[side].twin != CHIARO_NONE)
      g_array_append_vals (
          pairs, (int[]) { mesh->labels[side / 3], mesh->labels[mesh->sides[side].twin / 3] }, 1);

  return pairs;
}

ChiaroPlate *
chiaro_plate_new (ChiaroPlan *plan)
{
  ChiaroPlate *plate = g_new (ChiaroPlate, 1);

  *plate = (ChiaroPlate) {
    .plan = plan,
    .max_triangles = (int) MIN (TRIANGLES_PER_PIECE * (plan->pieces->len + plan->dots->len + 16.0),
                                MAX_TRIANGLES),
    .neighbors = list_neighbors (plan->triangles),
    .progress = g_new0 (ChiaroProgress, plan->cells->len),
  };
  for (guint i = 0; i < plan->cells->len; i++)
    plate->progress[i].change = INFINITY;

  return plate;
}

void
chiaro_plate_free (ChiaroPlate *plate)
{
  if (! plate)
    return;

  chiaro_plan_free (plate->plan);
  chiaro_net_free (plate->net);
  chiaro_level_free (plate->level);
  g_array_unref (plate->neighbors);
  g_free (plate->progress);
  g_free (plate);
}

static guint8 *
flag_all_cells (const ChiaroPlate *plate)
{
  return memset (g_new (guint8, plate->plan->cells->len), TRUE, plate->plan->cells->len);
}

/* A cell that was not split can only have become less sure of its values. */
static void
continue_from (ChiaroPlate *plate, const ChiaroNet *old)
{
  const ChiaroLevel *level = plate->level;
  ChiaroNet         *net = plate->net;
  g_autofree guint8 *split = g_new0 (guint8, plate->plan->cells->len);
  float              least = INFINITY;

  for (guint cell = 0; cell < plate->plan->cells->len; cell++)
    {
      least = fminf (least, plate->progress[cell].tolerance);
      split[cell] = isfinite (plate->progress[cell].tolerance) != 0;
      if (split[cell])
        plate->progress[cell].change = 0;
    }

  for (int set = 0; set < plate->plan->n_sets; set++)
    {
      g_autofree ChiaroLanes *before = CHIARO_BULK (ChiaroLanes, net->n_free + 1);

      for (int i = 0; i < net->n_free; i++)
        net->values[set][i] = before[i] =
            chiaro_lanes_clamp (chiaro_parents_sum (&level->parents[i], old->values[set]),
                                net->low[set][i], net->high[set][i]);
      chiaro_plate_settle (plate, set, split, fmaxf (CHIARO_SETTLED, SETTLED_SHARE * least));

      for (int i = 0; i < net->n_free; i++)
        {
          float *change = &plate->progress[level->cells[i]].change;

          *change = fmaxf (
              *change, chiaro_lanes_greatest (chiaro_lanes_abs (net->values[set][i] - before[i])));
        }
    }
}

static void
solve (ChiaroPlate *plate, const double *sizes, gboolean is_draft)
{
  ChiaroPlan          *plan = plate->plan;
  ChiaroTriangulation *mesh = chiaro_plan_refine (
      plan, sizes,
      (ChiaroRefinement) { is_draft ? DRAFT_SKEW : CHIARO_MAX_SKEW, 0, plate->max_triangles,
                           .cancellable = chiaro_monitor_cancellable (plate->monitor) });
  g_autoptr (ChiaroTriangulation) old_mesh = NULL;
  g_autoptr (ChiaroNet)           old = NULL;
  g_autofree int                 *origins = NULL;
  g_autofree ChiaroParents       *parents = NULL;

  if (! mesh)
    return;

  old_mesh = plan->triangles;
  old = plate->net;
  origins = chiaro_plan_take_triangles (plan, mesh);
  plate->is_cut_short |= mesh->n_triangles >= plate->max_triangles;
  plate->net = chiaro_net_new (plan, CHIARO_NET_PLATE, NULL, plate->n_threads);
  if (old && ! chiaro_plate_is_cancelled (plate))
    parents = chiaro_net_find_parents (plate->net, plan, origins, old_mesh, old, plate->n_threads);
  if (chiaro_plate_is_cancelled (plate))
    return;

  plate->level = chiaro_level_new (plate->net, mesh, plate->level, g_steal_pointer (&parents),
                                   plate->n_threads);
  if (old)
    continue_from (plate, old);
  for (int set = 0; set < plan->n_sets && ! old; set++)
    {
      g_autofree guint8 *cells = flag_all_cells (plate);

      chiaro_plate_settle (plate, set, cells, CHIARO_SETTLED);
    }
}

void
chiaro_plate_solve_at (ChiaroPlate *plate, const double *sizes)
{
  solve (plate, sizes, FALSE);
}

static void
begin (ChiaroPlate *plate)
{
  if (plate->plan->pieces->len >= MANY_PIECES)
    solve (plate, NULL, TRUE);
  solve (plate, NULL, FALSE);

  for (guint i = 0; i < plate->plan->cells->len; i++)
    plate->progress[i].change = INFINITY;
}

static void
finish (ChiaroPlate *plate)
{
  for (int set = 0; set < plate->plan->n_sets; set++)
    {
      g_autofree guint8 *cells = flag_all_cells (plate);

      chiaro_plate_level_peaks (plate, set, cells);
    }

  g_clear_pointer (&plate->level, chiaro_level_free);
  plate->is_finished = TRUE;
}

static gboolean
is_heap (const ChiaroPlan *plan)
{
  double area = (plan->box.x1 - plan->box.x0) * (plan->box.y1 - plan->box.y0);

  return plan->triangles->n_triangles >
         MAX (HEAP_TRIANGLES, HEAP_DENSITY * area * plan->detail * plan->detail);
}

void
chiaro_plate_advance (ChiaroPlate *plate)
{
  const ChiaroPlan *plan = plate->plan;
  double min_size = fmin (MIN_SIZE, MIN_SIZE_SHARE * chiaro_box_size (plan->box)) / plan->detail;
  int    n_before = plan->triangles->n_triangles;
  g_autofree double *sizes = NULL;

  if (! plate->net)
    {
      begin (plate);
      return;
    }

  sizes = is_heap (plan) ? NULL : chiaro_plate_find_sizes (plate, min_size);
  if (sizes)
    chiaro_plate_solve_at (plate, sizes);
  if (chiaro_plate_is_cancelled (plate))
    return;

  if (plate->is_cut_short || plan->triangles->n_triangles == n_before ||
      ++plate->n_rounds == MAX_ROUNDS)
    finish (plate);
}
