/* The solve of one mesh, from coarse to fine. */
#pragma once

#include "modes/mesh/multigrid.h"
#include "modes/mesh/refine.h"
#include "modes/mesh/transfer.h"

/* How near the end a solve stops. Measured. */
#define CHIARO_SETTLED (0.3f * CHIARO_STEP)

/* How the rounds have gone for one cell. */
typedef struct
{
  float change;    /* the most that a value moved when its triangles were last split */
  float tolerance; /* of roughness in the present round, or INFINITY if it is not being split */
} ChiaroProgress;

typedef struct
{
  ChiaroPlan          *plan;
  ChiaroNet           *net; /* NULL before the first round */
  ChiaroLevel         *level;
  GArray              *neighbors; /* pairs of cells, each both ways round */
  ChiaroProgress      *progress;  /* for each cell */
  int                  max_triangles;
  int                  n_rounds;
  gboolean             is_finished;
  gboolean             is_cut_short; /* it wanted more than `max_triangles`, or too many steps */
  int                  n_threads;
  const ChiaroMonitor *monitor;
  int                  n_steps; /* of all its solves so far */
  double               work;    /* the steps of all controls together */
} ChiaroPlate;

/* Takes over `plan`. */
ChiaroPlate *chiaro_plate_new (ChiaroPlan *plan);
void         chiaro_plate_free (ChiaroPlate *plate);

/* Solves again on finer triangles, or finishes. Once canceled, a plate can only be freed. */
void chiaro_plate_advance (ChiaroPlate *plate);

static inline gboolean
chiaro_plate_is_cancelled (const ChiaroPlate *plate)
{
  return g_cancellable_is_cancelled (chiaro_monitor_cancellable (plate->monitor));
}

/* One round, with `sizes` as below. The cells with a finite tolerance are solved first. */
void chiaro_plate_solve_at (ChiaroPlate *plate, const double *sizes);

/* Of each triangle; roughness.c says what that is. */
double *chiaro_net_measure_roughness (const ChiaroNet *net, const ChiaroPlan *plan, int n_threads);

/* For each point, how long the sides there may be in the next round; NULL if no round is needed.
 * Sets the tolerance of each cell. Triangles up to `min_size` long are not split. */
double *chiaro_plate_find_sizes (ChiaroPlate *plate, double min_size);

/* Brings a set's values to the least bending that their ranges allow, to within about `tolerance`.
 * `cells` has flags: at first for those that are not settled, and then for all that moved. */
void chiaro_plate_settle (ChiaroPlate *plate, int set, guint8 *cells, float tolerance);

/* Levels a set's peaks and pits that hold no given value, and narrows their ranges so that they
 * stay level. `cells` has a flag set for every cell, and is used up. */
void chiaro_plate_level_peaks (ChiaroPlate *plate, int set, guint8 *cells);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroPlate, chiaro_plate_free)
