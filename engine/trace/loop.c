#include "trace/loop.h"

#include "base/sort.h"

#include <stdlib.h>

/* Measured: in a loop of fewer samples, corners pass for noise. */
#define MIN_SAMPLES_FOR_NOISE 64

/* In px. Chosen: a longer wave with a greater deviation is part of the shape. */
#define MAX_SCALLOP 0.08

/* Derived: the first quartile of the size of half a third difference of unit Gaussian noise. */
#define UNIT_ROUGHNESS 0.712

/* Chosen: how many values the quartile is taken from, and a tolerance in standard deviations. */
#define NOISE_PROBES    255
#define NOISE_TOLERANCE 3.5

/* How far a sample lies to the left of the chord between those `reach` before and after it. */
static double
bulge (const ChiaroLoop *loop, int i, int reach)
{
  ChiaroPoint before = chiaro_loop_at (loop, i - reach)->point;
  ChiaroPoint chord = chiaro_point_sub (chiaro_loop_at (loop, i + reach)->point, before);

  return chiaro_point_cross (chiaro_point_sub (chiaro_loop_at (loop, i)->point, before),
                             chiaro_point_unit (chord));
}

/* Third differences hardly see a smooth curve, and their first quartile does not see corners. */
static double
measure_noise (const ChiaroLoop *loop, int reach)
{
  double roughness[NOISE_PROBES];
  int    n_probes = MIN (loop->n_samples, NOISE_PROBES);

  for (int k = 0; k < n_probes; k++)
    {
      int i = (int) ((gint64) k * loop->n_samples / n_probes);

      roughness[k] = fabs (bulge (loop, i, reach) - bulge (loop, i + reach, reach));
    }
  qsort (roughness, n_probes, sizeof (double), chiaro_compare_doubles);
  return roughness[n_probes / 4] / UNIT_ROUGHNESS;
}

/* The scallops of a brush's dabs are a few pixels long, and show only over a longer reach. */
static void
allow_for_noise (ChiaroLoop *loop)
{
  double noise = loop->n_samples >= MIN_SAMPLES_FOR_NOISE ? measure_noise (loop, 1) : 0;

  if (loop->n_samples >= 4 * MIN_SAMPLES_FOR_NOISE)
    noise = fmax (noise, fmin (measure_noise (loop, 2), MAX_SCALLOP));

  for (int i = 0; i < loop->n_samples; i++)
    {
      ChiaroSample *sample = &loop->samples[i];

      if (sample->kind == CHIARO_EDGE_STAIRS)
        continue;
      if (sample->weight * noise * noise > 1)
        sample->weight = (float) (1 / (noise * noise));
      sample->tolerance = (float) MAX (sample->tolerance, NOISE_TOLERANCE * noise);
    }
}

/* Of `count` samples, the one after the sharpest bend, as seen over `reach` samples each way. */
static int
find_sharpest (const ChiaroLoop *loop, int first, int count, int reach)
{
  int    sharpest = first;
  double least = INFINITY;

  for (int i = first; i < first + count; i++)
    {
      ChiaroPoint in = chiaro_point_sub (chiaro_loop_at (loop, i - 1)->point,
                                         chiaro_loop_at (loop, i - 1 - reach)->point);
      ChiaroPoint out = chiaro_point_sub (chiaro_loop_at (loop, i + reach)->point,
                                          chiaro_loop_at (loop, i)->point);
      double      cosine = chiaro_point_dot (chiaro_point_unit (in), chiaro_point_unit (out));

      if (cosine < least)
        {
          least = cosine;
          sharpest = i;
        }
    }
  return sharpest;
}

ChiaroLoop *
chiaro_loop_new (ChiaroSample *samples, int n_samples, double blur)
{
  ChiaroLoop  given = { samples, n_samples, 0, blur };
  ChiaroLoop *loop = g_malloc (sizeof *loop + n_samples * sizeof *samples);
  int         reach = CLAMP (n_samples / 8, 1, 4);
  int         start = find_sharpest (&given, find_sharpest (&given, 0, n_samples, reach) - 1, 3, 1);

  *loop = (ChiaroLoop) { (ChiaroSample *) (loop + 1), n_samples, 0, blur };
  for (int i = 0; i < n_samples; i++)
    {
      loop->samples[i] = *chiaro_loop_at (&given, start + i);
      loop->samples[i].place = loop->length;
      loop->length += chiaro_point_distance (loop->samples[i].point,
                                             chiaro_loop_at (&given, start + i + 1)->point);
    }
  g_free (samples);
  allow_for_noise (loop);
  return loop;
}
