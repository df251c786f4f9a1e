/* Each level is the gradient under a box filter, so hard stops, the jump of a repeat and the ends
 * of a gradient that is not extended are all antialiased. A pixel takes the nearest level, whose
 * width is within a fifth of its own. */
#include "modes/paint/table.h"

#include "color/fish.h"
#include "color/ramp-filter.h"

/* Derived: interpolating so many entries to a footprint misses the filtered gradient by at most
 * 1/64 of a hard stop's contrast, and by far less elsewhere. */
#define ENTRIES_PER_FOOTPRINT 16

/* In footprints. Derived: if no change of color is shorter than GENTLE, two entries to a footprint
 * miss by under 1/255; and if none is shorter than VERY_GENTLE, so does any narrower filter. */
#define GENTLE      16
#define VERY_GENTLE 128

/* Chosen: the finest level then has 4 MB. A longer gradient's hard stops are a little soft. */
#define LEAST_FOOTPRINT (1.0 / 16384)

/* Derived: a box this wide gives the mean of a repeated or reflected gradient. */
#define MOST_FOOTPRINT 2

typedef struct
{
  const ChiaroGradientSpec *spec;
  ChiaroRampFilter         *filter;
} Mean;

/* Between two positions of the gradient as it is painted. */
static ChiaroLanes
integrate (const Mean *mean, double a, double b, gboolean mirrors)
{
  ChiaroLanes color;

  if (mirrors != (mean->spec->reverse != 0))
    chiaro_ramp_filter_mean (mean->filter, 1 - b, 1 - a, (float *) &color);
  else
    chiaro_ramp_filter_mean (mean->filter, a, b, (float *) &color);

  return color * (float) (b - a);
}

static ChiaroLanes
find_mean (const Mean *mean, double a, double b)
{
  const ChiaroGradientSpec *spec = mean->spec;
  ChiaroLanes               sum = chiaro_lanes (0);

  if (spec->spread == CHIARO_SPREAD_PAD)
    {
      double from = spec->extends[0] ? a : MAX (a, 0), to = spec->extends[1] ? b : MIN (b, 1);

      if (from < to)
        sum = integrate (mean, from, to, FALSE);
      return sum / (float) (b - a);
    }

  for (int turn = (int) floor (a); turn < b; turn++)
    sum += integrate (mean, MAX (a - turn, 0), MIN (b - turn, 1),
                      spec->spread == CHIARO_SPREAD_REFLECT && turn % 2 != 0);

  return sum / (float) (b - a);
}

static double
get_footprint (const ChiaroGradientTable *table, int level)
{
  return MIN (table->least * exp2 (level / 2.0), MOST_FOOTPRINT);
}

/* The least length over which the color runs evenly; 0 if it jumps or curves. */
static double
find_shortest_change (const ChiaroGradientSpec *spec)
{
  const ChiaroSegment *segments = spec->ramp->segments;
  double               shortest = 1;

  if (spec->spread == CHIARO_SPREAD_REPEAT ||
      (spec->spread == CHIARO_SPREAD_PAD && ! (spec->extends[0] && spec->extends[1])))
    return 0;

  for (const ChiaroSegment *s = segments; s < segments + spec->ramp->n_segments; s++)
    {
      if (s->easing != CHIARO_EASING_LINEAR || chiaro_segment_is_hsv (s) ||
          (s > segments && ! chiaro_color_equal (s[-1].right_color, s->left_color)))
        return 0;
      shortest = MIN (shortest, 2 * MIN (s->middle - s->left, s->right - s->middle));
    }

  /* Elsewhere, dark colors change much faster than their positions. */
  return spec->space == CHIARO_BLEND_PERCEPTUAL ? shortest : shortest / GENTLE;
}

/* All but its colors. */
static ChiaroGradientLevel
lay_out (const ChiaroGradientTable *table, double footprint, double shortest)
{
  double margin = table->period > 0 ? 0 : footprint / 2;
  double length = MAX (table->period, 1) + 2 * margin;
  double last =
      ceil (length / footprint * (shortest >= GENTLE * footprint ? 2 : ENTRIES_PER_FOOTPRINT));

  return (ChiaroGradientLevel) { { NULL, (float) last },
                                 (float) (margin * last / length),
                                 (float) (last / length),
                                 (float) (footprint / 2 + length / last) };
}

void
chiaro_gradient_table_init (ChiaroGradientTable      *table,
                            const ChiaroGradientSpec *spec,
                            double                    least,
                            double                    most,
                            const Babl               *format)
{
  g_autoptr (ChiaroRampFilter) filter = chiaro_ramp_filter_new (spec->ramp, spec->space);
  g_autofree ChiaroLanes      *means = NULL;
  gsize                        n_entries = 0;
  double                       shortest = find_shortest_change (spec);

  *table = (ChiaroGradientTable) {
    .least = fmin (fmax (least, LEAST_FOOTPRINT), MOST_FOOTPRINT),
    .period = spec->spread == CHIARO_SPREAD_REFLECT ? 2 : spec->spread == CHIARO_SPREAD_REPEAT,
  };
  table->n_levels =
      shortest >= VERY_GENTLE * most
          ? 1
          : 1 + (int) lround (2 * log2 (fmax (fmin (most, MOST_FOOTPRINT) / table->least, 1)));
  for (int k = 0; k < table->n_levels; k++)
    {
      table->levels[k] = lay_out (table, get_footprint (table, k), shortest);
      n_entries += (gsize) table->levels[k].colors.last + 2;
    }

  means = g_new (ChiaroLanes, n_entries + 1);
  table->entries = g_new (float, 4 * n_entries + 1);
  n_entries = 0;
  for (int k = 0; k < table->n_levels; k++)
    {
      ChiaroGradientLevel *level = &table->levels[k];
      double               reach = get_footprint (table, k) / 2;

      level->colors.colors = table->entries + 4 * n_entries;
      for (int i = 0, last = (int) level->colors.last; i <= last + 1; i++)
        {
          double t = ((double) MIN (i, last) - level->origin) / level->density;

          /* Rounding must not let anything show beyond an end. */
          if (table->period == 0 && (i == 0 || i >= last))
            t += i == 0 ? -reach : reach;
          means[n_entries++] = find_mean (&(Mean) { spec, filter }, t - reach, t + reach);
        }
    }
  chiaro_fish_process (chiaro_fish (chiaro_ramp_filter_get_format (filter), format), means,
                       table->entries, (long) n_entries);
}

void
chiaro_gradient_table_clear (ChiaroGradientTable *table)
{
  g_free (table->entries);
}
