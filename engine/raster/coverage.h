/* How much of each pixel in a row an outline covers. */
#pragma once

#include "geometry/point.h"

/* Pixels `first` up to `end`, counted from the row's left end, all covered alike. */
typedef struct
{
  int   first, end;
  float coverage;
} ChiaroRun;

typedef struct
{
  int    x, width;    /* the row's place in device space */
  gint64 entering;    /* the winding at its left end */
  gint64 (*cells)[2]; /* what the edges in a pixel add to it, and to those on its right */
  guint64   *touched; /* a bit for each pixel */
  int        first_cell, last_cell; /* round those that are touched */
  ChiaroRun *runs;
  int        n_runs;
} ChiaroCoverage;

void chiaro_coverage_init (ChiaroCoverage *coverage, int x, int width);
void chiaro_coverage_clear (ChiaroCoverage *coverage);

/* Adds the part of an edge that lies in row `y`. The edge is not horizontal, and reaches the row.
 */
void chiaro_coverage_add_edge (ChiaroCoverage *coverage, ChiaroPoint from, ChiaroPoint to, int y);

/* Turns the edges added so far into `runs`, leaving out what is not covered, and starts afresh. */
void chiaro_coverage_finish_row (ChiaroCoverage *coverage);
