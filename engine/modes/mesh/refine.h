/* Refines a plan's triangles along its curves. */
#pragma once

#include "fem/refinement.h"
#include "modes/mesh/plan.h"

/* The greatest ratio of a circle's radius to its triangle's shortest side. Chosen: angles of 25
 * degrees or more. */
#define CHIARO_MAX_SKEW 1.18

/* Adds points until triangles are well shaped, and their sides no longer than `sizes` says for each
 * of their corners, or NULL for no limit. The plan supplies the functions of `rules` but the last.
 *
 * The plan's pieces are updated, and the new triangles returned. Each is labeled with one of the
 * plan's old ones, which is near it and in the same cell. NULL after a cancel. */
ChiaroTriangulation *
chiaro_plan_refine (ChiaroPlan *plan, const double *sizes, ChiaroRefinement rules);

/* Gives the plan such triangles. Returns the labels that they had. The old ones are not freed. */
int *chiaro_plan_take_triangles (ChiaroPlan *plan, ChiaroTriangulation *mesh);

/* Cuts a tag's piece at `t`. Returns the tag of the second part. */
int chiaro_plan_cut_piece (ChiaroPlan *plan, int tag, double t);
