/* On a grid of quads, Catmull-Clark's limit is the uniform cubic B-spline. Its boundary rule acts
 * as if the polygon went straight on, by one more edge, at either end. At the outer end that is
 * folded into the weights. At the curve the extra height is left open, because across a slope curve
 * it is the other side's. */
#include "modes/shading/profile.h"

/* Samples of each of the three spans. Derived: the curve is then within 1e-4 of their polyline. */
#define N_SAMPLES 96

static double
evaluate (const double xs[6], int sample, ChiaroLanes *weights)
{
  int    span = MIN (sample / N_SAMPLES, 2);
  double u = (double) sample / N_SAMPLES - span, v = 1 - u, x = 0, all[6] = { 0 };

  all[span] = v * v * v / 6;
  all[span + 1] = (4 - 6 * u * u + 3 * u * u * u) / 6;
  all[span + 2] = (4 - 6 * v * v + 3 * v * v * v) / 6;
  all[span + 3] = u * u * u / 6;
  for (int i = 0; i < 6; i++)
    x += all[i] * xs[i];

  *weights =
      (ChiaroLanes) { (float) all[0], (float) all[1], (float) all[2], (float) (all[3] - all[5]) };
  return x;
}

void
chiaro_profile_init (ChiaroProfile profile, double first, double second)
{
  const double xs[6] = { -first, 0, first, MAX (first, second), 1, 2 - MAX (first, second) };
  ChiaroLanes  before, after;
  double       left = evaluate (xs, 0, &before), right = evaluate (xs, 1, &after);
  int          sample = 1;

  for (int step = 0; step < CHIARO_PROFILE_STEPS; step++)
    {
      double x = (double) step / CHIARO_PROFILE_STEPS;

      while (right < x && sample < 3 * N_SAMPLES)
        {
          left = right;
          before = after;
          right = evaluate (xs, ++sample, &after);
        }
      profile[step] =
          before + (after - before) * (float) (right > left ? (x - left) / (right - left) : 0);
    }

  profile[CHIARO_PROFILE_STEPS] = profile[CHIARO_PROFILE_STEPS + 1] = chiaro_lanes (0);
}
