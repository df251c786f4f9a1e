/* Removes the accidents of rounding from rings.
 *
 * An edge of any length raises a face of its own, and at a reflex corner that face grows without
 * bound. So an edge too short to see would change the whole picture.
 */
#pragma once

#include "geometry/rings.h"

/* In px. Derived: above the rounding of an XCF, which stores paths as floats, up to 8,192 px. */
#define CHIARO_WELD_DISTANCE 0x1p-10

/* In px: the farthest that chiaro_rings_drop_specks() moves an outline. Chosen. */
#define CHIARO_SPECK_REACH 0.25

/* Makes points within CHIARO_WELD_DISTANCE of each other equal, across a GPtrArray of rings. */
void chiaro_rings_weld (GPtrArray *all);

/* Shrinks to a point each run of edges that is thousands of times shorter than both neighbors.
 * A ring that would be flattened by that stays as it is. */
ChiaroRings *chiaro_rings_drop_specks (const ChiaroRings *rings);

/* Drops each point that lies within CHIARO_WELD_DISTANCE of the one before. */
ChiaroRings *chiaro_rings_drop_short_edges (const ChiaroRings *rings);
