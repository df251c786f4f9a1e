/* A V-cycle of projected Gauss-Seidel steps.
 *
 * A coarser level finds a correction, within ranges that keep the finer controls which it mostly
 * moves within theirs. A control that presses against its range passes that pressure only to
 * such coarse controls, which cannot yield to it, and it follows only them. So the solution is left
 * as it is, though the levels are not nested.
 *
 * Blocks of rows are relaxed at once, except for the rows that touch an earlier block, which come
 * after. The order is the same for any number of threads.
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

static gboolean
touches_earlier (const ChiaroStiffness *stiffness, int i, int block_start)
{
  const ChiaroQuartet *quartets = stiffness->quartets + stiffness->rows[i].first;
  gboolean             touches = FALSE;

  for (int q = 0; q < stiffness->rows[i].count && block_start > 0; q++)
    for (int k = 0; k < 4; k++)
      touches |= quartets[q].offsets[k] < (guint32) (block_start * sizeof (ChiaroLanes));

  return touches;
}

static ChiaroSchedule
schedule_new (const ChiaroStiffness *stiffness)
{
  return (ChiaroSchedule) { g_new (int, stiffness->n_rows + 1),
                            g_new0 (int, stiffness->n_blocks + 2), stiffness->n_blocks + 1 };
}

static void
schedule_all (ChiaroLevel *level)
{
  const ChiaroStiffness *stiffness = level->stiffness;
  int                    n_inner = 0, first_outer = stiffness->n_rows;

  for (int block = 0; block < stiffness->n_blocks; block++)
    {
      int start = chiaro_stiffness_block_start (stiffness, block);

      for (int i = start; i < chiaro_stiffness_block_start (stiffness, block + 1); i++)
        level->all.rows[touches_earlier (stiffness, i, start) ? --first_outer : n_inner++] = i;
      level->all.starts[block + 1] = n_inner;
    }
  level->all.starts[stiffness->n_blocks + 1] = stiffness->n_rows;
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
    .cells = g_new (int, net->n_controls),
    .all = schedule_new (stiffness),
    .awake = schedule_new (stiffness),
    .residuals = coarser ? CHIARO_BULK (ChiaroLanes, stiffness->n_rows + 1) : NULL,
  };
  schedule_all (level);
  for (int t = 0; t < net->n_elements; t++)
    for (int i = 0; i < 6; i++)
      level->cells[net->controls[t][i]] = mesh->labels[t];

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
  g_free (level->all.rows);
  g_free (level->all.starts);
  g_free (level->awake.rows);
  g_free (level->awake.starts);
  g_free (level->values);
  g_free (level->residuals);
  g_free (level);
}

void
chiaro_level_wake (ChiaroLevel *level, const guint8 *cells, int n_threads)
{
  for (; level; level = level->coarser)
    {
      int n = 0;

      for (int k = 0; level->values && k < level->awake.starts[level->awake.n_lists]; k++)
        level->values[level->awake.rows[k]] = chiaro_lanes (0);

      for (int list = 0; list < level->all.n_lists; list++)
        {
          for (int k = level->all.starts[list]; k < level->all.starts[list + 1]; k++)
            {
              level->awake.rows[n] = level->all.rows[k];
              n += cells[level->cells[level->all.rows[k]]];
            }
          level->awake.starts[list + 1] = n;
        }
      level->n_threads = n < FEW_ROWS ? 1 : n_threads;
    }
}

void
chiaro_level_for_lists (const ChiaroLevel *level, ChiaroWorkFunc work, gpointer data)
{
  chiaro_parallel_for (level->awake.n_lists, level->n_threads, work, data, NULL, NULL);
}

void
chiaro_level_find_residuals (const ChiaroLevel   *level,
                             const ChiaroProblem *problem,
                             int                  list,
                             ChiaroLanes         *residuals)
{
  const int *starts = level->awake.starts + list;

  level->kernels->find_residuals (problem, level->awake.rows + starts[0], starts[1] - starts[0],
                                  residuals);
}

static void
relax_list (int list, int worker, gpointer data)
{
  const Cycle *self = data;
  const int   *starts = self->level->awake.starts + list;

  for (int i = 0; i < N_SWEEPS; i++)
    self->level->kernels->relax (&self->problem, self->level->awake.rows + starts[0],
                                 starts[1] - starts[0], self->backward ? -1 : 1, OVERSHOOT);
}

static void
sweep (Cycle *self, gboolean backward)
{
  int n_blocks = self->level->stiffness->n_blocks;

  self->backward = backward;
  if (backward)
    relax_list (n_blocks, 0, self);
  chiaro_parallel_for (n_blocks, self->level->n_threads, relax_list, self, NULL, NULL);
  if (! backward)
    relax_list (n_blocks, 0, self);
}

static void
find_list_residuals (int list, int worker, gpointer data)
{
  const Cycle *self = data;

  chiaro_level_find_residuals (self->level, &self->problem, list, self->level->residuals);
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
pass_down (ChiaroLevel level, ChiaroLevel coarser, ChiaroProblem problem)
{
  int n_fine = level.awake.starts[level.awake.n_lists],
      n_coarse = coarser.awake.starts[coarser.awake.n_lists];

  for (int k = 0; k < n_coarse; k++)
    {
      int j = coarser.awake.rows[k];

      coarser.values[j] = coarser.rhs[j] = chiaro_lanes (0);
      coarser.low[j] = chiaro_lanes (-FLT_MAX);
      coarser.high[j] = chiaro_lanes (FLT_MAX);
    }

  for (int k = 0; k < n_fine; k++)
    pass_row_down (&level, &coarser, &problem, level.is_idle ? problem.rhs : level.residuals,
                   level.awake.rows[k]);

  for (int k = 0; k < n_coarse; k++)
    {
      float diagonal = coarser.stiffness->rows[coarser.awake.rows[k]].diagonal;

      coarser.rhs[coarser.awake.rows[k]] *= diagonal > 0 ? 1 / diagonal : 0;
    }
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
      if (! level->is_idle)
        chiaro_level_for_lists (level, find_list_residuals, &self);
      pass_down (*level, *coarser, *problem);
      chiaro_level_cycle (coarser,
                          &(ChiaroProblem) { coarser->stiffness, coarser->values, coarser->rhs,
                                             coarser->low, coarser->high },
                          chiaro_lanes (1));
      chiaro_level_for_lists (level, correct_list, &self);
    }

  for (int i = 0; i < n_turns; i++)
    sweep (&self, TRUE);
}
