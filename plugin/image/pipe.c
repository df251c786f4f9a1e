/* Each tile takes four messages, and GIMP and the plug-in run by turns. Most of that time goes into
 * waking a sleeping core, unless both run on the same one. With two cores they do so as long as the
 * other is busy, so a thread with nothing to do keeps it awake for a while. Measured: a layer then
 * arrives in two thirds of the time. */
#include "plugin/image/pipe.h"

#include <gegl-buffer-backend.h>

/* Chosen: several times what a block of tiles takes. */
#define MAX_VIGIL (50 * G_TIME_SPAN_MILLISECOND)

G_LOCK_DEFINE (chiaro_pipe);

typedef struct
{
  GeglTileSource *backend;
  int             width, height;
  gsize           n_bytes;
} Tiling;

static Tiling
open_tiling (GeglBuffer *buffer)
{
  Tiling tiling = { .n_bytes = babl_format_get_bytes_per_pixel (gegl_buffer_get_format (buffer)) };

  g_object_get (buffer, "backend", &tiling.backend, "tile-width", &tiling.width, "tile-height",
                &tiling.height, NULL);
  return tiling;
}

void
chiaro_pipe_send (GeglBuffer          *buffer,
                  const GeglRectangle *tiles,
                  int                  n_tiles,
                  int                  x,
                  const guint8        *pixels,
                  gsize                stride)
{
  Tiling    tiling = open_tiling (buffer);
  gsize     row_size = tiling.width * tiling.n_bytes;
  GeglTile *tile = gegl_tile_new ((int) row_size * tiling.height);

  for (const GeglRectangle *rect = tiles; rect < tiles + n_tiles; rect++)
    {
      for (int y = 0; y < rect->height; y++)
        memcpy (gegl_tile_get_data (tile) + y * row_size,
                pixels + y * stride + (rect->x - x) * tiling.n_bytes, rect->width * tiling.n_bytes);
      gegl_tile_source_set_tile (tiling.backend, rect->x / tiling.width, rect->y / tiling.height, 0,
                                 tile);
    }
  gegl_tile_unref (tile);
  g_object_unref (tiling.backend);
}

static gboolean
needs_vigil (void)
{
  return g_get_num_processors () == 2;
}

gpointer
chiaro_pipe_wait (GAsyncQueue *queue)
{
  gint64   end = g_get_monotonic_time () + (needs_vigil () ? MAX_VIGIL : 0);
  gpointer item = g_async_queue_try_pop (queue);

  for (; ! item && g_get_monotonic_time () < end; item = g_async_queue_try_pop (queue))
    g_thread_yield ();

  return item ? item : g_async_queue_pop (queue);
}

static void
receive_row (Tiling tiling, GeglRectangle part, guint8 *pixels, gsize stride)
{
  gsize row_size = tiling.width * tiling.n_bytes;

  for (int x = 0; x < part.width; x += tiling.width)
    {
      GeglTile *tile = gegl_tile_source_command (tiling.backend, GEGL_TILE_GET, x / tiling.width,
                                                 part.y / tiling.height, 0, NULL);

      for (int y = 0; y < part.height; y++)
        memcpy (pixels + y * stride + x * tiling.n_bytes,
                gegl_tile_get_data (tile) + (part.y % tiling.height + y) * row_size,
                MIN (tiling.width, part.width - x) * tiling.n_bytes);
      gegl_tile_mark_as_stored (tile);
      gegl_tile_unref (tile);
    }
}

void
chiaro_pipe_receive (GeglBuffer *buffer, int y, int n_rows, guint8 *pixels, gsize stride)
{
  Tiling                  tiling = open_tiling (buffer);
  g_autoptr (GAsyncQueue) end = g_async_queue_new ();
  GThread                *vigil =
      needs_vigil () ? g_thread_try_new ("vigil", (GThreadFunc) chiaro_pipe_wait, end, NULL) : NULL;

  for (int done = 0, height; done < n_rows; done += height)
    {
      height = MIN (n_rows - done, tiling.height - (y + done) % tiling.height);
      receive_row (tiling, (GeglRectangle) { 0, y + done, gegl_buffer_get_width (buffer), height },
                   pixels + done * stride, stride);
    }

  g_async_queue_push (end, end);
  g_clear_pointer (&vigil, g_thread_join);
  g_object_unref (tiling.backend);
}
