/* Lines and circles that fit weighted points best, from sums that grow a point at a time. */
#pragma once

#include "trace/loop.h"

/* Where bend |p - origin|² + normal . (p - origin) + offset is 0. It is scaled so that the left
 * side is near the distance, and is a line if `bend` is 0. */
typedef struct
{
  ChiaroPoint origin, normal;
  double      bend, offset;
} ChiaroCircle;

/* Weighted sums, in which x and y are taken from `origin` and z is x² + y². */
typedef struct
{
  ChiaroPoint origin;
  double      w, x, y, xx, xy, yy, xz, yz, zz;
} ChiaroMoments;

static inline void
chiaro_moments_add (ChiaroMoments *m, const ChiaroSample *sample)
{
  ChiaroPoint p = chiaro_point_sub (sample->point, m->origin);
  double      w = sample->weight, z = chiaro_point_dot (p, p);

  m->w += w;
  m->x += w * p.x;
  m->y += w * p.y;
  m->xx += w * p.x * p.x;
  m->xy += w * p.x * p.y;
  m->yy += w * p.y * p.y;
  m->xz += w * p.x * z;
  m->yz += w * p.y * z;
  m->zz += w * z * z;
}

ChiaroMoments chiaro_moments_of (const ChiaroLoop *loop, int first, int count);

/* Both return the weighted sum of squared distances. The result may be NULL. */
double chiaro_fit_line (const ChiaroMoments *moments, ChiaroCircle *line);
double chiaro_fit_circle (const ChiaroMoments *moments, ChiaroCircle *circle);

/* Signed. `across`, unless NULL, gets the direction in which it grows. */
double chiaro_circle_distance (const ChiaroCircle *circle, ChiaroPoint p, ChiaroPoint *across);

ChiaroPoint chiaro_circle_nearest (const ChiaroCircle *circle, ChiaroPoint p);

/* Whether it passes within the tolerance of each of some samples, and `allowance` more. */
gboolean chiaro_circle_fits (const ChiaroCircle *circle,
                             const ChiaroLoop   *loop,
                             int                 first,
                             int                 count,
                             double              allowance);

/* Moves `p` to a crossing near it. FALSE if there is none. */
gboolean chiaro_circles_cross (const ChiaroCircle *a, const ChiaroCircle *b, ChiaroPoint *p);
