#include "plugin/mask.h"

#include "plugin/items.h"
#include "plugin/pixels.h"

/* Rows read at a time: a row of GIMP's tiles. */
#define BAND 128

/* Starts fully covered. */
static guint8 *
make_coverage (ChiaroRect rect, GError **error)
{
  guint8 *coverage = g_try_malloc_n (rect.width, rect.height);

  if (! coverage)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT,
                   _ ("There is not enough memory to trace the pixels."));
      return NULL;
    }

  return memset (coverage, 255, (gsize) rect.width * rect.height);
}

/* By a layer's alpha or a channel's value. `rect` is in the drawable's own coordinates. */
static void
multiply (guint8 *coverage, GimpDrawable *drawable, ChiaroRect rect)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  const Babl *format = babl_format_with_space (GIMP_IS_LAYER (drawable) ? "R'G'B'A u8" : "Y u8",
                                               gegl_buffer_get_format (buffer));
  gsize              n_bytes = babl_format_get_bytes_per_pixel (format);
  g_autofree guint8 *pixels = g_malloc_n ((gsize) BAND * rect.width, n_bytes);

  chiaro_pixels_limit_cache ();
  for (int y = 0; y < rect.height; y += BAND)
    {
      GeglRectangle band = { rect.x, rect.y + y, rect.width, MIN (BAND, rect.height - y) };

      gegl_buffer_get (buffer, &band, 1, format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      for (gsize i = 1; i <= (gsize) band.width * band.height; i++, coverage++)
        *coverage = (*coverage * pixels[i * n_bytes - 1] + 127) / 255;
    }
}

ChiaroShape *
chiaro_layer_trace (GimpLayer *layer, gboolean skips_backdrop, GError **error)
{
  GimpImage         *image = gimp_item_get_image (GIMP_ITEM (layer));
  ChiaroRect         extent = chiaro_drawable_get_extent (GIMP_DRAWABLE (layer));
  ChiaroRect         whole = { 0, 0, extent.width, extent.height };
  ChiaroBox          canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };
  g_autofree guint8 *coverage = make_coverage (extent, error);
  gboolean           is_even;

  if (! coverage)
    return NULL;

  if (gimp_drawable_has_alpha (GIMP_DRAWABLE (layer)))
    multiply (coverage, GIMP_DRAWABLE (layer), whole);
  if (gimp_layer_get_mask (layer) && gimp_layer_get_apply_mask (layer))
    multiply (coverage, GIMP_DRAWABLE (gimp_layer_get_mask (layer)), whole);

  is_even = memcmp (coverage, coverage + 1, (gsize) extent.width * extent.height - 1) == 0;
  if (is_even && (coverage[0] == 0 ||
                  (skips_backdrop && chiaro_box_holds (chiaro_rect_to_box (extent), canvas))))
    return chiaro_shape_new (CHIARO_FILL_NONZERO);

  return chiaro_trace_mask (&(ChiaroMask) { extent, coverage, extent.width }, NULL, error);
}

ChiaroShape *
chiaro_selection_trace (GimpImage *image, GError **error)
{
  g_autofree guint8 *coverage = NULL;
  gboolean           has_any;
  int                x0, y0, x1, y1;
  ChiaroRect         rect;

  gimp_selection_bounds (image, &has_any, &x0, &y0, &x1, &y1);
  rect = (ChiaroRect) { x0, y0, x1 - x0, y1 - y0 };
  coverage = make_coverage (rect, error);
  if (! coverage)
    return NULL;

  multiply (coverage, GIMP_DRAWABLE (gimp_image_get_selection (image)), rect);
  return chiaro_trace_mask (&(ChiaroMask) { rect, coverage, rect.width }, NULL, error);
}
