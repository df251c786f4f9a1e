#pragma once

#include "modes/mesh/plan.h"

/* Adds points until triangles are well shaped, and their sides no longer than `sizes` says for each
 * of their corners, or until there are `max_triangles`. `sizes` is NULL for no limit.
 *
 * The plan's pieces are updated, and the new triangles returned. Each is labeled with one of the
 * plan's old ones, which is near it and in the same cell. */
ChiaroTriangulation *chiaro_plan_refine (ChiaroPlan   *plan,
                                         const double *sizes,
                                         int           max_triangles,
                                         GCancellable *cancellable);
