/* Paints as artworks. */
#pragma once

#include "export/curves.h"
#include "raster/surface.h"

/* Why a paint cannot be exported, as a translated message; or NULL. Its colors are not checked. */
const char *chiaro_paint_find_obstacle (const ChiaroObject *object, gboolean is_svg);

/* Fills an empty artwork. `surface` is the object's, and the caller's own. */
gboolean chiaro_paint_draw (ChiaroArtwork         *artwork,
                            const ChiaroObject    *object,
                            ChiaroSurface         *surface,
                            const ChiaroOriginals *originals,
                            const ChiaroMonitor   *monitor,
                            GError               **error);
