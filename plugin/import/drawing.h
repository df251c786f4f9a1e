#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* A new image of the drawing, with no undo history. Its plain layers are called `name`. */
GimpImage *
chiaro_import_image (ChiaroSvg *svg, ChiaroSvgOptions options, const char *name, GError **error);

/* For options with `shapes`. Both tell the user what stays pixels. */
ChiaroScene *chiaro_import_scene (ChiaroSvg *svg, ChiaroSvgOptions options, GError **error);
