#pragma once

#include "chiaro.h"

/* Work that may be done on another thread. */
typedef struct
{
  const char *title, *text; /* for whoever waits */
  gboolean (*run) (gpointer data, const ChiaroMonitor *monitor, GError **error);
  gpointer       data;
  GDestroyNotify free_data; /* only for a task that was canceled */
} ChiaroTask;
