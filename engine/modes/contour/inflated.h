/* The sheet of a contour that is inflated. */
#pragma once

#include "modes/contour/height-mapping.h"

/* Returns its mapping, and adds a sheet without shader or paint to `surface`. It inflates the
 * object's shapes, which have `key` as their digest; or unless that is NULL, all that `band`
 * covers. */
ChiaroHeightMapping *chiaro_contour_inflate (const ChiaroObject *object,
                                             const char         *key,
                                             const ChiaroSheet  *band,
                                             ChiaroSurface      *surface,
                                             ChiaroSolveJob     *job,
                                             GError            **error);
