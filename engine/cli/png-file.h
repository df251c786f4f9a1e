#pragma once

#include "chiaro.h"

typedef struct
{
  const ChiaroRenderer *renderer; /* gives RGBA of `depth` bits a channel, 8 or 16 */
  ChiaroRect            rect;
  int                   depth;
  const ChiaroMonitor  *monitor;
} PngPicture;

/* Writes an sRGB PNG. On failure, a file that was there is as it was. */
gboolean png_file_write (GFile *file, const PngPicture *picture, GError **error);

/* The pixels of a PNG, as 8-bit sRGB. */
ChiaroImage *png_file_read (GFile *file, GError **error);
