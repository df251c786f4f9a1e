/* Draws a surface's fill layers. */
#pragma once

#include "raster/surface.h"

typedef struct ChiaroFillStack ChiaroFillStack;

/* The surface must outlive it. */
ChiaroFillStack *chiaro_fill_stack_new (const ChiaroSurface       *surface,
                                        const ChiaroRenderOptions *options,
                                        gboolean                   is_draft,
                                        GError                   **error);
void             chiaro_fill_stack_free (ChiaroFillStack *stack);

/* Some pixels of a filter's backdrop, in rows without gaps. `rgba` is NULL outside a filter. */
typedef struct
{
  ChiaroRect   rect;
  const float *rgba;
} ChiaroBackdropPixels;

/* As chiaro_layer_tree_draw(). The backdrop holds `rect`. */
float *chiaro_fill_stack_draw (const ChiaroFillStack *stack,
                               ChiaroRect            *rect,
                               ChiaroBackdropPixels   backdrop);
