/* A V-cycle of projected Gauss-Seidel steps.
 *
 * A coarser level finds a correction, within ranges that keep the finer controls which it mostly
 * moves within theirs. A control that presses against its range passes that pressure only to
 * such coarse controls, which cannot yield to it, and it follows only them. So the solution is left
 * as it is, though the levels are not nested.
 */
#include "modes/mesh/multigrid.h"

#include "base/bulk.h"

/* Sweeps over a list while it is in the cache, and how often the coarsest level's lists get that
 * each way. Measured. */
#define N_SWEEPS         3
#define N_COARSEST_TURNS 3

/* Each step goes this much of the way. Measured. */
#define OVERSHOOT 1.4f

/* Threads cost more than they save on fewer rows than this. Measured. */
#define FEW_ROWS 8000

/* A level is not relaxed if those on either side of it differ by less than this in size. Measured.
 */
#define IDLE_RATIO 3.5

typedef struct
{
  const ChiaroLevel *level;
  ChiaroProblem      problem;
  gboolean           backward;
  ChiaroLanes        trust;
} Cycle;

static int *
find_runs (const ChiaroLevel *level)
{
  GArray *ends = g_array_new (FALSE, FALSE, sizeof (int));

  for (int block = 0, end = 1; block < level->stiffness->n_blocks; block++)
    for (int last = chiaro_stiffness_block_start (level->stiffness, block + 1); end <= last; end++)
      if (end == last || level->cells[end] != level->cells[end - 1])
        g_array_append_val (ends, end);

  return (int *) g_array_free (ends, FALSE);
}

static int
count_busy_rows (const ChiaroLevel *level)
{
  while (level->is_idle)
    level = level->coarser;

  return level->stiffness->n_rows;
}

ChiaroLevel *
chiaro_level_new (const ChiaroNet           *net,
                  const ChiaroTriangulation *mesh,
                  ChiaroLevel               *coarser,
                  ChiaroParents             *parents,
                  int                        n_threads)
{
  ChiaroLevel     *level = g_new (ChiaroLevel, 1);
  ChiaroStiffness *stiffness;

  if (coarser && coarser->coarser && net->n_free < IDLE_RATIO * count_busy_rows (coarser->coarser))
    {
      coarser->is_idle = TRUE;
      g_clear_pointer (&coarser->stiffness->quartets, g_free);
    }
  stiffness = chiaro_stiffness_new (net, mesh, n_threads);

  *level = (ChiaroLevel) {
    .stiffness = stiffness,
    .kernels = chiaro_mesh_kernels (chiaro_cpu_level ()),
    .coarser = coarser,
    .parents = parents,
    .cells = g_new0 (int, net->n_controls),
    .schedule =
        chiaro_schedule_new (stiffness, parents, coarser ? coarser->stiffness->n_columns : 0),
    .awake = g_new (int, stiffness->n_rows + 1),
    .starts = g_new0 (int, stiffness->n_blocks + 1),
    .residuals = coarser ? CHIARO_BULK (ChiaroLanes, stiffness->n_rows + 1) : NULL,
  };
  for (int t = 0; t < net->n_elements; t++)
    for (int i = 0; i < 6; i++)
      level->cells[net->controls[t][i]] = mesh->labels[t];
  level->run_ends = find_runs (level);

  if (coarser)
    {
      int n = coarser->stiffness->n_columns;

      coarser->values = CHIARO_BULK0 (ChiaroLanes, 4 * (gsize) n);
      coarser->rhs = coarser->values + n;
      coarser->low = coarser->rhs + n;
      coarser->high = coarser->low + n;
    }

  return level;
}

void
chiaro_level_free (ChiaroLevel *level)
{
  if (! level)
    return;

  chiaro_level_free (level->coarser);
  chiaro_stiffness_free (level->stiffness);
  g_free (level->parents);
  g_free (level->cells);
  g_free (level->run_ends);
  chiaro_schedule_free (level->schedule);
  g_free (level->awake);
  g_free (level->starts);
  g_free (level->values);
  g_free (level->residuals);
  g_free (level);
}

void
chiaro_level_wake (ChiaroLevel *level, const guint8 *cells, int n_threads)
{
  for (; level; level = level->coarser)
    {
      const int *end = level->run_ends;
      int        n = 0;

      for (int k = 0; level->values && k < level->n_awake; k++)
        level->values[level->awake[k]] = chiaro_lanes (0);

      for (int block = 0, row = 0; block < level->stiffness->n_blocks; block++)
        {
          for (int last = chiaro_stiffness_block_start (level->stiffness, block + 1); row < last;
               row = *end++)
            if (cells[level->cells[row]])
              while (row < *end)
                level->awake[n++] = row++;
          level->starts[block + 1] = n;
        }
      level->n_awake = n;
      level->n_threads = n < FEW_ROWS ? 1 : n_threads;
    }
}

void
chiaro_level_for_lists (const ChiaroLevel *level, ChiaroWorkFunc work, gpointer data)
{
  chiaro_parallel_for (level->stiffness->n_blocks, level->n_threads, work, data, NULL, NULL);
}

void
chiaro_level_find_residuals (const ChiaroLevel   *level,
                             const ChiaroProblem *problem,
                             int                  list,
                             ChiaroLanes         *residuals)
{
  const int *starts = level->starts + list;

  level->kernels->find_residuals (problem, level->awake + starts[0], starts[1] - starts[0],
                                  residuals);
}

