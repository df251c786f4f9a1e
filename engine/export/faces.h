/* A contour surface as faces with linear gradients, after Asente and Carr. */
#pragma once

#include "export/curves.h"
#include "raster/surface.h"

/* Fills an empty artwork. */
gboolean chiaro_faces_draw (ChiaroArtwork         *artwork,
                            ChiaroSurface         *surface,
                            const ChiaroOriginals *originals,
                            const ChiaroMonitor   *monitor,
                            GError               **error);
