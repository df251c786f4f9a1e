/* Traces a host's pixels: their outline, and their areas of one color. */
#include "chiaro-edit.h"
#include "geometry/shape.h"
#include "scene/parameter.h"
#include "trace/flats.h"

/* Measured: the defaults part antialiased and JPEG copies of cartoons as they do clean ones. */
const ChiaroParameter chiaro_flatting_parameters[] = {
  { "flat-tolerance", N_ ("Color tolerance"),
    N_ ("For flat art: how much the colors within one area may differ"),
    CHIARO_DOUBLE (offsetof (ChiaroFlatting, tolerance), 0, 1), .default_value = 0.04,
    .slider = { 0, 0.3, 0.01 } },
  { "least-area", N_ ("Least area"),
    N_ ("For flat art: an area of fewer pixels joins its neighbor"),
    CHIARO_DOUBLE (offsetof (ChiaroFlatting, least_size), 0, 1e6), .default_value = 8,
    .slider = { 0, 200, 1 } },
  { 0 },
};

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

/* With the mask in their alpha. */
static void
read_colors (const ChiaroHostLayer *layer, guint8 *pixels)
{
  int               width = layer->extent.width, height = layer->extent.height;
  g_autofree float *alpha = g_new0 (float, CHIARO_MATTE_BAND *(gsize) width);

  for (int y = 0; y < height; y += CHIARO_MATTE_BAND)
    {
      ChiaroRect band = { 0, y, width, MIN (CHIARO_MATTE_BAND, height - y) };

      layer->read (layer, band, 1, babl_format ("R'G'B'A u8"), pixels);
      layer->read_alpha (layer, band, alpha);
      for (gsize i = 0; i < (gsize) width * band.height; i++, pixels += 4)
        pixels[3] = (guint8) (alpha[i] * 255 + 0.5f);
    }
}

ChiaroFlats *
chiaro_host_layer_find_flats (const ChiaroHostLayer *layer,
                              const ChiaroShape     *outline,
                              ChiaroFlatting         flatting,
                              GError               **error)
{
  gsize                   size = 4 * (gsize) layer->extent.width * layer->extent.height;
  g_autoptr (ChiaroFlats) flats = g_new0 (ChiaroFlats, 1);
  g_autofree guint8 *pixels = chiaro_memory_check ((double) size, error) ? g_malloc0 (size) : NULL;

  if (! pixels)
    return NULL;

  read_colors (layer, pixels);
  flats->flatting = flatting;
  flats->areas = chiaro_trace_flats (pixels, layer->extent, flatting, error);
  if (! flats->areas)
    return NULL;

  flats->digest = g_compute_checksum_for_data (G_CHECKSUM_MD5, pixels, size);
  if (flats->areas->len > 0 && outline->matte)
    chiaro_shape_take_matte (flats->areas->pdata[0], chiaro_matte_copy (outline->matte));

  return g_steal_pointer (&flats);
}
