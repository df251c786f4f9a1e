/* Raises the roof over a polygon, by its straight skeleton. */
#pragma once

#include "modes/contour/roof.h"

/* How many skeletons to try before the fallback. Tests pass fewer. */
#define CHIARO_ROOF_ATTEMPTS 8

/* A checked roof. */
ChiaroRoof *chiaro_roof_raise (const ChiaroRings     *polygon,
                               const ChiaroRoofStyle *style,
                               int                    n_attempts,
                               GCancellable          *cancellable,
                               GError               **error);
