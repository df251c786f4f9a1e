/* A mesh as a pattern that holds a picture of it. */
#pragma once

#include "svg/mesh-uses.h"

typedef struct
{
  ChiaroRect  window; /* the part of the canvas that is wanted */
  gboolean    dither;
  GFile      *folder; /* gets the picture, as `id`.png, unless it has one like it */
  const char *id;
  GHashTable *pictures; /* the names of those in the folder, by all that they depend on */
} ChiaroSvgPatternOptions;

/* Fills in an empty `pattern` element. It stays empty if the mesh paints nothing in the window. */
gboolean chiaro_svg_make_pattern (const ChiaroSvgMeshUse        *mesh_use,
                                  const ChiaroSvgPatternOptions *options,
                                  xmlNode                       *pattern,
                                  GError                       **error);
