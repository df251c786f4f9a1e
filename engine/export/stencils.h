/* The parts of a fill layer, as an artwork has them. */
#pragma once

#include "export/job.h"
#include "raster/fill-layer.h"

/* Few curves round what lies within `outer` and outside `inner`. Without an `outer`, that is all
 * the rest of the page. The steps may be none. */
GArray *chiaro_stencils_to_path (const ChiaroExportJob *job,
                                 ChiaroStencil          outer,
                                 ChiaroStencil          inner,
                                 GError               **error);

/* The layer's colors over the page, at `scale` pixels for each px. They run on a little beyond its
 * edges, for a clip to cut. Fails if the pixels are too many. */
ChiaroArtworkImage *chiaro_fill_layer_to_image (const ChiaroExportJob *job,
                                                const ChiaroFillLayer *layer,
                                                double                 scale,
                                                GError               **error);
