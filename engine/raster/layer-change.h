/* The nodes of a layer tree, and where the pictures of two trees differ. */
#pragma once

#include "raster/layer-bands.h"
#include "raster/surface.h"

typedef struct ChiaroLayerNode ChiaroLayerNode;

typedef struct
{
  const ChiaroLayer *layer;
  ChiaroLayerNode   *content, *mask; /* the second may be NULL */
  ChiaroRect         box;            /* where both may show */
} ChiaroLayerBranch;

/* Of one surface. It is an rc box: the trees of a view share those that are the same. */
struct ChiaroLayerNode
{
  ChiaroSurface *surface;
  ChiaroRect     box; /* zeros if it is empty */

  ChiaroLayerBranch *branches; /* one for each layer; NULL for sheets */
  int                n_branches;

  ChiaroRenderer  *renderer; /* of sheets, unless they are out of view */
  int              coarseness;
  ChiaroKeptBands *bands; /* NULL unless its pixels are kept */
};

static inline gboolean
chiaro_layers_lie_alike (const ChiaroLayer *a, const ChiaroLayer *b)
{
  return a->opacity == b->opacity && a->blend_mode == b->blend_mode && a->is_atop == b->is_atop;
}

/* Round all the pixels that may differ. Zeros if there are none. */
ChiaroRect chiaro_layer_nodes_find_change (const ChiaroLayerNode *a, const ChiaroLayerNode *b);
