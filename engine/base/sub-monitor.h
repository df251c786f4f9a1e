/* One part of a task, whose progress counts for a share of the whole. */
#pragma once

#include "base/parallel.h"

typedef struct
{
  const ChiaroMonitor *whole;
  double               from, to;
} ChiaroSubMonitor;

static inline void
chiaro_sub_monitor_report (double fraction, gpointer data)
{
  const ChiaroSubMonitor *part = data;

  chiaro_monitor_report (part->whole, part->from + (part->to - part->from) * fraction);
}

/* A monitor that lasts to the end of the enclosing block. */
#define CHIARO_SUB_MONITOR(whole, from, to)                                          \
  (&(ChiaroMonitor) { chiaro_monitor_cancellable (whole), chiaro_sub_monitor_report, \
                      &(ChiaroSubMonitor) { (whole), (from), (to) } })
