/* The order in which threads take the blocks of a matrix. Blocks that touch are never worked on at
 * once, and come in the same order for any number of threads. */
#pragma once

#include "base/parallel.h"
#include "modes/mesh/stiffness.h"

typedef struct ChiaroSchedule ChiaroSchedule;

/* Blocks touch if a row of one has a column in the other, or if rows of both have the same one of
 * `n_parents` parents. `parents` may be NULL. */
ChiaroSchedule *
chiaro_schedule_new (const ChiaroStiffness *stiffness, const ChiaroParents *parents, int n_parents);
void chiaro_schedule_free (ChiaroSchedule *self);

/* Calls `work` for each block. */
void chiaro_schedule_run (const ChiaroSchedule *self,
                          gboolean              backward,
                          int                   n_threads,
                          ChiaroWorkFunc        work,
                          gpointer              data);
