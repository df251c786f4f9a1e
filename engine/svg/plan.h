/* The inside of ChiaroSvgPlan. */
#pragma once

#include "svg/mesh-uses.h"

typedef struct
{
  int                     first, end; /* its top-level items */
  const ChiaroSvgMeshUse *mesh_use;   /* the fill that `scene` is; or one to be left out; or NULL */
  ChiaroScene            *scene;
} ChiaroSvgSlice;

struct ChiaroSvgPlan
{
  const ChiaroSvg   *svg;
  ChiaroSvgOptions   options;
  ChiaroSvgMeshUses *uses;
  GArray            *slices; /* one for each layer */
  guint              n_editable;
};
