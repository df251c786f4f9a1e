/* The inside of ChiaroShape. */
#pragma once

#include "geometry/point.h"

typedef struct
{
  ChiaroAnchor *anchors;
  gsize         n_anchors; /* at least 1 */
  gboolean      closed;
} ChiaroStroke;

struct ChiaroShape
{
  ChiaroFillRule fill_rule;
  GArray        *strokes; /* ChiaroStroke */
  gboolean       has_clip;
  ChiaroBox      clip;
};

/* Whether the segment from `a` to `b` has no handles. */
static inline gboolean
chiaro_anchors_are_straight (const ChiaroAnchor *a, const ChiaroAnchor *b)
{
  return chiaro_point_equal (a->out, a->point) && chiaro_point_equal (b->in, b->point);
}
