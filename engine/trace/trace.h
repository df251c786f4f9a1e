#pragma once

#include "trace/loop.h"

/* The ChiaroAnchors of a closed stroke along a loop of at least eight samples. */
GArray *chiaro_loop_trace (ChiaroLoop *loop, GCancellable *cancellable);
