/* A search for two-sided strokes on a membrane, within an outline that is either free or colored.
 */
#pragma once

#include "fit/grid.h"
#include "fit/search.h"

/* Chosen: the share of the nodes that an outline may take, with those that its colors need. */
#define CHIARO_OUTLINE_SHARE 0.8

typedef struct
{
  ChiaroGrid   grid;
  int          width, height; /* of the canvas */
  ChiaroShape *outline;       /* if it is free; else the knots have it, or it is the canvas */
  gboolean     fills_canvas;
  gboolean     is_opaque; /* within the outline */
  ChiaroSearch search;
} ChiaroAttempt;

/* A GPtrArray that owns one; or for a small search, one of each kind. `cut_out` may be NULL. */
GPtrArray *
chiaro_attempts_new (const ChiaroFitRequest *request, ChiaroGrid grid, const ChiaroShape *cut_out);

/* With its best knots. */
ChiaroScene *chiaro_attempt_make_scene (const ChiaroAttempt *attempt);
ChiaroImage *chiaro_attempt_make_preview (const ChiaroAttempt *attempt);
