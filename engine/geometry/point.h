/* Arithmetic on points and boxes. */
#pragma once

#include "base/base.h"

#define CHIARO_BOX_EMPTY ((ChiaroBox) { INFINITY, INFINITY, -INFINITY, -INFINITY })

static inline ChiaroPoint
chiaro_point_sub (ChiaroPoint a, ChiaroPoint b)
{
  return (ChiaroPoint) { a.x - b.x, a.y - b.y };
}

static inline ChiaroPoint
chiaro_point_scale (ChiaroPoint a, double factor)
{
  return (ChiaroPoint) { a.x * factor, a.y * factor };
}

/* a + t b */
static inline ChiaroPoint
chiaro_point_step (ChiaroPoint a, ChiaroPoint b, double t)
{
  return (ChiaroPoint) { a.x + b.x * t, a.y + b.y * t };
}

static inline ChiaroPoint
chiaro_point_mix (ChiaroPoint a, ChiaroPoint b, double t)
{
  return (ChiaroPoint) { a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t };
}

static inline double
chiaro_point_dot (ChiaroPoint a, ChiaroPoint b)
{
  return a.x * b.x + a.y * b.y;
}

static inline double
chiaro_point_cross (ChiaroPoint a, ChiaroPoint b)
{
  return a.x * b.y - a.y * b.x;
}

static inline double
chiaro_point_length (ChiaroPoint a)
{
  return sqrt (chiaro_point_dot (a, a));
}

/* Of length 1, or 0 for a vector of none. */
static inline ChiaroPoint
chiaro_point_unit (ChiaroPoint a)
{
  double length = chiaro_point_length (a);

  return length > 0 ? (ChiaroPoint) { a.x / length, a.y / length } : a;
}

/* A quarter turn: to the right, as seen on screen. */
static inline ChiaroPoint
chiaro_point_turn (ChiaroPoint a)
{
  return (ChiaroPoint) { -a.y, a.x };
}

static inline ChiaroPoint
chiaro_direction (double angle)
{
  return (ChiaroPoint) { cos (angle), sin (angle) };
}

static inline double
chiaro_angle_of (ChiaroPoint way)
{
  return atan2 (way.y, way.x);
}

/* From −π to π. */
static inline double
chiaro_angle_between (double from, double to)
{
  return remainder (to - from, 2 * G_PI);
}

/* The signed angle from one direction to another. */
static inline double
chiaro_turn_between (ChiaroPoint from, ChiaroPoint to)
{
  return atan2 (chiaro_point_cross (from, to), chiaro_point_dot (from, to));
}

static inline double
chiaro_point_distance (ChiaroPoint a, ChiaroPoint b)
{
  return chiaro_point_length (chiaro_point_sub (a, b));
}

static inline gboolean
chiaro_point_equal (ChiaroPoint a, ChiaroPoint b)
{
  return a.x == b.x && a.y == b.y;
}

/* The t in 0..1 at which chiaro_point_mix (a, b, t) comes nearest to p. */
static inline double
chiaro_point_project (ChiaroPoint p, ChiaroPoint a, ChiaroPoint b)
{
  ChiaroPoint along = chiaro_point_sub (b, a);
  double      squared = chiaro_point_dot (along, along);
  double      t = squared > 0 ? chiaro_point_dot (chiaro_point_sub (p, a), along) / squared : 0;

  return CLAMP (t, 0, 1);
}

static inline double
chiaro_segment_distance (ChiaroPoint p, ChiaroPoint a, ChiaroPoint b)
{
  return chiaro_point_distance (p, chiaro_point_mix (a, b, chiaro_point_project (p, a, b)));
}

/* Twice the triangle's signed area. */
static inline double
chiaro_triangle_area2 (ChiaroPoint a, ChiaroPoint b, ChiaroPoint c)
{
  return chiaro_point_cross (chiaro_point_sub (b, a), chiaro_point_sub (c, a));
}

