/* The outline of a blend. */
#pragma once

#include "geometry/rings.h"

/* What any of `tiles` covers, as polygons that do not overlap. */
ChiaroRings *
chiaro_tiles_unite (const ChiaroRings *tiles, GCancellable *cancellable, GError **error);
