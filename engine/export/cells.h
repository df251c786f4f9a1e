/* Any surface as Gouraud triangles. */
#pragma once

#include "export/curves.h"
#include "raster/surface.h"

/* Fills an empty artwork. */
gboolean chiaro_cells_draw (ChiaroArtwork         *artwork,
                            ChiaroSurface         *surface,
                            const ChiaroOriginals *originals,
                            const ChiaroMonitor   *monitor,
                            GError               **error);
