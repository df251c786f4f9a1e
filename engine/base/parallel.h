/* The engine's only use of threads. */
#pragma once

#include "base/base.h"
#include "chiaro-edit.h"

/* How many workers chiaro_parallel_for() uses. `n_threads` 0 means one on each core. */
int chiaro_parallel_workers (int n_items, int n_threads);

typedef gboolean (*ChiaroFallibleFunc) (int item, gpointer data, GError **error);

/* As chiaro_parallel_for() on all cores, but begins no item after one that has failed. The error is
 * that of the earliest, whatever the threads did. */
gboolean chiaro_parallel_try (int                  n_items,
                              ChiaroFallibleFunc   work,
                              gpointer             data,
                              const ChiaroMonitor *monitor,
                              GError             **error);

/* For a loop of many tiny steps: it asks only at some. */
static inline gboolean
chiaro_is_cancelled_at (GCancellable *cancellable, gsize step)
{
  return step % 1024 == 0 && g_cancellable_is_cancelled (cancellable);
}

/* `monitor` may be NULL. */
static inline void
chiaro_monitor_report (const ChiaroMonitor *monitor, double fraction)
{
  if (monitor && monitor->progress)
    monitor->progress (fraction, monitor->data);
}

static inline GCancellable *
chiaro_monitor_cancellable (const ChiaroMonitor *monitor)
{
  return monitor ? monitor->cancellable : NULL;
}
