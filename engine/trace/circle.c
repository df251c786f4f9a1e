/* Circles are fitted by Taubin's method, which stays exact as the radius grows without bound. */
#include "trace/circle.h"

/* In px². Chosen: points that spread less than this give no direction. */
#define MIN_SPREAD 1e-9

/* In px: a point this near two circles is where they cross. Chosen: far below any fit's error. */
#define ON_BOTH 1e-7

/* Of the angle between two circles. Chosen: at less, their crossing is too uncertain to use. */
#define LEAST_SINE 1e-3

ChiaroMoments
chiaro_moments_of (const ChiaroLoop *loop, int first, int count)
{
  ChiaroMoments moments = { .origin = chiaro_loop_at (loop, first)->point };

  for (int i = 0; i < count; i++)
    chiaro_moments_add (&moments, chiaro_loop_at (loop, first + i));
  return moments;
}

/* The same as means, taken from the centroid. */
static ChiaroMoments
center (const ChiaroMoments *m)
{
  double s = 1 / m->w, x = m->x * s, y = m->y * s, r = x * x + y * y;
  double xx = m->xx * s, xy = m->xy * s, yy = m->yy * s, z = xx + yy;
  double xz = m->xz * s, yz = m->yz * s;

  return (ChiaroMoments) {
    .origin = { m->origin.x + x, m->origin.y + y },
    .xx = xx - x * x,
    .xy = xy - x * y,
    .yy = yy - y * y,
    .xz = xz - x * z - 2 * (x * xx + y * xy) + 2 * x * r,
    .yz = yz - y * z - 2 * (x * xy + y * yy) + 2 * y * r,
    .zz = m->zz * s - 4 * (x * xz + y * yz) + 4 * (x * x * xx + 2 * x * y * xy + y * y * yy) +
          2 * r * z - 3 * r * r,
  };
}

double
chiaro_fit_line (const ChiaroMoments *moments, ChiaroCircle *line)
{
  ChiaroMoments m = center (moments);
  double        half = (m.xx - m.yy) / 2;
  double        least = (m.xx + m.yy) / 2 - sqrt (half * half + m.xy * m.xy);

  if (line)
    {
      ChiaroPoint normal = chiaro_point_unit (half > 0 ? (ChiaroPoint) { -m.xy, m.xx - least }
                                                       : (ChiaroPoint) { m.yy - least, -m.xy });

      *line =
          (ChiaroCircle) { m.origin, normal.x || normal.y ? normal : (ChiaroPoint) { 1, 0 }, 0, 0 };
    }
  return MAX (least, 0) * moments->w;
}

/* The mean squared distance is the least eigenvalue of the covariance of x, y and a scaled z. */
double
chiaro_fit_circle (const ChiaroMoments *moments, ChiaroCircle *circle)
{
  ChiaroMoments m = center (moments);
  double        z = m.xx + m.yy, scale = 0.5 / sqrt (MAX (z, MIN_SPREAD));
  double        a = m.xx, b = m.yy, c = (m.zz - z * z) * scale * scale;
  double        ab = m.xy, ac = m.xz * scale, bc = m.yz * scale;
  double        minors = a * b - ab * ab + a * c - ac * ac + b * c - bc * bc, trace = a + b + c;
  double determinant = a * (b * c - bc * bc) - ab * (ab * c - bc * ac) + ac * (ab * bc - b * ac);
  double least = 0;

  if (minors < MIN_SPREAD)
    return chiaro_fit_line (moments, circle);

  /* Newton's method climbs to the least root from below. */
  for (int i = 0; i < (circle ? 8 : 2); i++)
    least += (determinant - least * (minors - least * (trace - least))) /
             MAX (minors - least * (2 * trace - 3 * least), MIN_SPREAD);

  if (circle)
    {
      double        p = a - least, q = b - least, r = c - least;
      double        adjugate[3][3] = { { q * r - bc * bc, ac * bc - ab * r, ab * bc - ac * q },
                                       { ac * bc - ab * r, p * r - ac * ac, ab * ac - p * bc },
                                       { ab * bc - ac * q, ab * ac - p * bc, p * q - ab * ab } };
      int           k = adjugate[1][1] > adjugate[0][0];
      const double *v = adjugate[adjugate[2][2] > adjugate[k][k] ? 2 : k];
      double        size = sqrt (v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);

      if (! (size > 0))
        return chiaro_fit_line (moments, circle);
      *circle = (ChiaroCircle) {
        m.origin, { v[0] / size, v[1] / size }, v[2] / size * scale, -v[2] / size * scale * z
      };
    }
  return MAX (least, 0) * moments->w;
}

double
chiaro_circle_distance (const ChiaroCircle *circle, ChiaroPoint p, ChiaroPoint *across)
{
  ChiaroPoint q = chiaro_point_sub (p, circle->origin);
  ChiaroPoint slope = chiaro_point_step (circle->normal, q, 2 * circle->bend);
  double value = circle->bend * chiaro_point_dot (q, q) + chiaro_point_dot (circle->normal, q) +
                 circle->offset;

  if (across)
    *across = chiaro_point_unit (slope);
  return 2 * value / (1 + chiaro_point_length (slope));
}

ChiaroPoint
chiaro_circle_nearest (const ChiaroCircle *circle, ChiaroPoint p)
{
  ChiaroPoint across;
  double      distance = chiaro_circle_distance (circle, p, &across);

  return chiaro_point_step (p, across, -distance);
}

gboolean
chiaro_circle_fits (const ChiaroCircle *circle,
                    const ChiaroLoop   *loop,
                    int                 first,
                    int                 count,
                    double              allowance)
{
  for (int i = first; i < first + count; i++)
    {
      const ChiaroSample *sample = chiaro_loop_at (loop, i);

      if (! (fabs (chiaro_circle_distance (circle, sample->point, NULL)) <=
             sample->tolerance + allowance))
        return FALSE;
    }
  return TRUE;
}

gboolean
chiaro_circles_cross (const ChiaroCircle *a, const ChiaroCircle *b, ChiaroPoint *p)
{
  for (int i = 0; i < 12; i++)
    {
      ChiaroPoint u, v;
      double      s = chiaro_circle_distance (a, *p, &u), t = chiaro_circle_distance (b, *p, &v);
      double      sine = chiaro_point_cross (u, v);

      if (fabs (s) + fabs (t) < ON_BOTH)
        return TRUE;
      if (fabs (sine) < LEAST_SINE)
        break;
      p->x -= (s * v.y - t * u.y) / sine;
      p->y -= (t * u.x - s * v.x) / sine;
    }
  return FALSE;
}