static void
relax_list (int list, int worker, gpointer data)
{
  const Cycle *self = data;
  const int   *starts = self->level->starts + list;

  for (int i = 0; i < N_SWEEPS; i++)
    self->level->kernels->relax (&self->problem, self->level->awake + starts[0],
                                 starts[1] - starts[0], self->backward ? -1 : 1, OVERSHOOT);
}

static void
sweep (Cycle *self, gboolean backward)
{
  self->backward = backward;
  chiaro_schedule_run (self->level->schedule, backward, self->level->n_threads, relax_list, self);
}

static inline ChiaroLaneMask
find_pressing (const ChiaroProblem *problem, const ChiaroLanes *residuals, int i)
{
  return ((problem->values[i] <= problem->low[i]) & (residuals[i] < 0)) |
         ((problem->values[i] >= problem->high[i]) & (residuals[i] > 0));
}

static inline void
pass_row_down (const ChiaroLevel   *level,
               const ChiaroLevel   *coarser,
               const ChiaroProblem *problem,
               const ChiaroLanes   *residuals,
               int                  i)
{
  const ChiaroParents parents = level->parents[i];
  ChiaroLanes         residual = residuals[i] * problem->stiffness->rows[i].diagonal;
  ChiaroLanes         below = problem->low[i] - problem->values[i];
  ChiaroLanes         above = problem->high[i] - problem->values[i];
  ChiaroLanes         pressure =
      chiaro_lanes_select (find_pressing (problem, residuals, i), residual, chiaro_lanes (0));

#pragma GCC unroll 6
  for (int k = 0; k < 6; k++)
    coarser->rhs[parents.controls[k]] += parents.weights[k] * (residual - pressure);

  for (int k = 0; k < 2; k++)
    {
      int j = parents.controls[parents.strongest[k]];

      coarser->rhs[j] += pressure / 2;
      coarser->low[j] = chiaro_lanes_max (coarser->low[j], below);
      coarser->high[j] = chiaro_lanes_min (coarser->high[j], above);
    }
}

/* Takes copies, which tell the compiler that storing a value changes none of them. */
static void
pass_list_down (int list, int worker, gpointer data)
{
  const ChiaroProblem problem = ((const Cycle *) data)->problem;
  const ChiaroLevel   level = *((const Cycle *) data)->level, coarser = *level.coarser;

  if (! level.is_idle)
    chiaro_level_find_residuals (&level, &problem, list, level.residuals);
  CHIARO_FOR_ROWS (row, &level, list)
    pass_row_down (&level, &coarser, &problem, level.is_idle ? problem.rhs : level.residuals, *row);
}

static void
clear_list (int list, int worker, gpointer data)
{
  const ChiaroLevel level = *(const ChiaroLevel *) data;

  CHIARO_FOR_ROWS (row, &level, list)
    {
      level.values[*row] = level.rhs[*row] = chiaro_lanes (0);
      level.low[*row] = chiaro_lanes (-FLT_MAX);
      level.high[*row] = chiaro_lanes (FLT_MAX);
    }
}

static void
scale_list (int list, int worker, gpointer data)
{
  const ChiaroLevel level = *(const ChiaroLevel *) data;

  CHIARO_FOR_ROWS (row, &level, list)
    {
      float diagonal = level.stiffness->rows[*row].diagonal;

      level.rhs[*row] *= diagonal > 0 ? 1 / diagonal : 0;
    }
}

static void
pass_down (Cycle *self)
{
  const ChiaroLevel *level = self->level;

  chiaro_level_for_lists (level->coarser, clear_list, level->coarser);
  chiaro_schedule_run (level->schedule, FALSE, level->n_threads, pass_list_down, self);
  chiaro_level_for_lists (level->coarser, scale_list, level->coarser);
}

static void
correct_list (int list, int worker, gpointer data)
{
  const Cycle          self = *(const Cycle *) data;
  const ChiaroParents *parents = self.level->parents;
  const ChiaroLanes   *correction = self.level->coarser->values;
  const ChiaroLanes   *residuals = self.level->is_idle ? self.problem.rhs : self.level->residuals;

  CHIARO_FOR_ROWS (row, self.level, list)
    {
      const ChiaroParents *own = &parents[*row];
      ChiaroLanes          release = (correction[own->controls[own->strongest[0]]] +
                             correction[own->controls[own->strongest[1]]]) /
                            2;
      ChiaroLanes move = chiaro_lanes_select (find_pressing (&self.problem, residuals, *row),
                                              release, chiaro_parents_sum (own, correction));

      self.problem.values[*row] =
          chiaro_lanes_clamp (self.problem.values[*row] + self.trust * move, self.problem.low[*row],
                              self.problem.high[*row]);
    }
}

void
chiaro_level_cycle (const ChiaroLevel *level, const ChiaroProblem *problem, ChiaroLanes trust)
{
  const ChiaroLevel *coarser = level->coarser;
  int                n_turns = coarser ? ! level->is_idle : N_COARSEST_TURNS;
  Cycle              self = { level, *problem, FALSE, trust };

  for (int i = 0; i < n_turns; i++)
    sweep (&self, FALSE);

  if (coarser)
    {
      pass_down (&self);
      chiaro_level_cycle (coarser,
                          &(ChiaroProblem) { coarser->stiffness, coarser->values, coarser->rhs,
                                             coarser->low, coarser->high },
                          chiaro_lanes (1));
      chiaro_level_for_lists (level, correct_list, &self);
    }

  for (int i = 0; i < n_turns; i++)
    sweep (&self, TRUE);
}
