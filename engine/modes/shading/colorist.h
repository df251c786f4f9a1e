/* The mixer for a field of several parts, for shading that is held or stays under the ink, and for
 * the tones that have an ambient color. */
#pragma once

#include "modes/shading/flat-map.h"
#include "modes/shading/shader.h"
#include "modes/shading/tone.h"

typedef struct
{
  float peak; /* its greatest height, up or down, in hundreds */
  int   flat; /* that it is held to, or CHIARO_NO_FLAT */
} ChiaroPartPaint;

typedef struct
{
  ChiaroMixing    how;
  ChiaroColor     ambient;
  gboolean        spares_ink;
  ChiaroFlatMap  *map; /* or NULL */
  ChiaroPartPaint parts[];
} ChiaroColorist;

/* Gives the surface that mixer, and takes over `map`. Returns the paint, whose parts are zeros. */
ChiaroColorist *chiaro_surface_add_colorist (ChiaroSurface               *surface,
                                             ChiaroMixing                 how,
                                             const ChiaroShadingSettings *settings,
                                             ChiaroFlatMap               *map,
                                             int                          n_parts);
