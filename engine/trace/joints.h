/* Deciding where a loop's pieces meet at corners, and where they run on smoothly. */
#pragma once

#include "trace/pieces.h"
#include "trace/spline.h"

/* Two or more ChiaroJoints for a loop's pieces. The samples that corners spoil are marked.
 */
GArray *chiaro_loop_join (ChiaroLoop *loop, const GArray *pieces);
