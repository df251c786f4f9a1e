/* Curves through points that were measured along an edge, about a px apart. */
#pragma once

#include "trace/loop.h"

/* In px. Measured on librsvg's edges, and derived for stairs: a sample's standard deviation. */
#define CHIARO_CLEAN_DEVIATION 0.035
#define CHIARO_STAIR_DEVIATION 0.29

/* Chosen: fewer cannot be traced. */
#define CHIARO_LEAST_SAMPLES 8

ChiaroSample chiaro_sample_new (ChiaroPoint point, double deviation, ChiaroEdgeKind kind);

/* Both take a GArray of those, and give one of ChiaroAnchors. The first takes over the samples. The
 * second gives NULL if it cannot tell where the ends are. */
GArray *chiaro_samples_trace_loop (GArray *samples);
GArray *chiaro_samples_trace_open (const GArray *own);
