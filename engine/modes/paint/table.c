/* Each level is the gradient under a box filter, so hard stops, the jump of a repeat and the ends
 * of a gradient that is not extended are all antialiased. A pixel takes the nearest level, whose
 * width is within a fifth of its own. */
#include "modes/paint/table.h"

#include "color/ramp-filter.h"
#include "color/tabulate.h"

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
  double                    footprints[CHIARO_MAX_FOOTPRINTS];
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

static ChiaroTableRange
choose_range (const ChiaroGradientTable *table, double footprint, double shortest)
{
  double margin = table->period > 0 ? 0 : footprint / 2, end = MAX (table->period, 1);
  int    density = shortest >= GENTLE * footprint ? 2 : ENTRIES_PER_FOOTPRINT;

  return (ChiaroTableRange) { -margin, end + margin,
                              (int) ceil ((end + 2 * margin) / footprint * density) };
}

static ChiaroLanes
get_entry (int level, double t, gconstpointer data)
{
  const Mean *mean = data;
  double      reach = mean->footprints[level] / 2;

  /* Rounding must not let anything show beyond an end. */
  if (mean->spec->spread == CHIARO_SPREAD_PAD && (t <= -reach || t >= 1 + reach))
    t += copysign (reach, t);

  return find_mean (mean, t - reach, t + reach);
}

void
chiaro_gradient_table_init (ChiaroGradientTable      *table,
                            const ChiaroGradientSpec *spec,
                            double                    least,
                            double                    most,
                            const Babl               *format)
{
  g_autoptr (ChiaroRampFilter) filter = chiaro_ramp_filter_new (spec->ramp, spec->space);
  Mean                         mean = { .spec = spec, .filter = filter };
  ChiaroTableRange             ranges[CHIARO_MAX_FOOTPRINTS];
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
      mean.footprints[k] = MIN (table->least * exp2 (k / 2.0), MOST_FOOTPRINT);
      ranges[k] = choose_range (table, mean.footprints[k], shortest);
    }

  table->block =
      chiaro_color_tables_new (ranges, table->n_levels, get_entry, &mean,
                               chiaro_fish (chiaro_ramp_filter_get_format (filter), format), 1);
  for (int k = 0; k < table->n_levels; k++)
    table->levels[k] =
        (ChiaroGradientLevel) { table->block[k],
                                (float) (mean.footprints[k] / 2 + 1 / table->block[k].density) };
}

void
chiaro_gradient_table_free (gpointer table)
{
  g_free (((ChiaroGradientTable *) table)->block);
  g_free (table);
}

void
chiaro_gradient_spec_free (gpointer spec)
{
  chiaro_ramp_unref (((ChiaroGradientSpec *) spec)->ramp);
  g_free (spec);
}
