/* The inside of ChiaroSvgPlan. */
#pragma once

#include "svg/census.h"

typedef struct
{
  int                  first, end; /* its pieces */
  const ChiaroSvgCoat *coat;       /* the fill that `scene` is; or one to be left out; or NULL */
  ChiaroScene         *scene;
} ChiaroSvgSlice;

struct ChiaroSvgPlan
{
  const ChiaroSvg *svg;
  ChiaroSvgOptions options;
  ChiaroSvgCensus *census;
  GArray          *slices; /* one for each layer */
  guint            n_editable;
};
