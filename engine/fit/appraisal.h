/* Estimates what each segment does for the picture, and what more it could do. */
#pragma once

#include "fit/model.h"

/* All but `split_at` are in the units of the model's error. */
typedef struct
{
  float worth; /* what the error would grow by without it */
  float split_gain, split_at;

  float length;
  float color_weights[2]; /* for a unit change of a side's color all along */
  float shape_weight;     /* for a move of one px all along */
  float blur;
} ChiaroAppraisal;

/* One for each knot. The model's gradients must have been found. */
ChiaroAppraisal *chiaro_model_appraise (const ChiaroModel *model);

/* A factor by which such an estimate may well be off, up to e to the 1.5; without `rand`, 1. */
static inline float
chiaro_guess_luck (GRand *rand)
{
  return rand ? expf ((float) g_rand_double_range (rand, -1.5, 1.5)) : 1;
}
