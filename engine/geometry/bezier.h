/* One cubic segment of a stroke. Its parameter t runs from 0 to 1, and evenly if it is straight. */
#pragma once

#include "geometry/shape.h"

typedef struct
{
  ChiaroPoint p[4];
} ChiaroBezier;

ChiaroBezier chiaro_bezier_between (const ChiaroAnchor *from, const ChiaroAnchor *to);
ChiaroPoint  chiaro_bezier_at (const ChiaroBezier *bezier, double t);

/* Of length 1, even where a handle lies on its anchor. */
ChiaroPoint chiaro_bezier_direction (const ChiaroBezier *bezier, double t);

/* Round the control points. */
ChiaroBox chiaro_bezier_hull (const ChiaroBezier *bezier);

/* From the start to `t`, to about a thousandth. */
double chiaro_bezier_length (const ChiaroBezier *bezier, double t);

/* The t at which that is `length`. */
double chiaro_bezier_find_length (const ChiaroBezier *bezier, double length);

/* The t of the point nearest to `p`. */
double chiaro_bezier_nearest (const ChiaroBezier *bezier, ChiaroPoint p);

/* The anchor at `t`. Shortens the handles of the other two, so that the curve stays as it was. */
ChiaroAnchor chiaro_anchors_split (ChiaroAnchor *from, ChiaroAnchor *to, double t);

/* Undoes such a split. If `middle` is a corner, the handles stay as they are. */
void chiaro_anchors_join (ChiaroAnchor *from, const ChiaroAnchor *middle, ChiaroAnchor *to);

/* Moves the handles so that the point at `t` goes to `target`. */
void chiaro_anchors_bend (ChiaroAnchor *from, ChiaroAnchor *to, double t, ChiaroPoint target);

static inline ChiaroAnchor
chiaro_anchor_at (ChiaroPoint p)
{
  return (ChiaroAnchor) { p, p, p };
}

static inline ChiaroAnchor
chiaro_anchor_transform (ChiaroAnchor anchor, const ChiaroMatrix *m)
{
  return (ChiaroAnchor) { chiaro_point_transform (anchor.in, m),
                          chiaro_point_transform (anchor.point, m),
                          chiaro_point_transform (anchor.out, m) };
}

static inline ChiaroAnchor
chiaro_anchor_move (ChiaroAnchor anchor, ChiaroPoint by)
{
  return (ChiaroAnchor) { chiaro_point_step (anchor.in, by, 1),
                          chiaro_point_step (anchor.point, by, 1),
                          chiaro_point_step (anchor.out, by, 1) };
}
