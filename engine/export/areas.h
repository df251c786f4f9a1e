/* Steps on GEOS geometries. They keep their results, and give NULL or FALSE for a NULL geometry. */
#pragma once

#include "geometry/fill.h"
#include "geometry/geos.h"

/* In px: the grid on which areas are joined and cut. Chosen: finer than a file's decimals. */
#define CHIARO_AREA_GRID 0x1p-10

/* In px: how far an edge may move when the points that cutting has left on it are dropped.
 * Chosen: a few steps of the grid. */
#define CHIARO_AREA_TOLERANCE (4 * CHIARO_AREA_GRID)

typedef GEOSGeometry *(*ChiaroOverlayFunc) (GEOSContextHandle_t handle,
                                            const GEOSGeometry *a,
                                            const GEOSGeometry *b);

GEOSGeometry *chiaro_geos_overlay (ChiaroGeos         *geos,
                                   ChiaroOverlayFunc   overlay,
                                   const GEOSGeometry *a,
                                   const GEOSGeometry *b);

/* The union of copies of the geometries in `parts`, on the grid. */
GEOSGeometry *chiaro_geos_unite (ChiaroGeos *geos, const GPtrArray *parts);

/* The same, without slivers, and without the points where parts met along a straight edge. */
GEOSGeometry *chiaro_geos_fuse (ChiaroGeos *geos, const GPtrArray *parts);

GEOSGeometry *chiaro_geos_simplify (ChiaroGeos *geos, const GEOSGeometry *area, double tolerance);

/* Adds ChiaroRings to `polygons` for each polygon in `geometry`, without slivers or such holes. */
gboolean chiaro_geos_list (ChiaroGeos *geos, const GEOSGeometry *geometry, GPtrArray *polygons);

/* For a GPtrArray or NULL. */
void chiaro_list_free (gpointer list);
