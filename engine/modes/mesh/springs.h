/* How blobs draw a membrane toward their colors. */
#pragma once

#include "modes/mesh/equations.h"

/* In spreads: how far a blob's springs reach. Chosen by eye: at one spread, a point among others
 * has about half its color. */
#define CHIARO_BLOB_REACH 2.0

/* In spreads: within this, a curve's color gives way to the blob's. Chosen by eye. */
#define CHIARO_TINT_REACH 1.4

/* Weights at the places where a triangle is sampled. */
#define CHIARO_N_SPRINGS 7

typedef struct
{
  float       strengths[CHIARO_N_SPRINGS];
  ChiaroLanes colors[CHIARO_N_SPRINGS]; /* each times its strength */
} ChiaroSprings;

/* Those of each triangle, or NULL if the plan has no blobs or after a cancel. Widens the ranges of
 * the cells that a blob reaches, and tints the net's given colors near it. */
ChiaroSprings *
chiaro_plan_attach_springs (ChiaroPlan *plan, ChiaroNet *net, GCancellable *cancellable);

/* Adds the springs of a triangle to its matrix, and their pull on the net's present colors to
 * `sums`. */
void chiaro_springs_add (const ChiaroSprings   *springs,
                         const ChiaroEquations *equations,
                         int                    triangle,
                         double                 matrix[6][6],
                         ChiaroChannels        *sums);

/* Appends a ChiaroBlob for each that lies beyond the canvas and reaches into it. Where that wraps,
 * they are copies of those inside. */
void chiaro_plan_list_outer_blobs (const ChiaroPlan *plan, GArray *blobs);
