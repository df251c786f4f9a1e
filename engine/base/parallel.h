/* The engine's only use of threads. */
#pragma once

#include "base/base.h"
#include "chiaro-edit.h"

/* How many workers chiaro_parallel_for() uses. `n_threads` 0 means one on each core. */
int chiaro_parallel_workers (int n_items, int n_threads);

static inline GCancellable *
chiaro_monitor_cancellable (const ChiaroMonitor *monitor)
{
  return monitor ? monitor->cancellable : NULL;
}
