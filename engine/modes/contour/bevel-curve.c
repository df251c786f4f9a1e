/* A user's curve is the piecewise cubic of Fritsch and Butland. It has no corner between its ends,
 * which light would show as a ridge, and it never overshoots a point. Beyond its ends it is level.
 */
#include "modes/contour/bevel-curve.h"

static double
secant (const ChiaroPoint *from)
{
  return (from[1].y - from[0].y) / (from[1].x - from[0].x);
}

static double
slope_at (const ChiaroBevelCurve *curve, int i)
{
  const ChiaroPoint *p = &curve->points[i];
  double             before, after, weight;

  if (i == 0 || i == curve->n_points - 1)
    return secant (i == 0 ? p : p - 1);

  before = secant (p - 1);
  after = secant (p);
  weight = (1 + (p[1].x - p[0].x) / (p[1].x - p[-1].x)) / 3;

  return before * after > 0 ? before * after / (weight * after + (1 - weight) * before) : 0;
}

static double
follow_curve (const ChiaroBevelCurve *curve, double s)
{
  const ChiaroPoint *p = curve->points;
  double             run, t;
  int                i = 0;

  if (curve->n_points == 0)
    return s;

  while (i + 2 < curve->n_points && p[i + 1].x <= s)
    i++;
  run = p[i + 1].x - p[i].x;
  t = CLAMP ((s - p[i].x) / run, 0, 1);

  return p[i].y + (p[i + 1].y - p[i].y) * t * t * (3 - 2 * t) +
         run * t * (1 - t) * (slope_at (curve, i) * (1 - t) - slope_at (curve, i + 1) * t);
}

double
chiaro_bevel_level (const ChiaroContourSettings *settings, double s)
{
  s = CLAMP (s, 0, 1);

  switch (settings->profile)
    {
    case CHIARO_BEVEL_TRUNCATED:
      return MIN (2 * s, 1);
    case CHIARO_BEVEL_ROUND:
      return sqrt (s * (2 - s));
    case CHIARO_BEVEL_COVE:
      return 1 - sqrt (1 - s * s);
    case CHIARO_BEVEL_SMOOTH:
      return s * s * (3 - 2 * s);
    case CHIARO_BEVEL_CURVE:
      return follow_curve (&settings->profile_curve, s);
    default:
      return s;
    }
}
