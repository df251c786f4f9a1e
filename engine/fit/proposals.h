/* The new strokes that would take most off a picture's error. */
#pragma once

#include "fit/model.h"
#include "fit/ridges.h"

typedef struct
{
  GArray *points; /* ChiaroRidgePoint, a cell apart, with each one's gain as its energy */
  int     cell;   /* px: the scale at which it was found */
  float   gain;
  GArray *knots;
} ChiaroProposal;

/* A GArray that owns up to `n_wanted` ChiaroProposals of each scale. They may overlap. The model
 * must be drawn. `brush` is NULL, or has in its first lane where they may lie. */
GArray *chiaro_model_propose (const ChiaroModel *model, const ChiaroPlane *brush, int n_wanted);
