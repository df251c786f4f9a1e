/* The nodes of a layer tree, and where the pictures of two trees differ. */
#pragma once

#include "raster/surface.h"

typedef struct ChiaroLayerNode ChiaroLayerNode;

typedef struct
{
  const ChiaroLayer *layer;
  ChiaroLayerNode   *content, *mask; /* the second may be NULL */
  ChiaroRect         box;            /* where both may show */
} ChiaroLayerBranch;

/* Of one surface. It is an rc box: the trees of a view share those of sheets. */
struct ChiaroLayerNode
{
  ChiaroSurface *surface;
  ChiaroRect     box; /* zeros if it is empty */

  ChiaroLayerBranch *branches; /* one for each layer; NULL for sheets */
  int                n_branches;

  ChiaroRenderer *renderer; /* of sheets, unless they are out of view */
  int             coarseness;
  float         **bands; /* NULL, or the pixels of each band of the box that has been drawn */
};

/* Round all the pixels that may differ. Zeros if there are none. */
ChiaroRect chiaro_layer_nodes_find_change (const ChiaroLayerNode *a, const ChiaroLayerNode *b);
