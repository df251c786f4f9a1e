/* Traces the outline of a host's pixels. */
#include "chiaro-edit.h"
#include "geometry/shape.h"

/* Fills the matte, and `coverage` with the same in bytes. */
static void
read_alpha (const ChiaroHostLayer *layer, ChiaroMatte *matte, guint8 *coverage)
{
  int               width = layer->extent.width, height = layer->extent.height;
  g_autofree float *alpha = g_new (float, CHIARO_MATTE_BAND *(gsize) width);

  for (int y = 0; y < height; y += CHIARO_MATTE_BAND)
    {
      ChiaroRect band = { 0, y, width, MIN (CHIARO_MATTE_BAND, height - y) };

      layer->read_alpha (layer, band, alpha);
      for (gsize i = 0; i < (gsize) width * band.height; i++)
        *coverage++ = (guint8) (alpha[i] * 255 + 0.5f);
      chiaro_matte_add_band (matte, y, alpha);
    }
}

ChiaroShape *
chiaro_host_layer_trace (const ChiaroHostLayer *layer, gboolean skips_backdrop, GError **error)
{
  ChiaroRect              extent = layer->extent;
  g_autoptr (ChiaroMatte) matte = chiaro_matte_new (extent, layer->is_selection);
  g_autofree guint8      *coverage = g_try_malloc0_n (extent.width, extent.height);
  gboolean                is_backdrop =
      skips_backdrop && chiaro_box_holds (chiaro_rect_to_box (extent), layer->canvas);
  ChiaroShape *shape;

  if (! coverage)
    {
      chiaro_fail (error, CHIARO_ERROR_MEMORY,
                   _ ("There is not enough memory to trace the pixels."));
      return NULL;
    }

  read_alpha (layer, matte, coverage);
  if (! layer->is_selection && (coverage[0] == 0 || is_backdrop) &&
      memcmp (coverage, coverage + 1, (gsize) extent.width * extent.height - 1) == 0)
    return chiaro_shape_new (CHIARO_FILL_NONZERO);

  shape = chiaro_trace_mask (&(ChiaroMask) { extent, coverage, extent.width }, NULL, error);
  if (shape)
    chiaro_shape_take_matte (shape, g_steal_pointer (&matte));
  return shape;
}
