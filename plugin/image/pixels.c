/* Sending tiles takes most of a run's time, and keeps only one core busy, in GIMP and here by
 * turns. So a second thread renders the next blocks meanwhile. Blocks go round between two queues.
 */
#include "plugin/image/pixels.h"

#include "plugin/image/digest.h"
#include "plugin/image/pipe.h"

/* Tiles rendered at a time, side by side. */
#define TILES_PER_BLOCK 32

#define N_BLOCKS 4

/* Each step of the progress bar is a call to GIMP. */
#define PROGRESS_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  GeglRectangle tiles[TILES_PER_BLOCK]; /* those to send, in the buffer's coordinates */
  int           n_tiles;
  int           x, bottom;
  gboolean      is_last;
  guint8       *pixels;
} Block;

typedef struct
{
  ChiaroRenderer *renderer;
  ChiaroRect      extent; /* in the image */
  int             tile_width, tile_height;
  gsize           n_bytes, stride;
  GAsyncQueue    *empty, *full;

  /* The rendering thread's. */
  guint64 digest;
  GError *error;
} Writer;

static gboolean
is_blank (const guint8 *pixels, gsize row_size, int n_rows, gsize stride)
{
  for (const guint8 *row = pixels; n_rows-- > 0; row += stride)
    if (row[0] != 0 || memcmp (row, row + 1, row_size - 1) != 0)
      return FALSE;

  return TRUE;
}

/* The buffer is already blank. The first tile is sent anyway, since GIMP makes a shadow buffer only
 * then. */
static void
choose_tiles (Writer *writer, Block *block, ChiaroRect rect)
{
  for (int x = 0; x < rect.width; x += writer->tile_width)
    {
      GeglRectangle tile = { rect.x + x, rect.y, MIN (writer->tile_width, rect.width - x),
                             rect.height };
      const guint8 *pixels = block->pixels + x * writer->n_bytes;

      if (tile.x + tile.y > 0 &&
          is_blank (pixels, tile.width * writer->n_bytes, tile.height, writer->stride))
        continue;
      block->tiles[block->n_tiles++] = tile;
      writer->digest += chiaro_digest_block (pixels, writer->stride, writer->n_bytes, tile);
    }
}

static gpointer
render_blocks (gpointer data)
{
  Writer    *writer = data;
  ChiaroRect whole = writer->extent;
  int        n_cores = (int) g_get_num_processors ();
  int        block_width = TILES_PER_BLOCK * writer->tile_width;

  for (int y = 0; y < whole.height && ! writer->error; y += writer->tile_height)
    for (int x = 0; x < whole.width && ! writer->error; x += block_width)
      {
        Block     *block = chiaro_pipe_wait (writer->empty);
        ChiaroRect rect = { x, y, MIN (block_width, whole.width - x),
                            MIN (writer->tile_height, whole.height - y) };

        /* While blocks are waiting, one core is left to the sending. */
        chiaro_renderer_set_threads (writer->renderer, g_async_queue_length (writer->full) > 0
                                                           ? MAX (n_cores - 1, 1)
                                                           : n_cores);
        *block = (Block) { .x = x, .bottom = y + rect.height, .pixels = block->pixels };
        if (chiaro_renderer_render (
                writer->renderer,
                &(ChiaroRect) { whole.x + x, whole.y + y, rect.width, rect.height }, block->pixels,
                writer->stride, NULL, &writer->error))
          choose_tiles (writer, block, rect);
        block->is_last =
            writer->error || (x + rect.width == whole.width && block->bottom == whole.height);
        g_async_queue_push (writer->full, block);
      }

  return NULL;
}

static void
send_blocks (const Writer *writer, GeglBuffer *buffer)
{
  gint64 next_report = 0;

  for (gboolean is_over = FALSE; ! is_over;)
    {
      Block *block = g_async_queue_pop (writer->full);

      G_LOCK (chiaro_pipe);
      chiaro_pipe_send (buffer, block->tiles, block->n_tiles, block->x, block->pixels,
                        writer->stride);

      is_over = block->is_last;
      if (is_over || g_get_monotonic_time () >= next_report)
        {
          gimp_progress_update (CHIARO_SOLVING_SHARE +
                                (1 - CHIARO_SOLVING_SHARE) * block->bottom / writer->extent.height);
          next_report = g_get_monotonic_time () + PROGRESS_INTERVAL;
        }
      G_UNLOCK (chiaro_pipe);
      g_async_queue_push (writer->empty, block);
    }
}

char *
chiaro_pixels_write (GeglBuffer *buffer, ChiaroRect extent, ChiaroSurface *surface, GError **error)
{
  g_autoptr (ChiaroRenderer) renderer = NULL;
  g_autoptr (GAsyncQueue)    empty = g_async_queue_new (), full = g_async_queue_new ();
  g_autofree guint8         *pixels = NULL;
  Writer                     writer = { .extent = extent, .empty = empty, .full = full };
  Block                      blocks[N_BLOCKS];
  ChiaroRenderOptions        options = { CHIARO_IDENTITY, gegl_buffer_get_format (buffer), 0 };
  GThread                   *thread;

  writer.renderer = renderer = chiaro_renderer_new (surface, &options, error);
  if (! renderer)
    return NULL;

  g_object_get (buffer, "tile-width", &writer.tile_width, "tile-height", &writer.tile_height, NULL);
  writer.n_bytes = babl_format_get_bytes_per_pixel (options.format);
  writer.stride = (gsize) MIN (extent.width, TILES_PER_BLOCK * writer.tile_width) * writer.n_bytes;
  pixels = g_malloc_n ((gsize) N_BLOCKS * writer.tile_height, writer.stride);
  for (gsize i = 0; i < N_BLOCKS; i++)
    {
      blocks[i].pixels = pixels + i * writer.tile_height * writer.stride;
      g_async_queue_push (empty, &blocks[i]);
    }

  thread = g_thread_try_new ("render", render_blocks, &writer, error);
  if (! thread)
    return NULL;
  send_blocks (&writer, buffer);
  g_thread_join (thread);

  if (! writer.error)
    return chiaro_digest_to_string (writer.digest);

  g_propagate_error (error, writer.error);
  return NULL;
}
