/* The solve of one mesh, from coarse to fine. */
#pragma once

#include "modes/mesh/multigrid.h"
#include "modes/mesh/roughness.h"

typedef struct
{
  ChiaroPlan     *plan;
  ChiaroNet      *net; /* NULL before the first round */
  ChiaroLevel    *level;
  GArray         *neighbors; /* pairs of cells, each both ways round */
  ChiaroProgress *progress;  /* for each cell */
  int             max_triangles;
  int             n_rounds;
  gboolean        is_finished;
  gboolean        is_cut_short; /* it wanted more than `max_triangles` */
  int             n_threads;
  GCancellable   *cancellable;
} ChiaroPlate;

/* Takes over `plan`. */
ChiaroPlate *chiaro_plate_new (ChiaroPlan *plan);
void         chiaro_plate_free (ChiaroPlate *plate);

/* Solves again on finer triangles, or finishes. Once canceled, a plate can only be freed. */
void chiaro_plate_advance (ChiaroPlate *plate);

/* One round, with `sizes` as in refine.h. The cells with a finite tolerance are solved first. */
void chiaro_plate_solve_at (ChiaroPlate *plate, const double *sizes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroPlate, chiaro_plate_free)
