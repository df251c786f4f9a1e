/* Joins the opposite edges of a canvas that wraps. */
#pragma once

#include "modes/mesh/plan.h"

/* Adds points to `mesh`, whose tags are the plan's, until its opposite edges have them at the same
 * places. */
void chiaro_plan_match_seams (ChiaroPlan *plan, ChiaroTriangulation *mesh);

/* For each side of the plan's triangles, the one that it then meets, or CHIARO_NONE. */
int *chiaro_plan_pair_seams (const ChiaroPlan *plan);
