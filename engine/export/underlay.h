/* Plain colors under all of an artwork's panels, for viewers that draw it small. */
#pragma once

#include "export/artwork.h"
#include "raster/surface.h"

/* Puts them before the panels, which must be complete. `outline` is the clip, as polygons. */
gboolean chiaro_underlay_add (ChiaroArtwork     *artwork,
                              ChiaroSurface     *surface,
                              const ChiaroRings *outline,
                              GCancellable      *cancellable,
                              GError           **error);
