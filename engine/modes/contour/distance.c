/* Euclidean distance, from GEOS, on a quadtree of triangles.
 *
 * A cell is split until it is clear of the outline and its triangles match the distance at the
 * middle of each side. Cells have dyadic corners and axis-parallel sides, so those of different
 * sizes leave no gap, and their heights differ by at most FLATNESS. The smallest cells straddle the
 * outline, with negative heights outside it.
 */
#include "modes/contour/distance.h"

#include "geometry/fill.h"
#include "geometry/geos.h"

/* In px. Chosen: the tolerance of the curves, and a size at which ridges still look sharp. */
#define FLATNESS      0.05
#define SMALLEST_CELL 0.25

/* Chosen. A longer outline gets larger cells, which bounds the time. */
#define MAX_OUTLINE_CELLS 50000

typedef struct
{
  ChiaroGeos                 *geos;
  const GEOSPreparedGeometry *outline;
  const GEOSPreparedGeometry *area;
  ChiaroRoof                 *roof;
  double                      reach;
  double                      smallest;
  GCancellable               *cancellable;
  gboolean                    failed;
} Mesher;

static int
sample (Mesher *self, ChiaroPoint p)
{
  GEOSContextHandle_t handle = self->geos->handle;
  GEOSGeometry       *point = GEOSGeom_createPointFromXY_r (handle, p.x, p.y);
  char                inside = GEOSPreparedIntersectsXY_r (handle, self->area, p.x, p.y);
  double              distance = 0;

  self->failed |=
      ! point || inside == 2 || ! GEOSPreparedDistance_r (handle, self->outline, point, &distance);
  if (point)
    GEOSGeom_destroy_r (handle, point);

  return chiaro_roof_add_node (self->roof, p,
                               (inside == 1) == (self->reach == 0) ? distance : -distance);
}

/* `corners` are nodes, in order round the cell. */
static void
mesh_cell (Mesher *self, const int corners[4], double size)
{
  ChiaroRoof *roof = self->roof;
  int         center = sample (
      self, chiaro_point_mix (roof->nodes[corners[0]].point, roof->nodes[corners[2]].point, 0.5));
  double   height = roof->nodes[center].height;
  double   radius = size / G_SQRT2;
  gboolean flat = height > radius;
  int      middles[4] = { 0 };

  self->failed |= g_cancellable_is_cancelled (self->cancellable);
  if (self->failed || height < -radius || (self->reach > 0 && height > self->reach + radius))
    return;

  for (int i = 0; i < 4 && size > self->smallest; i++)
    {
      ChiaroRoofNode a = roof->nodes[corners[i]];
      ChiaroRoofNode b = roof->nodes[corners[(i + 1) % 4]];
      double         opposite = roof->nodes[corners[(i + 2) % 4]].height;

      middles[i] = sample (self, chiaro_point_mix (a.point, b.point, 0.5));
      flat &= fabs (roof->nodes[middles[i]].height - (a.height + b.height) / 2) <= FLATNESS &&
              fabs (height - (a.height + opposite) / 2) <= FLATNESS;
    }

  for (int i = 0; i < 4; i++)
    if (flat || size <= self->smallest)
      chiaro_roof_add_triangle (roof, corners[i], corners[(i + 1) % 4], center);
    else
      mesh_cell (self, (int[]) { corners[i], middles[i], center, middles[(i + 3) % 4] }, size / 2);
}

static void
mesh_polygon (Mesher *self, const ChiaroRings *polygon)
{
  ChiaroBox box = chiaro_box_grow (chiaro_rings_bounds (polygon), self->reach);
  double    size = exp2 (ceil (log2 (MAX (box.x1 - box.x0, box.y1 - box.y0) + 1)));
  double    x = floor (box.x0);
  double    y = floor (box.y0);
  int       corners[4];

  for (int i = 0; i < 4; i++)
    corners[i] =
        sample (self, (ChiaroPoint) { i == 1 || i == 2 ? x + size : x, i >= 2 ? y + size : y });
  self->smallest = MAX (SMALLEST_CELL, chiaro_rings_perimeter (polygon) / MAX_OUTLINE_CELLS);
  mesh_cell (self, corners, size);
}

/* The polygons that an outward roof stands round. */
static GEOSGeometry *
make_islands (ChiaroGeos *geos, ChiaroRings *rings, GCancellable *cancellable)
{
  ChiaroOperand         operand = { .rings = rings, .fill_rule = CHIARO_FILL_NONZERO };
  g_autoptr (GPtrArray) polygons = chiaro_operands_fill (&operand, 1, cancellable, NULL);

  return polygons ? chiaro_geos_make_area (geos, polygons) : NULL;
}

static gboolean
add_brim (const Mesher *self, const GEOSGeometry *islands)
{
  int                 steps = (int) ceil (G_PI / 4 / sqrt (2 * FLATNESS / self->reach));
  const GEOSGeometry *grown = chiaro_geos_keep (
      self->geos, GEOSBuffer_r (self->geos->handle, islands, self->reach, MAX (steps, 8)));
  g_autoptr (GPtrArray) polygons = chiaro_rings_array_new ();
  ChiaroRings          *brim;

  if (! grown || ! chiaro_geos_read_polygons (self->geos, grown, polygons))
    return FALSE;

  brim = chiaro_rings_new ();
  for (guint i = 0; i < polygons->len; i++)
    chiaro_rings_append_reversed (brim, polygons->pdata[i]);
  chiaro_roof_set_brim (self->roof, brim, self->reach);

  return TRUE;
}

ChiaroRoof *
chiaro_roof_from_distance (const ChiaroRings *polygon, double reach, GCancellable *cancellable)
{
  g_autoptr (ChiaroGeos) geos = chiaro_geos_new (cancellable);
  g_autoptr (GPtrArray)  lines = g_ptr_array_new ();
  g_autoptr (ChiaroRoof) roof = chiaro_roof_new (chiaro_rings_copy (polygon));
  Mesher        self = { .geos = geos, .roof = roof, .reach = reach, .cancellable = cancellable };
  GEOSGeometry *outline, *area;

  roof->is_fallback = TRUE;

  chiaro_geos_add_lines (geos, polygon, lines);
  outline = chiaro_geos_collect (geos, GEOS_MULTILINESTRING, lines);
  area = reach > 0 ? make_islands (geos, roof->base, cancellable)
                   : chiaro_geos_make_polygon (geos, polygon);
  if (! outline || ! area)
    return NULL;

  self.outline = GEOSPrepare_r (geos->handle, outline);
  self.area = GEOSPrepare_r (geos->handle, area);
  self.failed = ! self.outline || ! self.area;
  if (! self.failed)
    mesh_polygon (&self, polygon);
  GEOSPreparedGeom_destroy_r (geos->handle, self.outline);
  GEOSPreparedGeom_destroy_r (geos->handle, self.area);

  return self.failed || (reach > 0 && ! add_brim (&self, area)) ? NULL : g_steal_pointer (&roof);
}
