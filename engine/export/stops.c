/* The shader is sampled evenly, and more closely where it bends. Douglas and Peucker's method then
 * keeps the samples that a viewer needs, which mixes color and alpha separately, in non-linear
 * sRGB. Nothing here knows of ramps, blend spaces or profiles. A stripe narrower than SPACING can
 * be missed.
 */
#include "export/stops.h"

/* Chosen: with the rounding to eight bits, about one step. */
#define TOLERANCE (0.6f / 255)

/* In px of height: between the first samples, and between the closest. Chosen. */
#define SPACING       (1.0 / 16)
#define LEAST_SPACING (0.25 / CHIARO_PROBE_SCALE)

/* Of the first samples. Chosen. */
#define MIN_SAMPLES 256
#define MAX_SAMPLES 65536

/* Chosen: a smaller jump shows no jagged edge. */
#define LEAST_JUMP (8.0f / 255)

/* Chosen: viewers take minutes over more. */
#define MAX_STOPS 4000

/* How many of the latest gradients are tried before a new one is added. Chosen. */
#define RECENT 16

/* Below this alpha, a color has no hue to speak of. Chosen: above the rounding of floats. */
#define CLEAR 1e-6f

/* Until the end, a stop's offset is its height. */
#define STOP(stops, i) g_array_index (stops, ChiaroStop, i)

static ChiaroStop
take_sample (const ChiaroSlope *slope, double height)
{
  float values[CHIARO_MAX_VALUES] = { (float) height };

  memcpy (values + 1, slope->values, sizeof values - sizeof *values);
  return (ChiaroStop) {
    chiaro_color_straighten (chiaro_probe_shade (slope->probe, slope->group, values)), height
  };
}

static ChiaroLanes
mix (ChiaroStop a, ChiaroStop b, double offset)
{
  double share = b.offset > a.offset ? (offset - a.offset) / (b.offset - a.offset) : 0;

  return a.color + (b.color - a.color) * (float) CLAMP (share, 0, 1);
}

/* Adds the samples after the last one, up to `end`. */
static void
sample_up_to (const ChiaroSlope *slope, GArray *samples, ChiaroStop end)
{
  ChiaroStop start = STOP (samples, samples->len - 1);

  if (end.offset - start.offset > LEAST_SPACING && samples->len < 16 * MAX_SAMPLES)
    {
      ChiaroStop middle = take_sample (slope, (start.offset + end.offset) / 2);

      /* A hard stop at the very middle would pass for a slope, so large changes are split too. */
      if (chiaro_colors_differ (middle.color, mix (start, end, middle.offset)) > TOLERANCE / 4 ||
          chiaro_colors_differ (start.color, end.color) > 16 * TOLERANCE)
        {
          sample_up_to (slope, samples, middle);
          sample_up_to (slope, samples, end);
          return;
        }
    }

  g_array_append_val (samples, end);
}

static void
lend_hue (ChiaroStop *stop, const ChiaroStop *neighbor)
{
  float alpha = stop->color[3];

  if (alpha < CLEAR && neighbor->color[3] >= CLEAR)
    {
      stop->color = neighbor->color;
      stop->color[3] = alpha;
    }
}

GArray *
chiaro_slope_sample (const ChiaroSlope *slope)
{
  GArray    *samples = g_array_new (FALSE, FALSE, sizeof (ChiaroStop));
  double     range = slope->high - slope->low;
  int        n = (int) CLAMP (range / SPACING, MIN_SAMPLES, MAX_SAMPLES);
  ChiaroStop first = take_sample (slope, slope->low);

  g_array_append_val (samples, first);
  for (int i = 1; i <= n && range > 0; i++)
    sample_up_to (slope, samples, take_sample (slope, slope->low + range * i / n));

  for (guint i = 1; i < samples->len; i++)
    {
      lend_hue (&STOP (samples, i), &STOP (samples, i - 1));
      lend_hue (&STOP (samples, i - 1), &STOP (samples, i));
    }

  return samples;
}

/* The sample between two others that is farthest from their mix; or `last`, if all are close. */
static guint
find_worst (const GArray *samples, guint first, guint last)
{
  guint worst = last;
  float greatest = TOLERANCE;

  for (guint i = first + 1; i < last; i++)
    {
      ChiaroStop sample = STOP (samples, i);
      float      error = chiaro_colors_differ (
          sample.color, mix (STOP (samples, first), STOP (samples, last), sample.offset));

      if (error > greatest)
        {
          greatest = error;
          worst = i;
        }
    }

  return worst;
}

/* Stops early once there are too many. */
static GArray *
simplify (const GArray *samples)
{
  GArray            *stops = g_array_new (FALSE, FALSE, sizeof (ChiaroStop));
  g_autoptr (GArray) ends = g_array_new (FALSE, FALSE, sizeof (guint));
  guint              first = 0, last = samples->len - 1;

  g_array_append_val (stops, STOP (samples, 0));
  g_array_append_val (ends, last);
  while (ends->len > 0 && stops->len + ends->len <= 2 * MAX_STOPS)
    {
      guint worst;

      last = g_array_index (ends, guint, ends->len - 1);
      worst = find_worst (samples, first, last);
      if (worst != last)
        {
          g_array_append_val (ends, worst);
          continue;
        }
      g_array_append_val (stops, STOP (samples, last));
      g_array_set_size (ends, ends->len - 1);
      first = last;
    }
  if (ends->len > 0)
    g_clear_pointer (&stops, g_array_unref);

  return stops;
}

