/* One level of a multigrid, with all those below it. */
#pragma once

#include "base/parallel.h"
#include "modes/mesh/kernels.h"

/* A free control of a finer net, as a sum of the controls of one coarser triangle. */
typedef struct
{
  int    controls[6];
  float  weights[6];
  guint8 strongest[2]; /* the two that mostly move it, or one twice */
} ChiaroParents;

/* Works on differences, so that a constant comes out exactly. */
static inline ChiaroLanes
chiaro_parents_sum (const ChiaroParents *parents, const ChiaroLanes *values)
{
  ChiaroLanes first = values[parents->controls[0]], sum = { 0 };

  for (int j = 1; j < 6; j++)
    sum += parents->weights[j] * (values[parents->controls[j]] - first);

  return first + sum;
}

/* Rows, in lists that threads can take. Block b's are those from starts[b] up to starts[b + 1].
 * After the blocks comes one more list, of the rows that touch an earlier block. */
typedef struct
{
  int *rows;
  int *starts;
  int  n_lists;
} ChiaroSchedule;

typedef struct ChiaroLevel ChiaroLevel;

struct ChiaroLevel
{
  ChiaroStiffness         *stiffness;
  const ChiaroMeshKernels *kernels;
  ChiaroLevel             *coarser; /* or NULL */
  ChiaroParents           *parents;
  gboolean                 is_idle; /* it only passes problems down and corrections up */
  int                     *cells;   /* for each row */
  ChiaroSchedule           all, awake;
  int                      n_threads; /* for as many rows as are awake */

  /* The problem that a finer level has passed down. */
  ChiaroLanes *values, *rhs, *low, *high;
  ChiaroLanes *residuals;
};

/* For `net`, which is over `mesh`. Takes over `coarser` and `parents`. */
ChiaroLevel *chiaro_level_new (const ChiaroNet           *net,
                               const ChiaroTriangulation *mesh,
                               ChiaroLevel               *coarser,
                               ChiaroParents             *parents,
                               int                        n_threads);
void         chiaro_level_free (ChiaroLevel *level);

/* Confines the work of all levels to the cells that have their flag set. */
void chiaro_level_wake (ChiaroLevel *level, const guint8 *cells, int n_threads);

/* Calls `work` for each list of rows that are awake, the last included, on any threads. */
void chiaro_level_for_lists (const ChiaroLevel *level, ChiaroWorkFunc work, gpointer data);

/* Sets the residuals on one list of rows. */
void chiaro_level_find_residuals (const ChiaroLevel   *level,
                                  const ChiaroProblem *problem,
                                  int                  list,
                                  ChiaroLanes         *residuals);

/* Moves the values toward the least bending that their ranges allow. `trust` is how much of the
 * coarser level's correction to take; with none, the bending cannot rise. */
void chiaro_level_cycle (const ChiaroLevel *level, const ChiaroProblem *problem, ChiaroLanes trust);

/* NOLINTBEGIN(bugprone-macro-parentheses): the first is declared here */
#define CHIARO_FOR_ROWS(row, level, list)                                        \
  for (const int *row = (level)->awake.rows + (level)->awake.starts[list],       \
                 *end = (level)->awake.rows + (level)->awake.starts[(list) + 1]; \
       row < end; row++)
/* NOLINTEND(bugprone-macro-parentheses) */
