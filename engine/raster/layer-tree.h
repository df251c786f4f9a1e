/* A surface of layers in device space, with a renderer for each surface of sheets in it. */
#pragma once

#include "raster/layer-change.h"

typedef struct ChiaroLayerTree ChiaroLayerTree;

/* As the arguments of chiaro_renderer_new_for_view(). */
typedef struct
{
  ChiaroRect             rect;
  const ChiaroLayerTree *last;
  int                    coarseness;
} ChiaroLayerView;

/* `view` may be NULL. */
ChiaroLayerTree *chiaro_layer_tree_new (ChiaroSurface             *surface,
                                        const ChiaroRenderOptions *options,
                                        gboolean                   is_draft,
                                        const ChiaroLayerView     *view,
                                        GError                   **error);
void             chiaro_layer_tree_free (ChiaroLayerTree *tree);

/* Premultiplied floats in non-linear sRGB, in rows without gaps, drawn on this thread. `rect` lies
 * in one band, which in a view no other thread may be drawing. Makes it the part of itself that
 * they cover, outside which all is clear. NULL if that is empty. */
float *chiaro_layer_tree_draw (const ChiaroLayerTree *tree, ChiaroRect *rect);

/* For a tree and the last one of its view: round all the pixels that may differ. */
ChiaroRect chiaro_layer_tree_find_change (const ChiaroLayerTree *last, const ChiaroLayerTree *tree);
