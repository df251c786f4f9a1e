#include "raster/fill-layer.h"

static void
clear_layer (gpointer data)
{
  ChiaroFillLayer *layer = data;

  chiaro_region_unref (layer->outer.region);
  chiaro_region_unref (layer->inner.region);
  chiaro_region_unref (layer->soft[0].region);
  chiaro_region_unref (layer->soft[1].region);
  chiaro_surface_unref (layer->paint);
  if (layer->data)
    layer->free_data (layer->data);
}

void
chiaro_surface_add_fill_layer (ChiaroSurface *surface, ChiaroFillLayer layer)
{
  ChiaroBox box = chiaro_fill_layer_get_bounds (&layer);

  if (! surface->fill_layers)
    {
      surface->fill_layers = g_array_new (FALSE, FALSE, sizeof layer);
      g_array_set_clear_func (surface->fill_layers, clear_layer);
      surface->bounds = CHIARO_BOX_EMPTY;
    }

  chiaro_region_ref (layer.outer.region);
  chiaro_region_ref (layer.inner.region);
  chiaro_region_ref (layer.soft[0].region);
  chiaro_region_ref (layer.soft[1].region);
  if (box.x0 < box.x1 && box.y0 < box.y1)
    {
      surface->bounds = chiaro_box_union (surface->bounds, box);
      g_array_append_val (surface->fill_layers, layer);
    }
  else
    {
      clear_layer (&layer);
    }
}

ChiaroBox
chiaro_stencil_get_bounds (ChiaroStencil stencil)
{
  return stencil.region ? chiaro_box_grow (chiaro_box_move (stencil.region->bounds, stencil.shift),
                                           CHIARO_BLUR_REACH * stencil.blur)
                        : CHIARO_BOX_EMPTY;
}

ChiaroBox
chiaro_fill_layer_get_bounds (const ChiaroFillLayer *layer)
{
  return layer->outer.region ? chiaro_stencil_get_bounds (layer->outer)
                             : chiaro_box_union (chiaro_stencil_get_bounds (layer->soft[0]),
                                                 chiaro_stencil_get_bounds (layer->soft[1]));
}
