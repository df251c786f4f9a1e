/* Asks a sheet's own shader for single colors. Any thread may use a probe. */
#pragma once

#include "base/lanes.h"
#include "geometry/box-tree.h"
#include "raster/surface.h"

/* The magnification for which shaders filter. Chosen: a hard stop is found to 1/64 px. */
#define CHIARO_PROBE_SCALE 64

typedef struct
{
  const ChiaroSheet *sheet;
  gpointer           prepared;
  ChiaroBoxTree     *facets;
} ChiaroProbe;

/* `format` is as in ChiaroShaderContext. */
ChiaroProbe *chiaro_probe_new (const ChiaroSheet *sheet, const Babl *format);
void         chiaro_probe_free (ChiaroProbe *probe);

/* For one of each of the sheet's values. */
ChiaroLanes chiaro_probe_shade (const ChiaroProbe *probe, int group, const float *values);

/* At `p`, or else at the nearest point of a facet. `found` is room for ints. */
ChiaroLanes chiaro_probe_sample (const ChiaroProbe *probe, ChiaroPoint p, GArray *found);

static inline void
chiaro_sheet_get_corners (const ChiaroSheet *sheet, int facet, ChiaroPoint corners[3])
{
  for (int k = 0; k < 3; k++)
    corners[k] = g_array_index (sheet->points, ChiaroPoint,
                                g_array_index (sheet->facets, ChiaroFacet, facet).corners[k]);
}

static inline const float *
chiaro_sheet_get_values (const ChiaroSheet *sheet, gsize point)
{
  return (const float *) sheet->values->data + point * sheet->n_values;
}

static inline ChiaroBox
chiaro_corners_bounds (const ChiaroPoint corners[3])
{
  ChiaroBox box = chiaro_box_around (corners[0], corners[1], 0);

  chiaro_box_add (&box, corners[2]);
  return box;
}

/* The barycentric weights of `p`. FALSE if it lies outside, or the triangle has no area. */
gboolean chiaro_corners_weigh (const ChiaroPoint corners[3], ChiaroPoint p, double weights[3]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroProbe, chiaro_probe_free)
