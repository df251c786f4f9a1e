/* The inside of ChiaroSvgPlan. */
#pragma once

#include "svg/list.h"
#include "svg/slice.h"

struct ChiaroSvgPlan
{
  const ChiaroSvg   *svg;
  ChiaroSvgOptions   options;
  ChiaroSvgMeshUses *uses;
  GArray            *slices; /* one for each layer */
  guint              n_editable;
  ChiaroSvgList     *list; /* with the option `shapes` */
};
