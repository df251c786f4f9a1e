#pragma once

#include "fit/model.h"

typedef struct
{
  int                n_knots;    /* at most so many are added */
  float              least_gain; /* for each */
  const ChiaroPlane *brush;      /* NULL, or in its first lane where they may be */
  GRand             *rand;       /* NULL, or to choose partly by chance */
} ChiaroGrowth;

/* Adds strokes, and splits segments, where that promises most. The model's gradients must have been
 * found. Returns what the last knot promised, or 0 if they ran out. */
float chiaro_model_grow (const ChiaroModel *model, ChiaroGrowth growth);
