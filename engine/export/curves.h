/* Puts a scene's own curves back into outlines that were flattened from them. */
#pragma once

#include "export/artwork.h"

typedef struct ChiaroOriginals ChiaroOriginals;

/* The curved segments of ChiaroShapes, as far as they come into `reach`. */
ChiaroOriginals *chiaro_originals_new (const GPtrArray *shapes, ChiaroBox reach);
void             chiaro_originals_free (ChiaroOriginals *originals);

/* ChiaroSteps for the rings. With NULL for `originals`, they are all straight. */
GArray *chiaro_originals_restore (const ChiaroOriginals *originals, const ChiaroRings *rings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroOriginals, chiaro_originals_free)
