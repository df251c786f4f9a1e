/* Gives a roof's faces their gradients: one each, or under light one for each wedge. */
#pragma once

#include "modes/contour/export-directions.h"

/* Chosen: the file is then some 50 MB. */
#define CHIARO_MAX_FACES 200000

typedef struct
{
  const ChiaroFacePlane *plane;
  int                    band;
} ChiaroFace;

typedef struct
{
  const GArray    *bands;    /* ChiaroSlope */
  const GPtrArray *tiles;    /* as in export/tiles.h */
  const GArray    *faces;    /* for each, its ChiaroFace */
  const GPtrArray *overlaps; /* and the polygons to paint */
} ChiaroTiling;

/* Adds the panels and their gradients. */
gboolean chiaro_wedges_paint (ChiaroArtwork       *artwork,
                              const ChiaroTiling  *tiling,
                              const ChiaroMonitor *monitor,
                              GError             **error);

/* Reports that CHIARO_MAX_FACES has been passed, and returns FALSE. */
gboolean chiaro_fail_too_many_faces (GError **error);
