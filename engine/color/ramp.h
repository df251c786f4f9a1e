/* The inside of ChiaroRamp. */
#pragma once

#include "base/base.h"

struct ChiaroRamp
{
  gsize         n_segments;
  ChiaroSegment segments[];
};

/* From opaque black to opaque white. */
ChiaroRamp *chiaro_ramp_new_default (void);

/* How far the color has come from left to right, at `s` in 0..1 along one `half` of a segment:
 * 0 from its left end to its middle, 1 from there on. A step jumps between the halves. */
double chiaro_segment_ease (const ChiaroSegment *segment, int half, double s);
