#include "plugin/sources/tracing.h"

#include "geometry/matte.h"
#include "plugin/image/items.h"
#include "plugin/image/pixels.h"

typedef struct
{
  ChiaroRect   rect;     /* in the image */
  guint8      *coverage; /* to trace */
  ChiaroMatte *matte;    /* the same, in full precision */
} Alpha;

static void
clear_alpha (Alpha *alpha)
{
  g_free (alpha->coverage);
  chiaro_matte_free (alpha->matte);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Alpha, clear_alpha)

static gboolean
has_bytes (GeglBuffer *buffer)
{
  return babl_format_get_type (gegl_buffer_get_format (buffer), 0) == babl_type ("u8");
}

/* Its last component is a layer's alpha or a channel's value, and is quick to convert to. */
static const Babl *
choose_format (GimpDrawable *drawable, GeglBuffer *buffer)
{
  const Babl *own = gegl_buffer_get_format (buffer);
  gboolean    is_linear = (babl_get_model_flags (own) & BABL_MODEL_FLAG_LINEAR) != 0;

  if (has_bytes (buffer))
    return babl_format_with_space (GIMP_IS_LAYER (drawable) ? "R'G'B'A u8" : "Y u8", own);
  if (GIMP_IS_LAYER (drawable))
    return babl_format_with_space (is_linear ? "RGBA float" : "R'G'B'A float", own);
  return babl_format_with_space ("Y float", own);
}

/* With 8 bits the product is rounded, as when GIMP applies a mask. */
static void
multiply (float *values, GimpDrawable *drawable, GeglBuffer *buffer, const GeglRectangle *band)
{
  const Babl *format = choose_format (drawable, buffer);
  gsize       n = (gsize) band->width * band->height, step = babl_format_get_n_components (format);
  g_autofree void *pixels = g_malloc_n (n, babl_format_get_bytes_per_pixel (format));
  const guint8    *bytes = (const guint8 *) pixels + step - 1;
  const float     *floats = (const float *) pixels + step - 1;

  gegl_buffer_get (buffer, band, 1, format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  if (has_bytes (buffer))
    for (gsize i = 0; i < n; i++)
      values[i] = (float) (int) (values[i] * (float) bytes[i * step] + 0.5f) / 255;
  else
    for (gsize i = 0; i < n; i++)
      values[i] *= floats[i * step] > 0 ? MIN (floats[i * step], 1) : 0;
}

/* The product of two drawables, either of which may be NULL. `x` and `y` are the place of the
 * alpha's rectangle within them. */
static gboolean
read_alpha (Alpha *alpha, GimpDrawable *const drawables[2], int x, int y, GError **error)
{
  int               width = alpha->rect.width, height = alpha->rect.height;
  g_autofree float *values = g_new (float, (gsize) width *CHIARO_MATTE_BAND);
  GeglBuffer       *buffers[2];

  alpha->coverage = g_try_malloc_n (width, height);
  if (! alpha->coverage)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("There is not enough memory to trace the pixels."));

  chiaro_pixels_limit_cache ();
  for (int k = 0; k < 2; k++)
    buffers[k] = drawables[k] ? gimp_drawable_get_buffer (drawables[k]) : NULL;

  for (int row = 0; row < height; row += CHIARO_MATTE_BAND)
    {
      GeglRectangle band = { x, y + row, width, MIN (CHIARO_MATTE_BAND, height - row) };
      gsize         n = (gsize) width * band.height;
      guint8       *coverage = alpha->coverage + (gsize) row * width;

      for (gsize i = 0; i < n; i++)
        values[i] = 1;
      for (int k = 0; k < 2; k++)
        if (buffers[k])
          multiply (values, drawables[k], buffers[k], &band);
      for (gsize i = 0; i < n; i++)
        coverage[i] = (guint8) (values[i] * 255 + 0.5f);
      chiaro_matte_add_band (alpha->matte, row, values);
    }

  for (int k = 0; k < 2; k++)
    g_clear_object (&buffers[k]);
  return TRUE;
}

static ChiaroShape *
trace (Alpha *alpha, GError **error)
{
  ChiaroShape *shape = chiaro_trace_mask (
      &(ChiaroMask) { alpha->rect, alpha->coverage, alpha->rect.width }, NULL, error);

  if (shape)
    chiaro_shape_take_matte (shape, g_steal_pointer (&alpha->matte));
  return shape;
}

ChiaroShape *
chiaro_layer_trace (GimpLayer *layer, gboolean skips_backdrop, GError **error)
{
  GimpImage     *image = gimp_item_get_image (GIMP_ITEM (layer));
  ChiaroRect     extent = chiaro_drawable_get_extent (GIMP_DRAWABLE (layer));
  ChiaroBox      canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };
  g_auto (Alpha) alpha = { extent, NULL, chiaro_matte_new (extent, FALSE) };
  GimpDrawable  *drawables[2] = { NULL };
  gboolean       is_even;

  if (gimp_drawable_has_alpha (GIMP_DRAWABLE (layer)))
    drawables[0] = GIMP_DRAWABLE (layer);
  if (gimp_layer_get_mask (layer) && gimp_layer_get_apply_mask (layer))
    drawables[1] = GIMP_DRAWABLE (gimp_layer_get_mask (layer));
  if (! read_alpha (&alpha, drawables, 0, 0, error))
    return NULL;

  is_even =
      memcmp (alpha.coverage, alpha.coverage + 1, (gsize) extent.width * extent.height - 1) == 0;
  if (is_even && (alpha.coverage[0] == 0 ||
                  (skips_backdrop && chiaro_box_holds (chiaro_rect_to_box (extent), canvas))))
    return chiaro_shape_new (CHIARO_FILL_NONZERO);

  return trace (&alpha, error);
}

ChiaroShape *
chiaro_selection_trace (GimpImage *image, GError **error)
{
  GimpDrawable  *drawables[2] = { GIMP_DRAWABLE (gimp_image_get_selection (image)) };
  g_auto (Alpha) alpha = { 0 };
  gboolean       has_any;
  int            x0, y0, x1, y1;

  gimp_selection_bounds (image, &has_any, &x0, &y0, &x1, &y1);
  alpha.rect = (ChiaroRect) { x0, y0, x1 - x0, y1 - y0 };
  alpha.matte = chiaro_matte_new (alpha.rect, TRUE);

  return read_alpha (&alpha, drawables, x0, y0, error) ? trace (&alpha, error) : NULL;
}
