/* Blurs a surface along its plan's soft strokes. */
#pragma once

#include "modes/mesh/net.h"

/* In px: how long the sides of triangles may be at `t` on a stretch, for its blur to come out
 * smooth. INFINITY where it is sharp. */
double chiaro_plan_size_for_blur (const ChiaroPlan *plan, ChiaroStretch stretch, double t);

/* The `least_soft_size` with which the plan's blurs take about so many sides. */
double chiaro_plan_find_least_soft_size (const ChiaroPlan *plan, double n_sides);

/* A net of the soft kind, from the sharp one over the same triangles. `partners` is as for
 * chiaro_net_new(). NULL after a cancel. */
ChiaroNet *chiaro_net_soften (const ChiaroNet  *sharp,
                              const ChiaroPlan *plan,
                              const int        *partners,
                              GCancellable     *cancellable);
