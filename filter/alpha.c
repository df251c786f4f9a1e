#include "filter/alpha.h"

/* The pixels read at a time. Chosen: whole tiles, and 256 KB. */
#define BLOCK_WIDTH  1024
#define BLOCK_HEIGHT 64

static void
read_block (ChiaroAlpha *alpha, const guint8 *pixels, const GeglRectangle *block)
{
  guint8 full = (guint8) alpha->full;

  for (int y = 0; y < block->height; y++)
    {
      const guint8 *from = pixels + 4 * (gsize) y * block->width;
      guint8 *to = (guint8 *) alpha->mask.coverage + (block->y + y) * alpha->mask.stride + block->x;

      for (gsize x = 0, n = block->width; x < n; x++)
        {
          to[x] = from[4 * x + 3];
          full = MAX (full, from[4 * x + 3]);
        }
    }
  alpha->full = full;
}

ChiaroAlpha *
chiaro_alpha_read (GeglBuffer *buffer, const GeglRectangle *rect)
{
  const Babl   *own = gegl_buffer_get_format (buffer);
  BablModelFlag flags = babl_get_model_flags (own);

  /* The colors are not used, so they are taken in whichever form is the nearest. */
  const Babl *format =
      babl_format_with_space (flags & BABL_MODEL_FLAG_LINEAR ? "RGBA u8" : "R'G'B'A u8",
                              flags & BABL_MODEL_FLAG_RGB ? babl_format_get_space (own) : NULL);
  g_autofree guint8 *pixels = g_malloc_n (BLOCK_HEIGHT, (gsize) 4 * BLOCK_WIDTH);
  guint8            *coverage = g_try_malloc_n (rect->width, rect->height);
  ChiaroAlpha       *alpha;

  if (! coverage)
    return NULL;

  alpha = g_atomic_rc_box_new0 (ChiaroAlpha);
  alpha->mask = (ChiaroMask) { { 0, 0, rect->width, rect->height }, coverage, rect->width };
  for (int y = 0; y < rect->height; y += BLOCK_HEIGHT)
    for (int x = 0; x < rect->width; x += BLOCK_WIDTH)
      {
        GeglRectangle block = { x, y, MIN (BLOCK_WIDTH, rect->width - x),
                                MIN (BLOCK_HEIGHT, rect->height - y) };

        gegl_buffer_get (buffer,
                         GEGL_RECTANGLE (rect->x + x, rect->y + y, block.width, block.height), 1,
                         format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
        read_block (alpha, pixels, &block);
      }

  return alpha;
}

static void
clear_alpha (gpointer alpha)
{
  g_free ((gpointer) ((ChiaroAlpha *) alpha)->mask.coverage);
}

void
chiaro_alpha_unref (ChiaroAlpha *alpha)
{
  g_atomic_rc_box_release_full (alpha, clear_alpha);
}

gboolean
chiaro_alpha_equal (const ChiaroAlpha *a, const ChiaroAlpha *b)
{
  return a->mask.rect.width == b->mask.rect.width && a->mask.rect.height == b->mask.rect.height &&
         memcmp (a->mask.coverage, b->mask.coverage, a->mask.stride * a->mask.rect.height) == 0;
}
