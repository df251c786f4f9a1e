/* The export of one object, and what a mode's `check_export` and `draw_artwork` can build on. */
#pragma once

#include "export/curves.h"
#include "geometry/shape.h"
#include "raster/surface.h"
#include "scene/object.h"

/* Chosen: the magnification up to which faces keep their tolerances. Outlines have no such limit.
 */
#define CHIARO_EXPORT_DETAIL 5

struct ChiaroExportJob
{
  const ChiaroObject       *object;
  ChiaroSurface            *surface; /* the object's; only the export uses it */
  ChiaroArtwork            *artwork; /* empty, and to be filled */
  const ChiaroSourceCurves *curves;
  const ChiaroMonitor      *monitor;

  GPtrArray     *artworks; /* for those that the artwork has as its layers */
  ChiaroSurface *whole;    /* the scene's, which takes warnings */
  gboolean       is_svg;
  double         resolution; /* px in an inch */
};

/* Fails if the object's settings are bad, or the format cannot express it. */
gboolean chiaro_object_check_export (const ChiaroObject *object, gboolean is_svg, GError **error);

/* These fail if a color lies outside sRGB. */
gboolean chiaro_export_check_color (ChiaroColor color, GError **error);
gboolean chiaro_export_check_ramp (const ChiaroRamp *ramp, GError **error);
gboolean chiaro_export_check_gradient (const ChiaroObject *object, GError **error);

/* Makes the first sheet's outline the artwork's clip. Returns it as polygons. */
ChiaroRings *chiaro_export_clip_to_outline (const ChiaroExportJob *job, GError **error);

/* All that a surface of one sheet in one color needs. The file gets a single filled path. */
gboolean chiaro_export_flat_color (const ChiaroExportJob *job, ChiaroColor color, GError **error);

/* Any surface as Gouraud triangles. */
gboolean chiaro_cells_draw (const ChiaroExportJob *job, GError **error);

/* Puts plain colors under the panels, which must be complete, for viewers that draw them small.
 * `outline` is the clip, as polygons. */
gboolean
chiaro_underlay_add (const ChiaroExportJob *job, const ChiaroRings *outline, GError **error);
