/* Finds the lines along which a new stroke would take most off a picture's error. */
#pragma once

#include "fit/model.h"

typedef struct
{
  ChiaroPoint point;
  double      angle;
  float       gain; /* of the stretch up to the next one */
} ChiaroRidgePoint;

typedef struct
{
  GArray     *points; /* ChiaroRidgePoint, a cell apart */
  int         cell;   /* px: the scale at which it was found */
  float       gain;
  GArray     *knots; /* of a stroke along it */
} ChiaroRidge;

/* A GArray that owns up to about `n_wanted` ChiaroRidges of each scale. They may overlap. The model
 * must be drawn. `brush` is NULL, or has in its first lane where they may lie. */
GArray *chiaro_model_find_ridges (const ChiaroModel *model, const ChiaroPlane *brush, int n_wanted);
