#include "plugin/pixels.h"

/* Tiles rendered at a time, side by side. */
#define TILES_PER_BLOCK 64

/* In bytes. GEGL would otherwise keep a copy of every tile that it has sent. */
#define TILE_CACHE_SIZE (G_GUINT64_CONSTANT (32) << 20)

/* Pixels that are digested together. Stored digests depend on this, and tiles are a multiple. */
#define RUN 32

/* The side of the squares in which a turned layer is read: a multiple of RUN. */
#define SQUARE 128

typedef struct
{
  const ChiaroRenderer *renderer;
  GeglBuffer           *buffer;
  ChiaroRect            extent; /* in the image */
  const Babl           *format;
  int                   tile_width, tile_height;
  guint8               *pixels;
  gsize                 stride;
  guint64               digest;
} Writer;

void
chiaro_pixels_limit_cache (void)
{
  g_object_set (gegl_config (), "tile-cache-size", TILE_CACHE_SIZE, NULL);
}

static guint64
stir (guint64 sum, guint64 word)
{
  sum = (sum ^ word) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  return sum ^ sum >> 32;
}

/* The runs' digests are added up, so the order does not matter; and blank runs add nothing. It only
 * has to notice painting, which allows one that costs far less than sending the pixels. */
static guint64
digest_block (const guint8 *pixels, gsize stride, gsize n_bytes, GeglRectangle block)
{
  guint64 total = 0;

  for (int y = 0; y < block.height; y++)
    for (int x = 0; x < block.width; x += RUN)
      {
        const guint8 *run = pixels + y * stride + x * n_bytes;
        gsize         size = MIN (RUN, block.width - x) * n_bytes, i = 0;
        guint64       sum = 0, word;

        for (; i + sizeof word <= size; i += sizeof word)
          {
            memcpy (&word, run + i, sizeof word);
            sum = stir (sum, word);
          }
        for (; i < size; i++)
          sum = stir (sum, run[i]);
        if (sum != 0)
          total += stir (stir (sum, block.x + x), block.y + y);
      }

  return total;
}

static char *
spell (guint64 digest)
{
  return g_strdup_printf ("%016" G_GINT64_MODIFIER "x", digest);
}

static gboolean
is_blank (const guint8 *pixels, gsize row_size, int n_rows, gsize stride)
{
  for (const guint8 *row = pixels; n_rows-- > 0; row += stride)
    if (row[0] != 0 || memcmp (row, row + 1, row_size - 1) != 0)
      return FALSE;

  return TRUE;
}

/* Sending tiles to GIMP takes most of a run's time, and the buffer is already blank. The first
 * is sent anyway, since GIMP makes a shadow buffer only then. */
static void
send_block (Writer *writer, ChiaroRect block)
{
  gsize n_bytes = babl_format_get_bytes_per_pixel (writer->format);

  for (int x = 0; x < block.width; x += writer->tile_width)
    {
      GeglRectangle tile = { block.x - writer->extent.x + x, block.y - writer->extent.y,
                             MIN (writer->tile_width, block.width - x), block.height };
      const guint8 *pixels = writer->pixels + x * n_bytes;

      if (tile.x + tile.y > 0 &&
          is_blank (pixels, tile.width * n_bytes, tile.height, writer->stride))
        continue;
      gegl_buffer_set (writer->buffer, &tile, 0, writer->format, pixels, (int) writer->stride);
      writer->digest += digest_block (pixels, writer->stride, n_bytes, tile);
    }
  gegl_buffer_flush (writer->buffer);
}

static gboolean
write_blocks (Writer *writer, double progress, GError **error)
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

