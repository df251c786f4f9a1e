#pragma once

#include "fit/model.h"

typedef struct
{
  int    n_knots;   /* about so many at most are removed */
  float  most_loss; /* for each */
  GRand *rand;      /* NULL, or to choose partly by chance */
} ChiaroPruning;

/* Removes the knots that the picture needs least: by joining two segments or two ends, or with the
 * last segment of a stroke. The model's gradients must have been found. */
void chiaro_model_prune (const ChiaroModel *model, ChiaroPruning pruning);
