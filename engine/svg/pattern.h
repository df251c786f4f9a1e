/* A mesh as a pattern that holds a picture of it. */
#pragma once

#include "svg/census.h"

typedef struct
{
  ChiaroRect  window; /* the part of the canvas that is wanted */
  gboolean    dither;
  GFile      *folder; /* gets the picture, as `id`.png */
  const char *id;
} ChiaroSvgPatternOptions;

/* Fills in an empty `pattern` element. It stays empty if nothing of the coat is in the window. */
gboolean chiaro_svg_make_pattern (const ChiaroSvgCoat           *coat,
                                  const ChiaroSvgPatternOptions *options,
                                  xmlNode                       *pattern,
                                  GError                       **error);
