/* Pictures as PNG data, with 8 bits of sRGB. chiaro-edit.h has the reader. */
#pragma once

#include "base/base.h"

/* From R'G'B'A pixels, in rows without gaps. */
char *chiaro_png_to_base64 (int width, int height, const guint8 *pixels);