static void
sharpen (GArray *stops)
{
  guint n_kept = 0;

  for (guint first = 0, last = 0; first < stops->len; first = ++last)
    {
      ChiaroStop before = STOP (stops, first), after;

      while (last + 1 < stops->len && STOP (stops, last + 1).offset - before.offset <= CHIARO_JUMP)
        last++;
      after = STOP (stops, last);
      before.offset = after.offset = (before.offset + after.offset) / 2;

      STOP (stops, n_kept++) = before;
      if (chiaro_colors_differ (before.color, after.color) > TOLERANCE)
        STOP (stops, n_kept++) = after;
    }
  g_array_set_size (stops, n_kept);
}

static gboolean
is_level (const GArray *stops, guint i)
{
  return chiaro_colors_differ (STOP (stops, i).color, STOP (stops, i + 1).color) <= TOLERANCE / 2;
}

/* Viewers carry the end colors on by themselves. */
static void
trim (GArray *stops, ChiaroSlopeFit *fit)
{
  if (stops->len > 1 && is_level (stops, stops->len - 2))
    g_array_set_size (stops, stops->len - 1);
  if (stops->len > 1 && is_level (stops, 0))
    g_array_remove_index (stops, 0);

  fit->low = STOP (stops, 0).offset;
  fit->high = STOP (stops, stops->len - 1).offset;

  /* Not all of them would do so from a hard stop. */
  if (stops->len > 1 && STOP (stops, 1).offset == fit->low)
    g_array_prepend_vals (stops, &(ChiaroStop) { STOP (stops, 0).color, --fit->low }, 1);
  if (stops->len > 1 && STOP (stops, stops->len - 2).offset == fit->high)
    g_array_append_vals (stops, &(ChiaroStop) { STOP (stops, stops->len - 1).color, ++fit->high },
                         1);

  for (guint i = 0; i < stops->len; i++)
    STOP (stops, i).offset =
        i > 0 ? (STOP (stops, i).offset - fit->low) / (fit->high - fit->low) : 0;
}

static ChiaroLanes
look_up (const GArray *stops, double offset)
{
  guint i = 0;

  for (guint n = stops->len; n > 1; n -= n / 2)
    if (STOP (stops, i + n / 2).offset <= offset)
      i += n / 2;

  return mix (STOP (stops, i), STOP (stops, MIN (i + 1, stops->len - 1)), offset);
}

/* Whether a sample is one of those that a hard stop has been spread over. */
static gboolean
is_in_jump (const GArray *samples, guint i)
{
  return i > 0 && i + 1 < samples->len &&
         STOP (samples, i + 1).offset - STOP (samples, i - 1).offset <= 4 * LEAST_SPACING;
}

/* Whether a gradient, as `fit` places it, has the color of each sample or of a height beside it. */
static gboolean
follows (const ChiaroArtwork *artwork, ChiaroSlopeFit fit, const GArray *samples)
{
  const GArray *stops = artwork->gradients->pdata[fit.gradient];
  double        range = fit.high - fit.low;

  if ((stops->len > 1) != (range > 0))
    return FALSE;

  for (guint i = 0; i < samples->len; i++)
    {
      ChiaroStop sample = STOP (samples, i);
      float      least = 1;

      for (int side = 0; side < 3 && least > 2 * TOLERANCE; side++)
        {
          double height = sample.offset + (side == 2 ? -1 : side) * CHIARO_JUMP;

          least = chiaro_colors_differ (
              sample.color, look_up (stops, range > 0 ? (height - fit.low) / range : 0));
        }
      if (least > 2 * TOLERANCE && ! is_in_jump (samples, i))
        return FALSE;
    }

  return TRUE;
}

gboolean
chiaro_slope_fit (const GArray   *samples,
                  ChiaroArtwork  *artwork,
                  ChiaroSlopeFit *fit,
                  GError        **error)
{
  g_autoptr (GArray) stops = NULL;
  int                n = (int) artwork->gradients->len;

  if (fit->gradient >= 0 && samples->len > 1 && follows (artwork, *fit, samples))
    return TRUE;

  stops = simplify (samples);
  if (stops)
    sharpen (stops);
  if (! stops || stops->len > MAX_STOPS)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The gradient would need more than %d stops. Give it a greater width."),
                        MAX_STOPS);
  trim (stops, fit);

  for (fit->gradient = n - 1; fit->gradient >= MAX (n - RECENT, 0); fit->gradient--)
    if (follows (artwork, *fit, samples))
      return TRUE;

  fit->gradient = n;
  g_ptr_array_add (artwork->gradients, g_steal_pointer (&stops));
  return TRUE;
}

GArray *
chiaro_slope_list_jumps (const ChiaroSlope *slope)
{
  g_autoptr (GArray) samples = chiaro_slope_sample (slope);
  g_autoptr (GArray) stops = simplify (samples);
  GArray            *jumps = g_array_new (FALSE, FALSE, sizeof (double));
  double             last = slope->low;

  if (stops)
    sharpen (stops);
  for (guint i = 1; stops && i < stops->len; i++)
    {
      ChiaroStop below = STOP (stops, i - 1), above = STOP (stops, i);

      if (below.offset == above.offset &&
          chiaro_colors_differ (below.color, above.color) > LEAST_JUMP &&
          fmin (above.offset - last, slope->high - above.offset) > 2 * CHIARO_JUMP)
        {
          last = above.offset;
          g_array_append_val (jumps, last);
        }
    }

  return jumps;
}
