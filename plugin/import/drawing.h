#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* A new image of the drawing, with no undo history. Its plain layers are called `name`. */
GimpImage *
chiaro_import_image (ChiaroSvg *svg, ChiaroSvgOptions options, const char *name, GError **error);
