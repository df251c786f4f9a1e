/* How a model's error would change with each knot. */
#pragma once

#include "fit/model.h"

/* What holds at a cut. Pairs are for the left and the right, and all is for one px of stroke. */
typedef struct
{
  ChiaroLanes colors[2];
  ChiaroLanes slopes[2]; /* away from the stroke */
  ChiaroLanes pulls[2];  /* the error's gradient by each color */
  float       widths[2];
  float       blur;
  float       across, along; /* the error's gradient by a move */
} ChiaroCutFacts;

/* After a draw, sets the knots' gradients: those of half the error. */
void chiaro_model_find_gradients (ChiaroModel *model, int n_cycles);

/* After that, for a cut that has a length. */
ChiaroCutFacts chiaro_model_inspect (const ChiaroModel *model, const ChiaroCut *cut);
