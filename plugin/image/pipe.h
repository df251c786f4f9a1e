/* Moving whole tiles through the pipe to GIMP. These pass by the buffer's cache. */
#pragma once

#include <libgimp/gimp.h>

/* There is one pipe to GIMP. Threads that use it at the same time take turns under this lock. */
G_LOCK_EXTERN (chiaro_pipe);

/* `tiles` are those of a drawable's buffer, within its extent, and lie in one row of tiles.
 * `pixels` begins at column `x` of that row. */
void chiaro_pipe_send (GeglBuffer          *buffer,
                       const GeglRectangle *tiles,
                       int                  n_tiles,
                       int                  x,
                       const guint8        *pixels,
                       gsize                stride);

/* Reads whole rows of a drawable's buffer, in its own format. */
void chiaro_pipe_receive (GeglBuffer *buffer, int y, int n_rows, guint8 *pixels, gsize stride);

/* As g_async_queue_pop(), for a thread that waits while another uses the pipe. */
gpointer chiaro_pipe_wait (GAsyncQueue *queue);
