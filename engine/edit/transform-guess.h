/* Finds out what was done to a layer since its record was written. */
#pragma once

#include "chiaro-edit.h"

/* In px. Chosen: above how far GIMP's rounding moves the side of a scaled or rotated layer. */
#define CHIARO_LAYER_ROUNDING 1.5

typedef struct
{
  ChiaroMatrix image, layer; /* the whole image underwent the one, and then the layer the other */
  gboolean     is_painted;   /* they do not explain its pixels, and are only the likeliest */
} ChiaroTransformGuess;

ChiaroTransformGuess chiaro_layer_guess_transform (const ChiaroHostLayer *layer,
                                                   const ChiaroRecord    *record,
                                                   ChiaroSources          sources,
                                                   ChiaroSupplyFunc       supply,
                                                   gpointer               data);
