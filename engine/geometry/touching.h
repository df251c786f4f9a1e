#pragma once

#include "geometry/rings.h"

/* Rejoins a polygon's rings where they touch, so that each corner spans one wedge of the inside.
 * Each such corner then moves `gap` into its wedge, which leaves the rings apart. */
ChiaroRings *chiaro_rings_part (const ChiaroRings *polygon, double gap);
