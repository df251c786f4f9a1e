/* Tiles: polygons that lie side by side, and are to be painted in order with no seam. */
#pragma once

#include "export/artwork.h"

/* For each of the polygons in `tiles`, a GPtrArray of those to paint in its place. */
GPtrArray *
chiaro_tiles_overlap (const GPtrArray *tiles, const ChiaroMonitor *monitor, GError **error);
