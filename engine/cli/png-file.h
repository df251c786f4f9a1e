#pragma once

#include "chiaro.h"

/* Writes the device rectangle at the origin as an sRGB PNG. The renderer's format is R'G'B'A with
 * `depth` bits, 8 or 16. On failure an existing file is left as it was. */
gboolean png_file_write (GFile                *file,
                         const ChiaroRenderer *renderer,
                         ChiaroRect            rect,
                         int                   depth,
                         GError              **error);
