#pragma once

#include "fit/model.h"

typedef struct
{
  float    rate;         /* from 0 to 1: how long the steps are */
  float    price;        /* the error that one knot is worth, which weighs it against smoothness */
  gboolean keeps_shapes; /* only the colors change */
  gboolean keeps_soft;   /* no stroke turns sharp */
  const ChiaroPlane *brush; /* NULL, or in its first lane where knots may go */
} ChiaroDescent;

/* Moves the knots one step against their gradients. */
void chiaro_model_descend (const ChiaroModel *model, ChiaroDescent descent);
