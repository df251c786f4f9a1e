#include "edit/alignment.h"

#include "edit/coverage.h"
#include "edit/registration.h"

#define FORMAT "R'aG'aB'aA float"

/* From the image to the thumbnail's pixels. */
static ChiaroMatrix
reduce (const ChiaroThumbnail *thumbnail)
{
  double scale = 1 / thumbnail->step;

  return (
      ChiaroMatrix) { scale, 0, 0, scale, -scale * thumbnail->box.x0, -scale * thumbnail->box.y0 };
}

static ChiaroThumbnail *
read_thumbnail (const ChiaroHostLayer *layer)
{
  ChiaroThumbnail *thumbnail = chiaro_thumbnail_new (layer->extent);

  layer->read (layer, (ChiaroRect) { 0, 0, thumbnail->width, thumbnail->height },
               1 / thumbnail->step, babl_format (FORMAT), thumbnail->pixels);
  return thumbnail;
}

/* It goes by way of the layer's format, which may lack color. */
gboolean
chiaro_layer_align_with_surface (const ChiaroHostLayer *layer,
                                 ChiaroSurface         *surface,
                                 ChiaroRect             extent,
                                 const GArray          *guesses,
                                 ChiaroMatrix          *matrix)
{
  g_autofree ChiaroThumbnail *before = chiaro_thumbnail_new (extent);
  g_autofree ChiaroThumbnail *after = read_thumbnail (layer);
  const Babl                 *format = layer->format;
  g_autoptr (ChiaroRenderer)  renderer =
      chiaro_renderer_new (surface, &(ChiaroRenderOptions) { reduce (before), format, 0 }, NULL);
  gsize              stride = (gsize) before->width * babl_format_get_bytes_per_pixel (format);
  g_autofree guint8 *pixels = g_malloc_n (before->height, stride);

  if (! renderer ||
      ! chiaro_renderer_render (renderer, &(ChiaroRect) { 0, 0, before->width, before->height },
                                pixels, stride, NULL, NULL))
    return FALSE;

  babl_process (babl_fish (format, FORMAT), pixels, before->pixels,
                (long) before->width * before->height);
  return chiaro_register (before, after, layer->canvas, guesses, matrix);
}

/* Leaves only the alpha, as if the layer were opaque. */
static void
keep_shape (ChiaroThumbnail *thumbnail)
{
  gsize n = 4 * (gsize) thumbnail->width * thumbnail->height;
  float peak = FLT_MIN;

  for (gsize i = 3; i < n; i += 4)
    peak = fmaxf (peak, thumbnail->pixels[i]);
  for (gsize i = 0; i < n; i++)
    thumbnail->pixels[i] = i % 4 == 3 ? thumbnail->pixels[i] / peak : 0;
}

gboolean
chiaro_layer_align_with_origin (const ChiaroHostLayer *layer,
                                const ChiaroOrigin    *origin,
                                ChiaroMatrix           placement,
                                const GArray          *guesses,
                                ChiaroMatrix          *matrix)
{
  const ChiaroShape          *shape = origin->shown ? origin->shown : origin->outline;
  ChiaroMatrix                back = chiaro_matrix_invert (placement);
  ChiaroBox                   box = origin->box.x1 > origin->box.x0
                                        ? origin->box
                                        : chiaro_box_transform (chiaro_shape_hull (shape), &back);
  g_autofree ChiaroThumbnail *before =
      box.x1 > box.x0 && box.y1 > box.y0 ? chiaro_thumbnail_new (chiaro_box_round_out (box)) : NULL;
  g_autofree ChiaroThumbnail *after = read_thumbnail (layer);
  g_autofree ChiaroCover     *cover =
      before ? chiaro_cover_of_shape (shape, chiaro_matrix_then (back, reduce (before)),
                                          (ChiaroRect) { 0, 0, before->width, before->height })
                 : NULL;

  if (! cover)
    return FALSE;

  for (gsize i = 0; i < (gsize) before->width * before->height; i++)
    before->pixels[4 * i + 3] = (float) cover->values[i] / 255;
  keep_shape (after);

  return chiaro_register (before, after, layer->canvas, guesses, matrix);
}
