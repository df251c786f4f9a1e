#include "export/areas.h"

/* A copy that is not kept. Rounding and simplifying can make rings cross, on which GEOS may fail.
 */
static GEOSGeometry *
repair (ChiaroGeos *geos, const GEOSGeometry *area)
{
  GEOSMakeValidParams *how = GEOSMakeValidParams_create_r (geos->handle);
  GEOSGeometry        *valid;

  GEOSMakeValidParams_setMethod_r (geos->handle, how, GEOS_MAKE_VALID_STRUCTURE);
  GEOSMakeValidParams_setKeepCollapsed_r (geos->handle, how, FALSE);
  valid = GEOSMakeValidWithParams_r (geos->handle, area, how);
  GEOSMakeValidParams_destroy_r (geos->handle, how);

  return valid;
}

GEOSGeometry *
chiaro_geos_overlay (ChiaroGeos         *geos,
                     ChiaroOverlayFunc   overlay,
                     const GEOSGeometry *a,
                     const GEOSGeometry *b)
{
  GEOSGeometry *result = a && b ? overlay (geos->handle, a, b) : NULL;

  if (a && b && ! result)
    {
      a = chiaro_geos_keep (geos, repair (geos, a));
      b = chiaro_geos_keep (geos, repair (geos, b));
      result = a && b ? overlay (geos->handle, a, b) : NULL;
    }

  return chiaro_geos_keep (geos, result);
}

static GEOSGeometry *
unite (ChiaroGeos *geos, const GPtrArray *parts, gboolean repairs)
{
  g_autoptr (GPtrArray) copies = g_ptr_array_new ();
  const GEOSGeometry   *all;

  for (guint i = 0; i < parts->len; i++)
    g_ptr_array_add (copies, repairs ? repair (geos, parts->pdata[i])
                                     : GEOSGeom_clone_r (geos->handle, parts->pdata[i]));
  all = chiaro_geos_collect (geos, GEOS_GEOMETRYCOLLECTION, copies);
  if (! all)
    return NULL;

  /* On a grid GEOS is quick to give up; without one, it tries several ways. */
  return chiaro_geos_keep (geos, repairs
                                     ? GEOSUnaryUnion_r (geos->handle, all)
                                     : GEOSUnaryUnionPrec_r (geos->handle, all, CHIARO_AREA_GRID));
}

GEOSGeometry *
chiaro_geos_unite (ChiaroGeos *geos, const GPtrArray *parts)
{
  GEOSGeometry *all;

  if (g_ptr_array_find ((GPtrArray *) parts, NULL, NULL))
    return NULL;

  all = unite (geos, parts, FALSE);
  return all ? all : unite (geos, parts, TRUE);
}

GEOSGeometry *
chiaro_geos_simplify (ChiaroGeos *geos, const GEOSGeometry *area, double tolerance)
{
  return area ? chiaro_geos_keep (geos,
                                  GEOSTopologyPreserveSimplify_r (geos->handle, area, tolerance))
              : NULL;
}

/* No wider than rounding could make them. */
static gboolean
is_sliver (const ChiaroRings *rings)
{
  return fabs (chiaro_rings_area (rings)) <= CHIARO_AREA_GRID * chiaro_rings_perimeter (rings);
}

static void
add_polygon (GPtrArray *polygons, const ChiaroRings *polygon)
{
  ChiaroRings *kept = NULL;

  for (int i = 0, end; i < polygon->n_rings && (i == 0 || kept); i++)
    {
      ChiaroRings ring = chiaro_rings_view (polygon, i, &end);

      if (is_sliver (&ring))
        continue;
      if (! kept)
        g_ptr_array_add (polygons, kept = chiaro_rings_new ());
      chiaro_rings_append (kept, &ring);
    }
}

gboolean
chiaro_geos_list (ChiaroGeos *geos, const GEOSGeometry *geometry, GPtrArray *polygons)
{
  g_autoptr (GPtrArray) all = chiaro_rings_array_new ();

  if (! geometry || ! chiaro_geos_read_polygons (geos, geometry, all))
    return FALSE;

  for (guint i = 0; i < all->len; i++)
    add_polygon (polygons, all->pdata[i]);

  return TRUE;
}

GEOSGeometry *
chiaro_geos_fuse (ChiaroGeos *geos, const GPtrArray *parts)
{
  g_autoptr (GPtrArray) polygons = chiaro_rings_array_new ();

  if (! chiaro_geos_list (geos, chiaro_geos_unite (geos, parts), polygons))
    return NULL;

  return chiaro_geos_simplify (geos, chiaro_geos_make_area (geos, polygons), CHIARO_AREA_TOLERANCE);
}

void
chiaro_list_free (gpointer list)
{
  if (list)
    g_ptr_array_unref (list);
}
