#pragma once

#include "raster/surface.h"

/* The mixer's paint. */
typedef struct
{
  ChiaroApply         apply;
  ChiaroShadingOutput output;
  ChiaroBlendSpace    space;
  gboolean            spills;     /* shading that misses the base is shown as an overlay */
  gboolean            is_outside; /* curves usually shade the outside of shapes */
} ChiaroMixing;

/* The field is as the strip shader gives it. */
extern const ChiaroMixer chiaro_shading_mixer;
