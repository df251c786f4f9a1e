/* Viewers antialias each shape by itself, so the backdrop shows between two that only touch.
 *
 * Each tile is therefore extended under the tiles that come after it, and beyond the outline, like
 * a shingle. The first tile to reach a pixel then covers it wholly, and each later one blends in
 * along its true edge. Simply growing all tiles would move every ridge.
 *
 * Hundreds of tiles can meet at a point, so those before a tile are taken in blocks, as in
 * Fenwick's tree: block n holds the tiles from number n - lowest_bit (n) to n - 1.
 *
 * Below 100%, where a pixel is wider than the overlap, faint seams return; see underlay.c.
 */
#include "export/tiles.h"

#include "base/sub-monitor.h"
#include "export/areas.h"

/* In px: how far an overlap stays from earlier tiles, except this near its own. Otherwise it would
 * end along the very edge of the tile over it, and show through there. Chosen: over a pixel at
 * 500%. */
#define CLEARANCE 0.25

/* The outlines of overlaps are hidden, so they may be off by this share of their width. Chosen. */
#define ROUGHNESS 0.1

/* Derived: just over the square root of 2, so that a right angle keeps its corner. */
#define MITER_LIMIT 1.5

typedef struct
{
  ChiaroGeos         *geos;  /* that keeps the two below, which any thread may read */
  const GEOSGeometry *area;  /* of its tiles */
  const GEOSGeometry *guard; /* with their clearance */
  ChiaroBox           box;
} Block;

typedef struct
{
  const GPtrArray *tiles;
  Block           *blocks;
  int              size; /* of the blocks being made */
  GPtrArray       *results;
  GCancellable    *cancellable;
} Extender;

static int
lowest_bit (int n)
{
  return n & -n;
}

static GEOSGeometry *
grow (ChiaroGeos *geos, const GEOSGeometry *area, double width)
{
  area = chiaro_geos_simplify (geos, area, ROUGHNESS * width);

  return area ? chiaro_geos_keep (geos, GEOSBufferWithStyle_r (geos->handle, area, width, 1,
                                                               GEOSBUF_CAP_SQUARE,
                                                               GEOSBUF_JOIN_MITRE, MITER_LIMIT))
              : NULL;
}

static void
make_block (int item, int worker, gpointer data)
{
  const Extender       *self = data;
  int                   number = (2 * item + 1) * self->size;
  Block                *block = &self->blocks[number];
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  block->geos = chiaro_geos_new (self->cancellable);
  block->box =
      chiaro_box_grow (chiaro_rings_bounds (self->tiles->pdata[number - 1]), 2 * CHIARO_OVERLAP);
  g_ptr_array_add (parts, chiaro_geos_make_polygon (block->geos, self->tiles->pdata[number - 1]));
  for (int size = 1; size < self->size; size *= 2)
    {
      g_ptr_array_add (parts, (gpointer) self->blocks[number - size].area);
      block->box = chiaro_box_union (block->box, self->blocks[number - size].box);
    }

  block->area = parts->len == 1 ? parts->pdata[0] : chiaro_geos_fuse (block->geos, parts);
  block->guard = grow (block->geos, block->area, CLEARANCE);
}

static const GEOSGeometry *
remove_area (ChiaroGeos *geos, const GEOSGeometry *overlap, const GEOSGeometry *area)
{
  return overlap && area && ! GEOSIntersects_r (geos->handle, overlap, area)
             ? overlap
             : chiaro_geos_overlay (geos, GEOSDifference_r, overlap, area);
}

static void
extend_tile (int tile, int worker, gpointer data)
{
  const Extender        *self = data;
  ChiaroBox              box = chiaro_rings_bounds (self->tiles->pdata[tile]);
  g_autoptr (ChiaroGeos) geos = chiaro_geos_new (self->cancellable);
  g_autoptr (GPtrArray)  polygons = chiaro_rings_array_new ();
  const GEOSGeometry    *area = chiaro_geos_make_polygon (geos, self->tiles->pdata[tile]);
  const GEOSGeometry *far = grow (geos, area, CHIARO_OVERLAP), *near = grow (geos, area, CLEARANCE);

  for (int number = tile; number > 0; number -= lowest_bit (number))
    if (chiaro_boxes_overlap (self->blocks[number].box, box))
      {
        const GEOSGeometry *before = far;

        far = remove_area (geos, far, self->blocks[number].guard);
        if (far != before || ! far || ! near ||
            GEOSIntersects_r (geos->handle, near, self->blocks[number].guard))
          near = remove_area (geos, near, self->blocks[number].area);
      }

  far = chiaro_geos_simplify (geos, far, ROUGHNESS * CLEARANCE);
  area = chiaro_geos_overlay (geos, GEOSUnion_r, near, far);
  if (chiaro_geos_list (geos, chiaro_geos_simplify (geos, area, CHIARO_AREA_TOLERANCE), polygons))
    self->results->pdata[tile] = g_steal_pointer (&polygons);
}

GPtrArray *
chiaro_tiles_overlap (const GPtrArray *tiles, const ChiaroMonitor *monitor, GError **error)
{
  int                   n = (int) tiles->len;
  g_autoptr (GPtrArray) results = g_ptr_array_new_with_free_func (chiaro_list_free);
  g_autofree Block     *blocks = g_new0 (Block, n + 1);
  Extender              self = { tiles, blocks, 1, results, chiaro_monitor_cancellable (monitor) };
  gboolean              is_done = TRUE;

  g_ptr_array_set_size (results, n);
  for (; self.size < n && is_done; self.size *= 2)
    is_done = chiaro_parallel_for (((n - 1) / self.size + 1) / 2, 0, make_block, &self,
                                   CHIARO_SUB_MONITOR (monitor, 0, 0), error);
  is_done = is_done && chiaro_parallel_for (n, 0, extend_tile, &self, monitor, error);

  for (int i = 0; i < n; i++)
    g_clear_pointer (&blocks[i].geos, chiaro_geos_free);

  return is_done && (! g_ptr_array_find (results, NULL, NULL) || chiaro_fail_to_join (error))
             ? g_steal_pointer (&results)
             : NULL;
}
