/* A surface of layers in device space, with a renderer for each surface of sheets in it. */
#pragma once

#include "raster/surface.h"

typedef struct ChiaroLayerTree ChiaroLayerTree;

/* `surface` must outlast the tree. */
ChiaroLayerTree *chiaro_layer_tree_new (ChiaroSurface             *surface,
                                        const ChiaroRenderOptions *options,
                                        gboolean                   is_draft,
                                        GError                   **error);
void             chiaro_layer_tree_free (ChiaroLayerTree *tree);

/* Premultiplied floats in non-linear sRGB, in rows without gaps, drawn on this thread. Makes `rect`
 * the part of itself that they cover, outside which all is clear. NULL if that is empty. */
float *chiaro_layer_tree_draw (const ChiaroLayerTree *tree, ChiaroRect *rect);
