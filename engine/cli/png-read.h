#pragma once

#include "chiaro.h"

/* The pixels of a PNG, as 8-bit sRGB. */
ChiaroImage *png_read (GFile *file, GError **error);
