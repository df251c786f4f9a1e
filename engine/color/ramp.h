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

/* Whether alpha runs from one value to another. Otherwise premultiplying changes nothing. */
gboolean chiaro_segment_fades (const ChiaroSegment *segment);

static inline gboolean
chiaro_segment_is_hsv (const ChiaroSegment *segment)
{
  return segment->coloring == CHIARO_COLORING_HSV_CCW ||
         segment->coloring == CHIARO_COLORING_HSV_CW;
}

/* How far the color has come from left to right, at `s` in 0..1 along one `half` of a segment:
 * 0 from its left end to its middle, 1 from there on. A step jumps between the halves. */
double chiaro_segment_ease (const ChiaroSegment *segment, int half, double s);

gboolean chiaro_ramp_is_opaque (const ChiaroRamp *ramp);
