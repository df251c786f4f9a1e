/* SVG drawings as scenes, with librsvg in place of GIMP's loader. */
#pragma once

#include "support.h"

/* The longer side gets `size` pixels. `warning` may be NULL. */
ChiaroScene *import_file (const char *path, int size, char **warning, GError **error);

/* In 8-bit levels of the premultiplied channels, between the scene and librsvg's picture of the
 * file. */
typedef struct
{
  double mean, greatest;
} Difference;

Difference compare_with_librsvg (const ChiaroScene *scene, const char *path);
