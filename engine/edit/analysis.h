/* The inside of ChiaroAnalysis. */
#pragma once

#include "chiaro-edit.h"
#include "geometry/polyline.h"

struct ChiaroAnalysis
{
  GPtrArray     *areas; /* bottom first */
  gpointer       facts; /* the mode's own, or NULL */
  GDestroyNotify free_facts;
};

/* An array that owns ChiaroPolylines. */
GPtrArray *chiaro_polylines_new (void);

ChiaroAnalysis *chiaro_analysis_new (void);
ChiaroArea     *chiaro_analysis_add_area (ChiaroAnalysis *analysis);
gboolean        chiaro_area_contains (const ChiaroArea *area, ChiaroPoint p);
