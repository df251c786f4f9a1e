/* The engine's only use of threads. */
#pragma once

#include "base/base.h"

/* `worker` is below the number of workers, and no two calls with one worker overlap. */
typedef void (*ChiaroWorkFunc) (int item, int worker, gpointer data);

/* How many workers chiaro_parallel_for() uses. `n_threads` 0 means one on each core. */
int chiaro_parallel_workers (int n_items, int n_threads);

/* Calls `work` once for each item. Fails only when canceled. */
gboolean chiaro_parallel_for (int                  n_items,
                              int                  n_threads,
                              ChiaroWorkFunc       work,
                              gpointer             data,
                              const ChiaroMonitor *monitor,
                              GError             **error);

static inline GCancellable *
chiaro_monitor_cancellable (const ChiaroMonitor *monitor)
{
  return monitor ? monitor->cancellable : NULL;
}
