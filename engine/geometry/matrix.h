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
