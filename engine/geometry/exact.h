/* Arithmetic that never errs in sign, for points whose differences are exact, as on a grid. */
#pragma once

#include "geometry/point.h"

/* The cross product, right to a few units in its last place, and 0 only if it truly is. */
static inline double
chiaro_exact_cross (ChiaroPoint a, ChiaroPoint b)
{
  double p = a.x * b.y, q = a.y * b.x;

  /* Where digits cancel, Kahan's method adds back the rounding of the products. */
  return 4 * fabs (p - q) >= fabs (p) ? p - q : fma (a.x, b.y, -q) - fma (a.y, b.x, -q);
}

/* As chiaro_triangle_area2(). */
static inline double
chiaro_exact_area2 (ChiaroPoint a, ChiaroPoint b, ChiaroPoint c)
{
  return chiaro_exact_cross (chiaro_point_sub (b, a), chiaro_point_sub (c, a));
}

/* By x, and then by y. */
static inline gboolean
chiaro_point_precedes (ChiaroPoint a, ChiaroPoint b)
{
  return a.x < b.x || (a.x == b.x && a.y < b.y);
}
