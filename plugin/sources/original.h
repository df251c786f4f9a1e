/* A fit holds nothing of its picture. Only its layer's name tells which layer that was. */
#pragma once

#include <libgimp/gimp.h>

char *chiaro_original_name_fit (GimpLayer *original);

/* NULL if `layer` is no fit, or if either has been renamed. */
GimpLayer *chiaro_fit_find_original (GimpLayer *layer);
