/* Where strokes cross the lines between the centers of neighboring pixels. */
#pragma once

#include "fit/knots.h"
#include "fit/laplace.h"

/* Measured: a segment takes about as long as so many pixels of a sweep. */
#define CHIARO_SEGMENT_WORK 400

/* Pairs are for the pixel before the cut, and for the one after it. */
typedef struct
{
  int   pixels[2]; /* one may be in the margin */
  int   axis;      /* 0 between columns, 1 between rows */
  int   place;     /* the first pixel's column, or row */
  float gaps[2];   /* from the cut to their centers; they add up to 1 */
  float ties[2];   /* 0 where another cut is nearer */

  int   segment;
  float t, share;  /* its parameter there, and its share of the length */
  float normal[2]; /* to its right */
  float length;    /* of stroke that the cut stands for; 0 if that runs nearly along the axis */

  ChiaroLanes colors[2]; /* on the stroke's left and right */
  float       blur;

  /* Antialiasing: the shares of the jump from left to right that some pixels in line get. */
  int   first_fringe, n_fringe; /* counted from the pixel before the cut */
  float fringe[4];
} ChiaroCut;

typedef struct
{
  ChiaroCut *all;
  int        n, capacity;
  int       *firsts;  /* of each segment's cuts, and the end of the last */
  float     *lengths; /* of each segment */
  int (*nearest)[4];  /* for each pixel and direction, 1 + a cut */
} ChiaroCuts;

void chiaro_cuts_clear (ChiaroCuts *cuts);

/* Mends the last cuts in `laplace`, and makes those of `knots`. `cuts` is all zeros at first. */
void chiaro_cuts_find (ChiaroCuts *cuts, const GArray *knots, ChiaroLaplace *laplace);

/* The side of the stroke on which one of the two pixels lies. */
static inline int
chiaro_cut_get_side (const ChiaroCut *cut, int pixel)
{
  return pixel == (cut->normal[cut->axis] > 0);
}

static inline int
chiaro_cut_find_fringe (const ChiaroCut *cut, int i)
{
  return cut->pixels[0] + (cut->first_fringe + i) * (cut->pixels[1] - cut->pixels[0]);
}
