/* Puts a scene's own curves back into outlines that were flattened from them. */
#pragma once

#include "export/artwork.h"

typedef struct ChiaroSourceCurves ChiaroSourceCurves;

/* The curved segments of ChiaroShapes, as far as they come into `reach`. */
ChiaroSourceCurves *chiaro_source_curves_new (const GPtrArray *shapes, ChiaroBox reach);
void                chiaro_source_curves_free (ChiaroSourceCurves *curves);

/* ChiaroSteps for the rings. With NULL for `curves`, they are all straight. */
GArray *chiaro_source_curves_restore (const ChiaroSourceCurves *curves, const ChiaroRings *rings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSourceCurves, chiaro_source_curves_free)
