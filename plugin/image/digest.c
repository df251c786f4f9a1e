#include "plugin/image/digest.h"

#include "plugin/image/items.h"

/* Pixels that are digested together. Stored digests depend on this, and tiles are a multiple. */
#define RUN 32

/* The side of the squares in which a turned layer is read: a multiple of RUN. */
#define SQUARE 128

static guint64
stir (guint64 sum, guint64 word)
{
  sum = (sum ^ word) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  return sum ^ sum >> 32;
}

/* The runs' digests are added up, so the order does not matter; and blank runs add nothing. It only
 * has to notice painting, which allows one that costs far less than sending the pixels. */
guint64
chiaro_digest_block (const guint8 *pixels, gsize stride, gsize n_bytes, GeglRectangle block)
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

char *
chiaro_digest_to_string (guint64 digest)
{
  return g_strdup_printf ("%016" G_GINT64_MODIFIER "x", digest);
}

char *
chiaro_pixels_digest (GimpDrawable *drawable)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  const Babl            *format = gegl_buffer_get_format (buffer);
  gsize                  n_bytes = babl_format_get_bytes_per_pixel (format);
  GeglBufferIterator    *tiles;
  guint64                digest = 0;

  chiaro_limit_tile_cache ();
  tiles = gegl_buffer_iterator_new (buffer, NULL, 0, format, GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);
  while (gegl_buffer_iterator_next (tiles))
    digest += chiaro_digest_block (tiles->items[0].data, tiles->items[0].roi.width * n_bytes,
                                   n_bytes, tiles->items[0].roi);

  return chiaro_digest_to_string (digest);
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
        digest += chiaro_digest_block (pixels, block.width * n_bytes, n_bytes, block);
      }

  return chiaro_digest_to_string (digest);
}
