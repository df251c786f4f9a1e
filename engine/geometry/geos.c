#include "geometry/geos.h"

/* The contexts that exist. */
static GQueue contexts;
static GMutex contexts_mutex;

/* GEOS before 3.14 has one flag for all threads, so it is raised only if it can harm no task. */
static void
interrupt_if_canceled (void)
{
  gboolean are_canceled = TRUE;

  g_mutex_lock (&contexts_mutex);
  for (const GList *link = contexts.head; link && are_canceled; link = link->next)
    are_canceled = g_cancellable_is_cancelled (((ChiaroGeos *) link->data)->cancellable);
  if (contexts.head && are_canceled)
    GEOS_interruptRequest ();
  g_mutex_unlock (&contexts_mutex);
}

/* A program that uses GEOS itself has its own callback whenever there is no context of ours. */
static void
set_listed (ChiaroGeos *geos, gboolean is_listed)
{
  static GEOSInterruptCallback *before;

  g_mutex_lock (&contexts_mutex);
  if (! contexts.head)
    before = GEOS_interruptRegisterCallback (interrupt_if_canceled);
  (is_listed ? g_queue_push_head_link : g_queue_unlink) (&contexts, &geos->link);
  if (! contexts.head)
    GEOS_interruptRegisterCallback (before);
  g_mutex_unlock (&contexts_mutex);
}

static void
remember_message (const char *message, void *data)
{
  ChiaroGeos *geos = data;

  g_free (geos->message);
  geos->message = g_strdup (message);
}

ChiaroGeos *
chiaro_geos_new (GCancellable *cancellable)
{
  ChiaroGeos *geos = g_new0 (ChiaroGeos, 1);

  geos->cancellable = cancellable;
  geos->link.data = geos;
  set_listed (geos, TRUE);
  geos->handle = GEOS_init_r ();
  geos->kept = g_ptr_array_new ();
  GEOSContext_setErrorMessageHandler_r (geos->handle, remember_message, geos);

  return geos;
}

void
chiaro_geos_free (ChiaroGeos *geos)
{
  for (guint i = 0; i < geos->kept->len; i++)
    GEOSGeom_destroy_r (geos->handle, geos->kept->pdata[i]);
  g_ptr_array_unref (geos->kept);
  GEOS_finish_r (geos->handle);
  set_listed (geos, FALSE);
  g_free (geos->message);
  g_free (geos);
}

GEOSGeometry *
chiaro_geos_keep (ChiaroGeos *geos, GEOSGeometry *geometry)
{
  if (geometry)
    g_ptr_array_add (geos->kept, geometry);

  return geometry;
}

gboolean
chiaro_geos_fail (const ChiaroGeos *geos, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (geos->cancellable, error))
    return FALSE;

  return chiaro_fail (error, CHIARO_ERROR_FAILED, _ ("The outline could not be resolved: %s"),
                      geos->message ? geos->message : "GEOS");
}

/* If any part is missing, the others are left to the context to destroy. */
static gboolean
are_complete (ChiaroGeos *geos, GPtrArray *parts)
{
  if (! g_ptr_array_find (parts, NULL, NULL))
    return TRUE;

  for (guint i = 0; i < parts->len; i++)
    chiaro_geos_keep (geos, parts->pdata[i]);

  return FALSE;
}

GEOSGeometry *
chiaro_geos_collect (ChiaroGeos *geos, int type, GPtrArray *parts)
{
  if (! are_complete (geos, parts))
    return NULL;

  return chiaro_geos_keep (
      geos,
      GEOSGeom_createCollection_r (geos->handle, type, (GEOSGeometry **) parts->pdata, parts->len));
}

/* Adds what `create` makes of each ring, or NULL where it fails. */
static void
add_rings (ChiaroGeos        *geos,
           const ChiaroRings *rings,
           GEOSGeometry *(*create) (GEOSContextHandle_t, GEOSCoordSequence *),
           GPtrArray *parts)
{
  for (int r = 0, n; r < rings->n_rings; r++)
    {
      const ChiaroPoint      *points = chiaro_rings_view (rings, r, &n).points;
      g_autofree ChiaroPoint *closed = g_new (ChiaroPoint, n + 1);
      GEOSCoordSequence      *sequence;

      memcpy (closed, points, n * sizeof *closed);
      closed[n] = points[0];
      sequence =
          GEOSCoordSeq_copyFromBuffer_r (geos->handle, (double *) closed, n + 1, FALSE, FALSE);
      g_ptr_array_add (parts, sequence ? create (geos->handle, sequence) : NULL);
    }
}

