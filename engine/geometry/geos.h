/* Passing rings to and from GEOS. */
#pragma once

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "geometry/rings.h"

/* A GEOS context for one thread, with the geometries that it has been asked to keep. */
typedef struct
{
  GEOSContextHandle_t handle;
  GPtrArray          *kept;
  char               *message; /* GEOS's last complaint */
  GCancellable       *cancellable;
  GList               link; /* among all contexts */
} ChiaroGeos;

/* Once `cancellable` is canceled, GEOS gives up at its next check, and its call fails. It checks
 * between its phases and in some loops, so long jobs should still go to it in parts. */
ChiaroGeos *chiaro_geos_new (GCancellable *cancellable);
void        chiaro_geos_free (ChiaroGeos *geos);

/* Returns `geometry`, which may be NULL, and destroys it with the context. */
GEOSGeometry *chiaro_geos_keep (ChiaroGeos *geos, GEOSGeometry *geometry);

/* Reports the cancel or GEOS's last complaint, and returns FALSE. */
gboolean chiaro_geos_fail (const ChiaroGeos *geos, GError **error);

/* A kept collection that takes over the geometries in `parts`; NULL if any of them is. */
GEOSGeometry *chiaro_geos_collect (ChiaroGeos *geos, int type, GPtrArray *parts);

/* Adds a closed line string to `lines` for each ring. */
void chiaro_geos_add_lines (ChiaroGeos *geos, const ChiaroRings *rings, GPtrArray *lines);

/* A kept GEOS polygon whose shell is the first ring; NULL on failure. */
GEOSGeometry *chiaro_geos_make_polygon (ChiaroGeos *geos, const ChiaroRings *polygon);

/* A kept multipolygon of a GPtrArray of polygons; NULL on failure. */
GEOSGeometry *chiaro_geos_make_area (ChiaroGeos *geos, const GPtrArray *polygons);

/* Adds the ChiaroRings of each polygon in `geometry`. */
gboolean
chiaro_geos_read_polygons (ChiaroGeos *geos, const GEOSGeometry *geometry, GPtrArray *polygons);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroGeos, chiaro_geos_free)