char *
chiaro_pixels_write (GeglBuffer    *buffer,
                     ChiaroRect     extent,
                     ChiaroSurface *surface,
                     double         progress,
                     GError       **error)
{
  g_autoptr (ChiaroRenderer) renderer = NULL;
  g_autofree guint8         *pixels = NULL;
  Writer writer = { .buffer = buffer, .extent = extent, .format = gegl_buffer_get_format (buffer) };
  ChiaroRenderOptions options;

  chiaro_render_options_init (&options);
  options.format = writer.format;
  writer.renderer = renderer = chiaro_renderer_new (surface, &options, error);
  if (! renderer)
    return NULL;

  chiaro_pixels_limit_cache ();
  g_object_get (buffer, "tile-width", &writer.tile_width, "tile-height", &writer.tile_height, NULL);
  writer.stride = (gsize) MIN (extent.width, TILES_PER_BLOCK * writer.tile_width) *
                  babl_format_get_bytes_per_pixel (writer.format);
  pixels = g_malloc_n (writer.tile_height, writer.stride);
  writer.pixels = pixels;

  return write_blocks (&writer, progress, error) ? spell (writer.digest) : NULL;
}

char *
chiaro_pixels_digest (GimpDrawable *drawable)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  const Babl            *format = gegl_buffer_get_format (buffer);
  gsize                  n_bytes = babl_format_get_bytes_per_pixel (format);
  GeglBufferIterator    *tiles;
  guint64                digest = 0;

  chiaro_pixels_limit_cache ();
  tiles = gegl_buffer_iterator_new (buffer, NULL, 0, format, GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);
  while (gegl_buffer_iterator_next (tiles))
    digest += digest_block (tiles->items[0].data, tiles->items[0].roi.width * n_bytes, n_bytes,
                            tiles->items[0].roi);

  return spell (digest);
}

/* Copies the pixels that `block` had before the turn from those of `turned`, where they are now. */
static void
unturn (const guint8 *from,
        ChiaroBox     turned,
        ChiaroMatrix  turn,
        GeglRectangle block,
        gsize         n_bytes,
        guint8       *to)
{
  for (int y = block.y; y < block.y + block.height; y++)
    for (int x = block.x; x < block.x + block.width; x++, to += n_bytes)
      {
        ChiaroPoint p = chiaro_point_transform ((ChiaroPoint) { x + 0.5, y + 0.5 }, &turn);
        gsize       row = (gsize) (p.y - turned.y0), column = (gsize) (p.x - turned.x0);

        memcpy (to, from + (row * (gsize) (turned.x1 - turned.x0) + column) * n_bytes, n_bytes);
      }
}

char *
chiaro_pixels_digest_unturned (GimpDrawable *drawable, ChiaroMatrix turn)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  const Babl            *format = gegl_buffer_get_format (buffer);
  gsize                  n_bytes = babl_format_get_bytes_per_pixel (format);
  int width = turn.xx != 0 ? gegl_buffer_get_width (buffer) : gegl_buffer_get_height (buffer);
  int height = turn.xx != 0 ? gegl_buffer_get_height (buffer) : gegl_buffer_get_width (buffer);
  g_autofree guint8 *found = g_malloc_n (SQUARE, SQUARE * n_bytes);
  g_autofree guint8 *pixels = g_malloc0_n (SQUARE, SQUARE * n_bytes);
  ChiaroBox          whole = chiaro_box_transform ((ChiaroBox) { 0, 0, width, height }, &turn);
  guint64            digest = 0;

  turn.x0 = -whole.x0;
  turn.y0 = -whole.y0;
  for (int y = 0; y < height; y += SQUARE)
    for (int x = 0; x < width; x += SQUARE)
      {
        GeglRectangle block = { x, y, MIN (SQUARE, width - x), MIN (SQUARE, height - y) };
        ChiaroBox     box =
            chiaro_box_transform ((ChiaroBox) { x, y, x + block.width, y + block.height }, &turn);

        gegl_buffer_get (buffer,
                         &(GeglRectangle) { (int) box.x0, (int) box.y0, (int) (box.x1 - box.x0),
                                            (int) (box.y1 - box.y0) },
                         1, format, found, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
        unturn (found, box, turn, block, n_bytes, pixels);
        digest += digest_block (pixels, block.width * n_bytes, n_bytes, block);
      }

  return spell (digest);
}
