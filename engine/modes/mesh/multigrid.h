/* One level of a multigrid, with all those below it. */
#pragma once

#include "modes/mesh/kernels.h"
#include "modes/mesh/schedule.h"

typedef struct ChiaroLevel ChiaroLevel;

struct ChiaroLevel
{
  ChiaroStiffness         *stiffness;
  const ChiaroMeshKernels *kernels;
  ChiaroLevel             *coarser; /* or NULL */
  ChiaroParents           *parents;
  gboolean                 is_idle;  /* it only passes problems down and corrections up */
  int                     *cells;    /* for each row */
  int                     *run_ends; /* of each run of rows in one block and one cell */
  ChiaroSchedule          *schedule;

  /* The rows that are awake. Block b's list is from starts[b] up to starts[b + 1]. */
  int *awake, *starts;
  int  n_awake;
  int  n_threads; /* for as many rows as are awake */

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

/* Calls `work` for each block's list, on any threads. */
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
#define CHIARO_FOR_ROWS(row, level, list)                             \
  for (const int *row = (level)->awake + (level)->starts[list],       \
                 *end = (level)->awake + (level)->starts[(list) + 1]; \
       row < end; row++)
/* NOLINTEND(bugprone-macro-parentheses) */
