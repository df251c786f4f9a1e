/* How the facets of a sheet with strata add up at one place. */
#pragma once

#include "raster/compositor.h"

/* Facets are laid on it in order. Their colors are finished, and in linear light. */
typedef struct
{
  ChiaroLanes top, below;
  int         stratum; /* of the top */
} ChiaroPile;

static inline ChiaroLanes
chiaro_pile_flatten (const ChiaroPile *pile)
{
  return chiaro_porter_duff (CHIARO_SOURCE_OVER, pile->top, pile->below);
}

/* A pile starts as zeros. */
static inline void
chiaro_pile_add (ChiaroPile *pile, ChiaroLanes color, int stratum)
{
  if (stratum != pile->stratum)
    pile->below = chiaro_pile_flatten (pile);
  pile->top = color;
  pile->stratum = stratum;
}