void
chiaro_geos_add_lines (ChiaroGeos *geos, const ChiaroRings *rings, GPtrArray *lines)
{
  add_rings (geos, rings, GEOSGeom_createLineString_r, lines);
}

GEOSGeometry *
chiaro_geos_make_polygon (ChiaroGeos *geos, const ChiaroRings *polygon)
{
  g_autoptr (GPtrArray) rings = g_ptr_array_new ();
  GEOSGeometry        **parts;

  add_rings (geos, polygon, GEOSGeom_createLinearRing_r, rings);
  if (rings->len == 0 || ! are_complete (geos, rings))
    return NULL;

  parts = (GEOSGeometry **) rings->pdata;
  return chiaro_geos_keep (
      geos, GEOSGeom_createPolygon_r (geos->handle, parts[0], parts + 1, rings->len - 1));
}

static gboolean
read_ring (ChiaroGeos *geos, const GEOSGeometry *ring, gboolean positive, ChiaroRings *rings)
{
  const GEOSCoordSequence *sequence = ring ? GEOSGeom_getCoordSeq_r (geos->handle, ring) : NULL;
  g_autofree ChiaroPoint  *points = NULL;
  unsigned int             n;
  char                     is_positive;

  if (! sequence || ! GEOSCoordSeq_getSize_r (geos->handle, sequence, &n))
    return FALSE;
  if (n < 4)
    return TRUE;

  points = g_new (ChiaroPoint, n);
  if (! GEOSCoordSeq_isCCW_r (geos->handle, sequence, &is_positive) ||
      ! GEOSCoordSeq_copyToBuffer_r (geos->handle, sequence, (double *) points, FALSE, FALSE))
    return FALSE;

  for (unsigned int i = 0; i < n; i++)
    chiaro_rings_add_point (rings, points[(is_positive != 0) == positive ? i : n - 1 - i]);
  chiaro_rings_close (rings);

  return TRUE;
}

/* The rings are turned as rings.h says. NULL on failure. */
static ChiaroRings *
read_polygon (ChiaroGeos *geos, const GEOSGeometry *polygon)
{
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();
  int                     n_holes = GEOSGetNumInteriorRings_r (geos->handle, polygon);

  if (! read_ring (geos, GEOSGetExteriorRing_r (geos->handle, polygon), TRUE, rings))
    return NULL;
  for (int i = 0; i < n_holes; i++)
    if (! read_ring (geos, GEOSGetInteriorRingN_r (geos->handle, polygon, i), FALSE, rings))
      return NULL;

  return g_steal_pointer (&rings);
}

gboolean
chiaro_geos_read_polygons (ChiaroGeos *geos, const GEOSGeometry *geometry, GPtrArray *polygons)
{
  if (GEOSisEmpty_r (geos->handle, geometry))
    return TRUE;

  if (GEOSGeomTypeId_r (geos->handle, geometry) == GEOS_POLYGON)
    {
      ChiaroRings *polygon = read_polygon (geos, geometry);

      g_ptr_array_add (polygons, polygon);
      return polygon != NULL;
    }

  if (GEOSGeomTypeId_r (geos->handle, geometry) >= GEOS_MULTIPOLYGON)
    for (int i = 0; i < GEOSGetNumGeometries_r (geos->handle, geometry); i++)
      if (! chiaro_geos_read_polygons (geos, GEOSGetGeometryN_r (geos->handle, geometry, i),
                                       polygons))
        return FALSE;

  return TRUE;
}

GEOSGeometry *
chiaro_geos_make_area (ChiaroGeos *geos, const GPtrArray *polygons)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  for (guint i = 0; i < polygons->len; i++)
    {
      const GEOSGeometry *part = chiaro_geos_make_polygon (geos, polygons->pdata[i]);

      g_ptr_array_add (parts, part ? GEOSGeom_clone_r (geos->handle, part) : NULL);
    }

  return chiaro_geos_collect (geos, GEOS_MULTIPOLYGON, parts);
}
