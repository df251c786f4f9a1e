/* The layer is filled before it joins the image, so a run that fails or is canceled changes
 * nothing, and its pixels take no room in the undo history. */
#include "plugin/layer.h"

#include <math.h>

#include <glib/gi18n-lib.h>

/* Tiles rendered at a time, side by side. */
#define TILES_PER_BLOCK 64

/* In bytes. GEGL would otherwise keep a copy of every tile that it has sent. */
#define TILE_CACHE_SIZE (G_GUINT64_CONSTANT (32) << 20)

/* A layer may be this many times the canvas's area, or SMALL_LAYER pixels, before it is cropped. */
#define MAX_OVERHANG 4
#define SMALL_LAYER  4e6

typedef struct
{
  const ChiaroRenderer *renderer;
  GeglBuffer           *buffer;
  GeglRectangle         extent; /* in the image */
  const Babl           *format;
  int                   tile_width, tile_height;
  guint8               *pixels;
  gsize                 stride;
} Writer;

gboolean
chiaro_layer_check_place (GimpImage *image, ChiaroBox box, GError **error)
{
  if (box.x1 > 0 && box.y1 > 0 && box.x0 < gimp_image_get_width (image) &&
      box.y0 < gimp_image_get_height (image))
    return TRUE;

  g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_EMPTY,
                       _ ("There is nothing to fill on the canvas. Move the path or text onto it, "
                          "or enlarge the canvas."));
  return FALSE;
}

/* The whole shape, so that the layer can be moved; but only the canvas of a far larger one. */
static GeglRectangle
choose_extent (GimpImage *image, ChiaroBox box)
{
  GeglRectangle canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };
  GeglRectangle extent = { (int) floor (box.x0), (int) floor (box.y0), 0, 0 };

  extent.width = (int) ceil (box.x1) - extent.x;
  extent.height = (int) ceil (box.y1) - extent.y;
  if (MAX (extent.width, extent.height) > GIMP_MAX_IMAGE_SIZE ||
      (double) extent.width * extent.height >
          MAX (SMALL_LAYER, MAX_OVERHANG * (double) canvas.width * canvas.height))
    gegl_rectangle_intersect (&extent, &extent, &canvas);

  return extent;
}

static gboolean
is_blank (const guint8 *pixels, gsize row_size, int n_rows, gsize stride)
{
  for (const guint8 *row = pixels; n_rows-- > 0; row += stride)
    if (row[0] != 0 || memcmp (row, row + 1, row_size - 1) != 0)
      return FALSE;

  return TRUE;
}

/* Sending tiles to GIMP takes most of a run's time, and a new layer is already blank. */
static void
send_block (const Writer *writer, ChiaroRect block)
{
  gsize n_bytes = babl_format_get_bytes_per_pixel (writer->format);

  for (int x = 0; x < block.width; x += writer->tile_width)
    {
      GeglRectangle tile = { block.x - writer->extent.x + x, block.y - writer->extent.y,
                             MIN (writer->tile_width, block.width - x), block.height };
      const guint8 *pixels = writer->pixels + x * n_bytes;

      if (! is_blank (pixels, tile.width * n_bytes, tile.height, writer->stride))
        gegl_buffer_set (writer->buffer, &tile, 0, writer->format, pixels, (int) writer->stride);
    }
  gegl_buffer_flush (writer->buffer);
}

static gboolean
write_blocks (const Writer *writer, double progress, GError **error)
{
  int width = writer->extent.width;
  int height = writer->extent.height;
  int block_width = TILES_PER_BLOCK * writer->tile_width;

  for (int y = 0; y < height; y += writer->tile_height)
    {
      for (int x = 0; x < width; x += block_width)
        {
          ChiaroRect block = { writer->extent.x + x, writer->extent.y + y,
                               MIN (block_width, width - x),
                               MIN (writer->tile_height, height - y) };

          if (! chiaro_renderer_render (writer->renderer, &block, writer->pixels, writer->stride,
                                        NULL, error))
            return FALSE;
          send_block (writer, block);
        }
      gimp_progress_update (progress +
                            (1 - progress) * MIN (y + writer->tile_height, height) / height);
    }

  return TRUE;
}

