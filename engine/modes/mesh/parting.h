/* Only a sheet's outline is antialiased, so the two sides of a stroke go in different sheets. */
#pragma once

#include "modes/mesh/net.h"

/* For each triangle, a small number that differs across every sharp cut. Sets how many there are.
 */
int *chiaro_net_part_sides (const ChiaroNet *net, const ChiaroPlan *plan, int *n_classes);
