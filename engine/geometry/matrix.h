/* Arithmetic on affine transforms. */
#pragma once

#include "geometry/point.h"

#define CHIARO_IDENTITY ((ChiaroMatrix) { 1, 0, 0, 1, 0, 0 })

static inline ChiaroMatrix
chiaro_matrix_translation (ChiaroPoint by)
{
  return (ChiaroMatrix) { 1, 0, 0, 1, by.x, by.y };
}

/* Takes one box to the other. Along a side of no length it only moves. */
static inline ChiaroMatrix
chiaro_matrix_between (ChiaroBox from, ChiaroBox to)
{
  double x = from.x1 > from.x0 && to.x1 > to.x0 ? (to.x1 - to.x0) / (from.x1 - from.x0) : 1;
  double y = from.y1 > from.y0 && to.y1 > to.y0 ? (to.y1 - to.y0) / (from.y1 - from.y0) : 1;

  return (ChiaroMatrix) { x, 0, 0, y, to.x0 - x * from.x0, to.y0 - y * from.y0 };
}

static inline double
chiaro_matrix_determinant (ChiaroMatrix m)
{
  return m.xx * m.yy - m.xy * m.yx;
}

static inline gboolean
chiaro_matrices_are_equal (ChiaroMatrix a, ChiaroMatrix b)
{
  return a.xx == b.xx && a.yx == b.yx && a.xy == b.xy && a.yy == b.yy && a.x0 == b.x0 &&
         a.y0 == b.y0;
}

static inline gboolean
chiaro_matrix_is_identity (ChiaroMatrix m)
{
  return chiaro_matrices_are_equal (m, CHIARO_IDENTITY);
}

/* Whether an upright box stays one. */
static inline gboolean
chiaro_matrix_keeps_boxes (ChiaroMatrix m)
{
  return (m.xy == 0 && m.yx == 0) || (m.xx == 0 && m.yy == 0);
}

/* What it does to lengths, on average. */
static inline double
chiaro_matrix_scale (ChiaroMatrix m)
{
  return sqrt (fabs (chiaro_matrix_determinant (m)));
}

/* First `a`, and then `b`. */
static inline ChiaroMatrix
chiaro_matrix_then (ChiaroMatrix a, ChiaroMatrix b)
{
  ChiaroPoint origin = chiaro_point_transform ((ChiaroPoint) { a.x0, a.y0 }, &b);

  return (ChiaroMatrix) { b.xx * a.xx + b.xy * a.yx,
                          b.yx * a.xx + b.yy * a.yx,
                          b.xx * a.xy + b.xy * a.yy,
                          b.yx * a.xy + b.yy * a.yy,
                          origin.x,
                          origin.y };
}

/* Clockwise on the screen, in radians. Quarter turns are exact. */
static inline ChiaroMatrix
chiaro_matrix_rotation (double angle)
{
  double c = fabs (cos (angle)) < DBL_EPSILON ? 0 : cos (angle);
  double s = fabs (sin (angle)) < DBL_EPSILON ? 0 : sin (angle);

  return (ChiaroMatrix) { c, s, -s, c, 0, 0 };
}

/* What `m` does about the origin, about `center` instead. */
static inline ChiaroMatrix
chiaro_matrix_about (ChiaroMatrix m, ChiaroPoint center)
{
  return chiaro_matrix_then (
      chiaro_matrix_then (chiaro_matrix_translation ((ChiaroPoint) { -center.x, -center.y }), m),
      chiaro_matrix_translation (center));
}

/* Not finite unless the determinant is a normal number. */
static inline ChiaroMatrix
chiaro_matrix_invert (ChiaroMatrix m)
{
  double d = chiaro_matrix_determinant (m);

  return chiaro_matrix_then (chiaro_matrix_translation ((ChiaroPoint) { -m.x0, -m.y0 }),
                             (ChiaroMatrix) { m.yy / d, -m.yx / d, -m.xy / d, m.xx / d, 0, 0 });
}

static inline ChiaroBox
chiaro_box_transform (ChiaroBox box, const ChiaroMatrix *m)
{
  ChiaroBox result = CHIARO_BOX_EMPTY;

  for (int i = 0; i < 4; i++)
    chiaro_box_add (&result,
                    chiaro_point_transform (
                        (ChiaroPoint) { i % 2 ? box.x0 : box.x1, i / 2 ? box.y0 : box.y1 }, m));

  return result;
}

static inline ChiaroBox
chiaro_rect_to_box (ChiaroRect rect)
{
  return (ChiaroBox) { rect.x, rect.y, (double) rect.x + rect.width,
                       (double) rect.y + rect.height };
}

/* The whole pixels that it touches. */
static inline ChiaroRect
chiaro_box_round_out (ChiaroBox box)
{
  return (ChiaroRect) { (int) floor (box.x0), (int) floor (box.y0),
                        (int) (ceil (box.x1) - floor (box.x0)),
                        (int) (ceil (box.y1) - floor (box.y0)) };
}

/* The number of a pixel, among those of `rect`. */
static inline gsize
chiaro_rect_locate (ChiaroRect rect, int x, int y)
{
  return (gsize) (y - rect.y) * rect.width + (x - rect.x);
}

/* If they do not meet, a side is 0 or less. */
static inline ChiaroRect
chiaro_rect_intersect (ChiaroRect a, ChiaroRect b)
{
  int x = MAX (a.x, b.x), y = MAX (a.y, b.y);

  return (ChiaroRect) { x, y, MIN (a.x + a.width, b.x + b.width) - x,
                        MIN (a.y + a.height, b.y + b.height) - y };
}

static inline ChiaroRect
chiaro_rect_union (ChiaroRect a, ChiaroRect b)
{
  return chiaro_box_round_out (chiaro_box_union (chiaro_rect_to_box (a), chiaro_rect_to_box (b)));
}
