/* One part of a task, whose progress counts for a share of the whole. */
#pragma once

#include "base/parallel.h"

typedef struct
{
  const ChiaroMonitor *whole;
  double               from, to;
} ChiaroStage;

static inline void
chiaro_stage_report (double fraction, gpointer data)
{
  const ChiaroStage *stage = data;

  if (stage->whole && stage->whole->progress)
    stage->whole->progress (stage->from + (stage->to - stage->from) * fraction, stage->whole->data);
}

/* A monitor that lasts to the end of the enclosing block. */
#define CHIARO_STAGE(whole, from, to)                                          \
  (&(ChiaroMonitor) { chiaro_monitor_cancellable (whole), chiaro_stage_report, \
                      &(ChiaroStage) { (whole), (from), (to) } })
