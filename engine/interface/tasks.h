/* Threads, memory and files. */
#pragma once

#include "chiaro.h"

/* `worker` is below the number of workers, and no two calls with one worker overlap. */
typedef void (*ChiaroWorkFunc) (int item, int worker, gpointer data);

/* Calls `work` once for each item. `n_threads` 0 means one on each core. Fails only when canceled.
 */
gboolean chiaro_parallel_for (int                  n_items,
                              int                  n_threads,
                              ChiaroWorkFunc       work,
                              gpointer             data,
                              const ChiaroMonitor *monitor,
                              GError             **error);

/* Fails with CHIARO_ERROR_MEMORY unless `bytes` more can be had. Call it with an estimate before a
 * step whose memory may be far more than its input's. A small amount costs nothing to check. */
gboolean chiaro_memory_check (double bytes, GError **error);

/* Like g_malloc_n(), but asks for huge pages where the system has them. Measured: page faults and
 * address translation otherwise take a third of the time of a large solve. */
gpointer chiaro_bulk_alloc (gsize n_items, gsize item_size, gboolean zeroed) G_GNUC_MALLOC;

/* Cancels a task when memory runs low, or once it has had `seconds` of the processor's time. */
typedef struct ChiaroWatchdog ChiaroWatchdog;

/* Points `monitor` to one for the task. Freeing the watchdog gives `error` its true cause. */
ChiaroWatchdog *chiaro_watchdog_new (const ChiaroMonitor **monitor, double seconds, GError **error);
void            chiaro_watchdog_free (ChiaroWatchdog *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroWatchdog, chiaro_watchdog_free)

typedef gboolean (*ChiaroFileWriter) (GOutputStream *stream, gconstpointer data, GError **error);

/* Gives a local file new contents, all at once, or leaves it as it was. Follows symbolic links. */
gboolean
chiaro_file_replace_with (GFile *file, ChiaroFileWriter writer, gconstpointer data, GError **error);
