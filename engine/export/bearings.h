/* Ranges of the uphill direction over which a shader's color hardly changes. */
#pragma once

#include "export/stops.h"

typedef struct ChiaroBearings ChiaroBearings;

/* Gets a part of a piece, and the number of its range. */
typedef void (*ChiaroWedgeFunc) (GArray *wedge, int bearing, gpointer data);

/* For the group and the heights of `slope`. */
ChiaroBearings *chiaro_bearings_new (const ChiaroSlope *slope);
void            chiaro_bearings_free (ChiaroBearings *bearings);

/* Cuts a piece, as in pieces.h, into wedges that each keep to one range. */
void chiaro_bearings_slice (ChiaroBearings *bearings,
                            GArray         *piece,
                            ChiaroWedgeFunc take,
                            gpointer        data);

/* The slope at the middle of a range. */
ChiaroSlope chiaro_bearings_get_slope (const ChiaroBearings *bearings, int bearing);
