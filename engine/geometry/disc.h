/* The largest empty disc that touches a curve at a `foot`, and has its center along the normal
 * there. That center is on the medial axis. Start with the greatest radius of interest, and let
 * each obstacle shrink the disc, by a closed form and in any order. Which obstacles count is the
 * caller's choice. */
#pragma once

#include "geometry/point.h"

/* In px: nearer than this, a point is on a line. Derived: above rounding, and below any gap that
 * noding leaves. */
#define CHIARO_DISC_TOUCHING 1e-6

/* For a point at the `squared` distance from the foot, and `depth` along the normal. Returns
 * whether the disc shrank. */
static inline gboolean
chiaro_disc_avoid_point (double *radius, double squared, double depth)
{
  if (! (squared < 2 * depth * *radius))
    return FALSE;

  *radius = squared / (2 * depth);
  return TRUE;
}

/* The radius that a segment leaves, on either of its sides; INFINITY if it is not in the way. `way`
 * has a length of 1. `contact` gets the point at which the disc touches it. */
static inline double
chiaro_disc_fit_segment (ChiaroPoint  foot,
                         ChiaroPoint  normal,
                         ChiaroPoint  start,
                         ChiaroPoint  way,
                         double       length,
                         ChiaroPoint *contact)
{
  ChiaroPoint from = chiaro_point_sub (foot, start);
  double      height = chiaro_point_cross (way, from), radius = INFINITY;
  double      closing = 1 - copysign (1, height) * chiaro_point_cross (way, normal);

  if (fabs (height) > CHIARO_DISC_TOUCHING && closing > 0)
    {
      double along =
          chiaro_point_dot (chiaro_point_step (from, normal, fabs (height) / closing), way);

      if (along >= 0 && along <= length)
        {
          *contact = chiaro_point_step (start, way, along);
          return fabs (height) / closing;
        }
    }

  for (int end = 0; end < 2; end++)
    {
      ChiaroPoint point = chiaro_point_step (start, way, end * length),
                  to = chiaro_point_sub (point, foot);
      double depth = chiaro_point_dot (to, normal);

      if (depth > CHIARO_DISC_TOUCHING &&
          chiaro_disc_avoid_point (&radius, chiaro_point_dot (to, to), depth))
        *contact = point;
    }

  return radius;
}
