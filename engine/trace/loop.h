/* One closed edge of a mask, as measured points. What is covered lies to their right. */
#pragma once

#include "geometry/point.h"

typedef enum
{
  CHIARO_EDGE_CRISP,
  CHIARO_EDGE_SOFT,   /* too blurred to have corners */
  CHIARO_EDGE_STAIRS, /* not antialiased */
  CHIARO_EDGE_WHOLE   /* exactly along the sides of pixels */
} ChiaroEdgeKind;

typedef struct
{
  ChiaroPoint point;
  double      place;     /* the length of the loop up to here */
  float       weight;    /* 1 / the variance of its distance from the true edge */
  float       tolerance; /* px by which a curve may miss it */
  guint8      kind;      /* ChiaroEdgeKind */
  guint8      spoiled;   /* by a corner beside it */
} ChiaroSample;

typedef struct
{
  ChiaroSample *samples;
  int           n_samples;
  double        length;

  /* In px: the mean of the coverage that spills outward or that is missing inward, whichever is
   * less. It is under 0.05 if each pixel holds its exact area, and about 0.15 after resampling. */
  double blur;
} ChiaroLoop;

/* Takes over `samples`, and doubts them by as much as they scatter. Starts at the sharpest bend.
 * The loop is freed with g_free(). */
ChiaroLoop *chiaro_loop_new (ChiaroSample *samples, int n_samples, double blur);

/* Indices wrap round, in both directions. */
static inline ChiaroSample *
chiaro_loop_at (const ChiaroLoop *loop, int i)
{
  while (i >= loop->n_samples)
    i -= loop->n_samples;
  while (i < 0)
    i += loop->n_samples;
  return &loop->samples[i];
}

/* The length from one sample on to another, less than a whole turn later. */
static inline double
chiaro_loop_measure (const ChiaroLoop *loop, int from, int to)
{
  double length = chiaro_loop_at (loop, to)->place - chiaro_loop_at (loop, from)->place;

  return length < 0 ? length + loop->length : length;
}