static gboolean
fill (GimpDrawable  *layer,
      GeglRectangle  extent,
      ChiaroSurface *surface,
      double         progress,
      GError       **error)
{
  g_autoptr (GeglBuffer)     buffer = gimp_drawable_get_buffer (layer);
  g_autoptr (ChiaroRenderer) renderer = NULL;
  g_autofree guint8         *pixels = NULL;
  Writer writer = { .buffer = buffer, .extent = extent, .format = gegl_buffer_get_format (buffer) };
  ChiaroRenderOptions options;

  chiaro_render_options_init (&options);
  options.format = writer.format;
  writer.renderer = renderer = chiaro_renderer_new (surface, &options, error);
  if (! renderer)
    return FALSE;

  g_object_set (gegl_config (), "tile-cache-size", TILE_CACHE_SIZE, NULL);
  g_object_get (buffer, "tile-width", &writer.tile_width, "tile-height", &writer.tile_height, NULL);
  writer.stride = (gsize) MIN (extent.width, TILES_PER_BLOCK * writer.tile_width) *
                  babl_format_get_bytes_per_pixel (writer.format);
  pixels = g_malloc_n (writer.tile_height, writer.stride);
  writer.pixels = pixels;

  return write_blocks (&writer, progress, error);
}

static void
explain_refusal (GError **error)
{
  g_set_error (error, CHIARO_ERROR, CHIARO_ERROR_FAILED, _ ("GIMP could not add the layer: %s"),
               gimp_pdb_get_last_error (gimp_get_pdb ()));
}

GimpLayer *
chiaro_layer_render (GimpImage     *image,
                     ChiaroSurface *surface,
                     const char    *name,
                     double         progress,
                     GError       **error)
{
  ChiaroBox     box = chiaro_surface_get_bounds (surface);
  GeglRectangle extent = choose_extent (image, box);
  GimpLayer    *layer;

  if (! chiaro_layer_check_place (image, box, error))
    return NULL;

  layer = gimp_layer_new (image, name, extent.width, extent.height,
                          gimp_image_get_base_type (image) == GIMP_GRAY ? GIMP_GRAYA_IMAGE
                                                                        : GIMP_RGBA_IMAGE,
                          100, gimp_image_get_default_new_layer_mode (image));
  if (! layer)
    {
      explain_refusal (error);
      return NULL;
    }

  gimp_layer_set_offsets (layer, extent.x, extent.y);
  if (fill (GIMP_DRAWABLE (layer), extent, surface, progress, error))
    return layer;

  gimp_item_delete (GIMP_ITEM (layer));
  return NULL;
}

/* The first of `wanted` in the Layers dock's order, among `stack` and within it. Frees `stack`. */
static GimpItem *
find_topmost (GimpItem **stack, const GPtrArray *wanted)
{
  GimpItem *found = NULL;

  for (GimpItem **item = stack; item && *item && ! found; item++)
    if (g_ptr_array_find ((GPtrArray *) wanted, *item, NULL))
      found = *item;
    else if (GIMP_IS_GROUP_LAYER (*item))
      found = find_topmost (gimp_item_get_children (*item), wanted);
  g_free ((gpointer) stack);

  return found;
}

gboolean
chiaro_layer_insert (GimpImage *image, GimpLayer *layer, const GPtrArray *below, GError **error)
{
  GimpItem  *neighbor = find_topmost ((GimpItem **) gimp_image_get_layers (image), below);
  GimpLayer *parent = neighbor ? GIMP_LAYER (gimp_item_get_parent (neighbor)) : NULL;
  int        position = neighbor ? gimp_image_get_item_position (image, neighbor) : 0;
  gboolean   inserted;

  /* The group gives the step the menu entry's name. */
  gimp_image_undo_group_start (image);
  inserted = gimp_image_insert_layer (image, layer, parent, position);
  if (! inserted)
    {
      explain_refusal (error);
      gimp_item_delete (GIMP_ITEM (layer));
    }
  gimp_image_undo_group_end (image);

  return inserted;
}