/* Between the segments from `a` to `b` and from `c` to `d`. */
static inline double
chiaro_segments_distance (ChiaroPoint a, ChiaroPoint b, ChiaroPoint c, ChiaroPoint d)
{
  if (chiaro_triangle_area2 (a, b, c) * chiaro_triangle_area2 (a, b, d) < 0 &&
      chiaro_triangle_area2 (c, d, a) * chiaro_triangle_area2 (c, d, b) < 0)
    return 0;

  return fmin (fmin (chiaro_segment_distance (a, c, d), chiaro_segment_distance (b, c, d)),
               fmin (chiaro_segment_distance (c, a, b), chiaro_segment_distance (d, a, b)));
}

static inline ChiaroPoint
chiaro_point_transform (ChiaroPoint p, const ChiaroMatrix *m)
{
  return (ChiaroPoint) { m->xx * p.x + m->xy * p.y + m->x0, m->yx * p.x + m->yy * p.y + m->y0 };
}

static inline void
chiaro_box_add (ChiaroBox *box, ChiaroPoint p)
{
  *box = (ChiaroBox) { MIN (box->x0, p.x), MIN (box->y0, p.y), MAX (box->x1, p.x),
                       MAX (box->y1, p.y) };
}

static inline gboolean
chiaro_box_contains (ChiaroBox box, ChiaroPoint p)
{
  return p.x > box.x0 && p.x < box.x1 && p.y > box.y0 && p.y < box.y1;
}

static inline ChiaroBox
chiaro_box_union (ChiaroBox a, ChiaroBox b)
{
  return (ChiaroBox) { MIN (a.x0, b.x0), MIN (a.y0, b.y0), MAX (a.x1, b.x1), MAX (a.y1, b.y1) };
}

static inline ChiaroBox
chiaro_box_intersect (ChiaroBox a, ChiaroBox b)
{
  return (ChiaroBox) { MAX (a.x0, b.x0), MAX (a.y0, b.y0), MIN (a.x1, b.x1), MIN (a.y1, b.y1) };
}

/* Round two points, and `margin` beyond them. */
static inline ChiaroBox
chiaro_box_around (ChiaroPoint a, ChiaroPoint b, double margin)
{
  return (ChiaroBox) { MIN (a.x, b.x) - margin, MIN (a.y, b.y) - margin, MAX (a.x, b.x) + margin,
                       MAX (a.y, b.y) + margin };
}

static inline ChiaroBox
chiaro_box_grow (ChiaroBox box, double margin)
{
  return (ChiaroBox) { box.x0 - margin, box.y0 - margin, box.x1 + margin, box.y1 + margin };
}

static inline ChiaroBox
chiaro_box_move (ChiaroBox box, ChiaroPoint by)
{
  return (ChiaroBox) { box.x0 + by.x, box.y0 + by.y, box.x1 + by.x, box.y1 + by.y };
}

static inline double
chiaro_box_distance_squared (ChiaroBox box, ChiaroPoint p)
{
  double x = MAX (MAX (box.x0 - p.x, p.x - box.x1), 0),
         y = MAX (MAX (box.y0 - p.y, p.y - box.y1), 0);

  return x * x + y * y;
}

static inline gboolean
chiaro_boxes_overlap (ChiaroBox a, ChiaroBox b)
{
  return (a.x0 <= b.x1) & (b.x0 <= a.x1) & (a.y0 <= b.y1) & (b.y0 <= a.y1);
}

static inline gboolean
chiaro_box_holds (ChiaroBox outer, ChiaroBox inner)
{
  return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
         outer.y1 >= inner.y1;
}

static inline ChiaroPoint
chiaro_box_center (ChiaroBox box)
{
  return (ChiaroPoint) { (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2 };
}

/* The longer side. */
static inline double
chiaro_box_size (ChiaroBox box)
{
  return MAX (box.x1 - box.x0, box.y1 - box.y0);
}
