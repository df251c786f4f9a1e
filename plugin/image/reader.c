#include "plugin/image/reader.h"

#include "plugin/image/digest.h"
#include "plugin/image/items.h"

typedef struct
{
  ChiaroHostLayer base;
  GimpDrawable   *drawable, *mask;
  GeglBuffer     *buffer, *mask_buffer;
  gboolean        is_opaque;
  int             x, y; /* of the extent, within the buffers */
} Reader;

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

static void
read_alpha (const ChiaroHostLayer *layer, ChiaroRect rect, float *alpha)
{
  const Reader *self = (const Reader *) layer;
  GeglRectangle band = { self->x + rect.x, self->y + rect.y, rect.width, rect.height };

  for (gsize i = 0; i < (gsize) rect.width * rect.height; i++)
    alpha[i] = 1;
  if (! self->is_opaque)
    multiply (alpha, self->drawable, self->buffer, &band);
  if (self->mask)
    multiply (alpha, self->mask, self->mask_buffer, &band);
}

static void
read_pixels (const ChiaroHostLayer *layer,
             ChiaroRect             rect,
             double                 scale,
             const Babl            *format,
             gpointer               pixels)
{
  gegl_buffer_get (((const Reader *) layer)->buffer,
                   GEGL_RECTANGLE (rect.x, rect.y, rect.width, rect.height), scale, format, pixels,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
}

static char *
digest (const ChiaroHostLayer *layer, ChiaroMatrix turn)
{
  GimpDrawable *drawable = ((const Reader *) layer)->drawable;

  return chiaro_matrix_is_identity (turn) ? chiaro_pixels_digest (drawable)
                                          : chiaro_pixels_digest_unturned (drawable, turn);
}

static Reader *
open_drawable (GimpDrawable *drawable, ChiaroRect extent)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (drawable));
  Reader    *self = g_new0 (Reader, 1);

  chiaro_limit_tile_cache ();
  self->drawable = drawable;
  self->buffer = gimp_drawable_get_buffer (drawable);
  self->base = (ChiaroHostLayer) {
    .extent = extent,
    .canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) },
    .format = gegl_buffer_get_format (self->buffer),
    .read = read_pixels,
    .read_alpha = read_alpha,
    .digest = digest,
  };

  return self;
}

ChiaroHostLayer *
chiaro_reader_open_layer (GimpLayer *layer, gboolean uses_mask)
{
  Reader *self =
      open_drawable (GIMP_DRAWABLE (layer), chiaro_drawable_get_extent (GIMP_DRAWABLE (layer)));

  self->is_opaque = ! babl_format_has_alpha (self->base.format);
  if (uses_mask && gimp_layer_get_mask (layer) && gimp_layer_get_apply_mask (layer))
    {
      self->mask = GIMP_DRAWABLE (gimp_layer_get_mask (layer));
      self->mask_buffer = gimp_drawable_get_buffer (self->mask);
    }

  return &self->base;
}

ChiaroHostLayer *
chiaro_reader_open_selection (GimpImage *image)
{
  gboolean has_any;
  int      x0, y0, x1, y1;
  Reader  *self;

  gimp_selection_bounds (image, &has_any, &x0, &y0, &x1, &y1);
  self = open_drawable (GIMP_DRAWABLE (gimp_image_get_selection (image)),
                        (ChiaroRect) { x0, y0, x1 - x0, y1 - y0 });
  self->base.is_selection = TRUE;
  self->x = x0;
  self->y = y0;

  return &self->base;
}

void
chiaro_reader_close (ChiaroHostLayer *layer)
{
  Reader *self = (Reader *) layer;

  if (! self)
    return;

  g_clear_object (&self->buffer);
  g_clear_object (&self->mask_buffer);
  g_free (self);
}
