/* A gradient's colors, averaged over any pixel's stretch of it. */
#pragma once

#include "color/ramp.h"
#include "color/table.h"

#define CHIARO_MAX_FOOTPRINTS 40

/* What turns a position into a color. */
typedef struct
{
  ChiaroRamp      *ramp;
  ChiaroBlendSpace space;
  ChiaroSpread     spread;
  gboolean         reverse;
  gboolean         extends[2]; /* whether it is painted before 0, and after 1 */
} ChiaroGradientSpec;

typedef struct
{
  ChiaroColorTable colors; /* by wrapped position */
  float            reach;  /* of an entry's filter, to either side, and on to the next entry */
} ChiaroGradientLevel;

/* Level k is for a footprint of `least` times the square root of 2^k. */
typedef struct
{
  ChiaroGradientLevel levels[CHIARO_MAX_FOOTPRINTS];
  int                 n_levels;
  double              least;
  double              period; /* or 0 */
  ChiaroColorTable   *block;  /* holds the colors of all levels */
} ChiaroGradientTable;

/* For pixels that span from `least` to `most` of the gradient. */
void chiaro_gradient_table_init (ChiaroGradientTable      *table,
                                 const ChiaroGradientSpec *spec,
                                 double                    least,
                                 double                    most,
                                 const Babl               *format);

/* For shaders: each frees a block that starts with a table, or with a spec that holds its ramp. */
void chiaro_gradient_table_free (gpointer table);
void chiaro_gradient_spec_free (gpointer spec);

/* The level for a footprint whose square is `ratio` times that of the least. */
static inline int
chiaro_gradient_table_choose (const ChiaroGradientTable *table, float ratio)
{
  union
  {
    float   value;
    guint32 bits;
  } scaled = { ratio * (float) G_SQRT2 };
  int level = (int) (scaled.bits >> 23 & 255) - 127;

  return CLAMP (level, 0, table->n_levels - 1);
}

static inline float
chiaro_gradient_table_wrap (const ChiaroGradientTable *table, double t)
{
  double turns;

  if (table->period == 0)
    return (float) t;

  /* Faster than floor() on a baseline CPU. Adding and taking away 1.5 times 2^52 rounds. */
  turns = t / table->period - 0.5 + 0x1.8p52;
  return (float) (t - (turns - 0x1.8p52) * table->period);
}
