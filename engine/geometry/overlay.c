/* GEOS cuts all rings at their crossings by snap rounding, which cannot fail on near-coincident
 * lines, and finds the faces between them. A face is filled or not as a whole, so the winding
 * number of one point in it decides. GEOS then dissolves the borders between filled faces.
 *
 * Time and memory grow with the number of crossings, and GEOS cannot be interrupted.
 */
#include "geometry/operand.h"

#include "geometry/geos.h"

typedef struct
{
  const GEOSGeometry *geometry;
  ChiaroPoint         inner; /* a point inside */
  int                 winding;
  gboolean            filled;
} Face;

static int
compare_faces (const void *a, const void *b)
{
  return chiaro_compare (((const Face *) a)->inner.y, ((const Face *) b)->inner.y);
}

static int
first_face_from (const Face *faces, int n_faces, double y)
{
  int low = 0;

  for (int high = n_faces; low < high;)
    {
      int middle = low + (high - low) / 2;

      if (faces[middle].inner.y < y)
        low = middle + 1;
      else
        high = middle;
    }

  return low;
}

/* Applies one operand to the faces, which are sorted by y. */
static void
mark_faces (Face *faces, int n_faces, const ChiaroOperand *operand)
{
  const ChiaroRings *rings = operand->rings;
  g_autofree int    *next = chiaro_rings_successors (rings);
  ChiaroBox box = operand->op == CHIARO_OPERATOR_KEEP ? (ChiaroBox) { 0, -INFINITY, 0, INFINITY }
                                                      : chiaro_rings_bounds (rings);

  for (int i = 0; i < rings->n_points; i++)
    {
      ChiaroPoint a = rings->points[i];
      ChiaroPoint b = rings->points[next[i]];
      int         direction = b.y > a.y ? 1 : -1;

      for (int f = first_face_from (faces, n_faces, MIN (a.y, b.y));
           f < n_faces && faces[f].inner.y < MAX (a.y, b.y); f++)
        if (direction * chiaro_triangle_area2 (a, b, faces[f].inner) > 0)
          faces[f].winding += direction;
    }

  for (int f = first_face_from (faces, n_faces, box.y0); f < n_faces && faces[f].inner.y < box.y1;
       f++)
    {
      gboolean is_shown = ! operand->clip || chiaro_box_contains (*operand->clip, faces[f].inner);

      faces[f].filled =
          chiaro_operand_apply (operand, is_shown ? faces[f].winding : 0, faces[f].filled);
      faces[f].winding = 0;
    }
}

static gboolean
find_inner_point (ChiaroGeos *geos, Face *face)
{
  GEOSGeometry *point = GEOSPointOnSurface_r (geos->handle, face->geometry);
  gboolean      found = point && GEOSGeomGetX_r (geos->handle, point, &face->inner.x) == 1 &&
                   GEOSGeomGetY_r (geos->handle, point, &face->inner.y) == 1;

  if (point)
    GEOSGeom_destroy_r (geos->handle, point);

  return found;
}

/* The members of the collection `all` that the operands fill. */
static GEOSGeometry *
select_faces (ChiaroGeos          *geos,
              const GEOSGeometry  *all,
              const ChiaroOperand *operands,
              guint                n_operands)
{
  int                   n_faces = GEOSGetNumGeometries_r (geos->handle, all);
  g_autofree Face      *faces = g_new0 (Face, n_faces + 1);
  g_autoptr (GPtrArray) filled = g_ptr_array_new ();

  for (int f = 0; f < n_faces; f++)
    {
      faces[f].geometry = GEOSGetGeometryN_r (geos->handle, all, f);
      if (! find_inner_point (geos, &faces[f]))
        return NULL;
    }
  qsort (faces, n_faces, sizeof *faces, compare_faces);

  for (guint i = 0; i < n_operands; i++)
    mark_faces (faces, n_faces, &operands[i]);

  for (int f = 0; f < n_faces; f++)
    if (faces[f].filled)
      g_ptr_array_add (filled, GEOSGeom_clone_r (geos->handle, faces[f].geometry));

  return chiaro_geos_collect (geos, GEOS_GEOMETRYCOLLECTION, filled);
}

/* Adds the sides of a clip, as far as they come near the shape, which lies within `bounds`. */
static void
add_clip_lines (ChiaroGeos *geos, ChiaroBox clip, ChiaroBox bounds, GPtrArray *lines)
{
  ChiaroBox   near = chiaro_box_intersect (clip, chiaro_box_grow (bounds, 1));
  ChiaroPoint corners[] = {
    { near.x0, near.y0 }, { near.x1, near.y0 }, { near.x1, near.y1 }, { near.x0, near.y1 }
  };
  ChiaroRings ring = { .points = corners, .ends = (int[]) { 4 }, .n_points = 4, .n_rings = 1 };

  if (near.x0 < near.x1 && near.y0 < near.y1)
    chiaro_geos_add_lines (geos, &ring, lines);
}

/* NULL if GEOS fails or the task is canceled. */
static GEOSGeometry *
overlay (ChiaroGeos          *geos,
         const ChiaroOperand *operands,
         guint                n_operands,
         double               grid,
         GCancellable        *cancellable)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();
  const GEOSGeometry   *step;

  for (guint i = 0; i < n_operands; i++)
    {
      chiaro_geos_add_lines (geos, operands[i].rings, lines);
      if (operands[i].clip)
        add_clip_lines (geos, *operands[i].clip, chiaro_rings_bounds (operands[i].rings), lines);
    }
  step = chiaro_geos_collect (geos, GEOS_MULTILINESTRING, lines);
  if (! step)
    return NULL;

  step = chiaro_geos_keep (geos, GEOSUnaryUnionPrec_r (geos->handle, step, grid));
  if (! step || g_cancellable_is_cancelled (cancellable))
    return NULL;

  step = chiaro_geos_keep (geos, GEOSPolygonize_r (geos->handle, &step, 1));
  if (! step || g_cancellable_is_cancelled (cancellable))
    return NULL;

  step = select_faces (geos, step, operands, n_operands);
  if (! step || g_cancellable_is_cancelled (cancellable))
    return NULL;

  return chiaro_geos_keep (geos, GEOSDisjointSubsetUnion_r (geos->handle, step));
}

GPtrArray *
chiaro_operands_overlay (const ChiaroOperand *operands,
                         guint                n_operands,
                         double               grid,
                         GCancellable        *cancellable,
                         GError             **error)
{
  g_autoptr (GPtrArray)  polygons = chiaro_rings_array_new ();
  g_autoptr (ChiaroGeos) geos = chiaro_geos_new (cancellable);
  const GEOSGeometry    *filled = overlay (geos, operands, n_operands, grid, cancellable);

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  if (! filled || ! chiaro_geos_read_polygons (geos, filled, polygons))
    {
      chiaro_geos_fail (geos, error);
      return NULL;
    }

  return g_steal_pointer (&polygons);
}
