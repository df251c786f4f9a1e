/* Viewers antialias each shape by itself, so the backdrop shows between two that only touch.
 *
 * Each tile is therefore extended under the tiles that come after it, and beyond the outline, like
 * a shingle. The first tile to reach a pixel then covers it wholly, and each later one blends in
 * along its true edge. Simply growing all tiles would move every ridge.
 *
 * Below 100%, where a pixel is wider than the lap, faint seams can return.
 */
#include "export/tiles.h"

#include "export/areas.h"
#include "export/stage.h"
#include "geometry/box-tree.h"

/* In px: how far a lap stays from earlier tiles. Otherwise it would end along the very edge of the
 * tile over it, and show through there. Chosen: over a pixel at 500%. */
#define CLEARANCE 0.25

/* The outlines of laps are hidden, so they may be off by this share of their width. */
#define ROUGHNESS 0.1

typedef struct
{
  const GPtrArray *tiles;
  GPtrArray       *guards; /* each tile with its clearance */
  ChiaroBoxTree   *tree;
  GPtrArray       *results;
} Lapper;

static GEOSGeometry *
grow (ChiaroGeos *geos, const GEOSGeometry *area, double width)
{
  area = chiaro_geos_simplify (geos, area, ROUGHNESS * width);

  return area ? chiaro_geos_keep (geos, GEOSBufferWithStyle_r (geos->handle, area, width, 1,
                                                               GEOSBUF_CAP_SQUARE,
                                                               GEOSBUF_JOIN_MITRE, 1.5))
              : NULL;
}

static void
make_guard (int tile, int worker, gpointer data)
{
  const Lapper          *self = data;
  g_autoptr (ChiaroGeos) geos = chiaro_geos_new ();
  g_autoptr (GPtrArray)  polygons = chiaro_rings_array_new ();
  const GEOSGeometry    *area = chiaro_geos_make_polygon (geos, self->tiles->pdata[tile]);

  chiaro_geos_list (geos, grow (geos, area, CLEARANCE), polygons);
  self->guards->pdata[tile] = polygons->len == 1 ? g_ptr_array_steal_index (polygons, 0)
                                                 : chiaro_rings_copy (self->tiles->pdata[tile]);
}

static int
compare_latest_first (gconstpointer a, gconstpointer b)
{
  return *(const int *) b - *(const int *) a;
}

static void
lap_tile (int tile, int worker, gpointer data)
{
  const Lapper          *self = data;
  const ChiaroRings     *rings = self->tiles->pdata[tile];
  g_autoptr (ChiaroGeos) geos = chiaro_geos_new ();
  g_autoptr (GArray)     near = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GPtrArray)  polygons = chiaro_rings_array_new ();
  const GEOSGeometry    *area = chiaro_geos_make_polygon (geos, rings);
  const GEOSGeometry    *lap = grow (geos, area, CHIARO_LAP);

  chiaro_box_tree_query (self->tree, chiaro_box_grow (chiaro_rings_bounds (rings), 2 * CHIARO_LAP),
                         near);
  g_array_sort (near, compare_latest_first);
  for (guint i = 0; i < near->len && lap; i++)
    {
      int                 other = g_array_index (near, int, i);
      const GEOSGeometry *guard =
          other < tile ? chiaro_geos_make_polygon (geos, self->guards->pdata[other]) : NULL;

      if (guard && GEOSIntersects_r (geos->handle, lap, guard))
        lap = chiaro_geos_overlay (geos, GEOSDifference_r, lap, guard);
    }

  lap = chiaro_geos_overlay (geos, GEOSUnion_r, area,
                             chiaro_geos_simplify (geos, lap, ROUGHNESS * CLEARANCE));
  if (chiaro_geos_list (geos, lap, polygons))
    self->results->pdata[tile] = chiaro_rings_gather (polygons);
}

GPtrArray *
chiaro_tiles_lap (const GPtrArray *tiles, const ChiaroMonitor *monitor, GError **error)
{
  int                       n = (int) tiles->len;
  g_autoptr (GPtrArray)     guards = chiaro_rings_array_new ();
  g_autoptr (GPtrArray)     results = chiaro_rings_array_new ();
  g_autofree ChiaroBox     *boxes = g_new0 (ChiaroBox, n + 1);
  g_autoptr (ChiaroBoxTree) tree = NULL;
  Lapper                    self = { tiles, guards, NULL, results };

  g_ptr_array_set_size (guards, n);
  g_ptr_array_set_size (results, n);
  if (! chiaro_parallel_for (n, 0, make_guard, &self, CHIARO_STAGE (monitor, 0, 0.2), error))
    return NULL;

  for (int i = 0; i < n; i++)
    boxes[i] = chiaro_rings_bounds (guards->pdata[i]);
  self.tree = tree = chiaro_box_tree_new (boxes, n);
  if (! chiaro_parallel_for (n, 0, lap_tile, &self, CHIARO_STAGE (monitor, 0.2, 1), error))
    return NULL;

  if (! g_ptr_array_find (results, NULL, NULL))
    return g_steal_pointer (&results);

  chiaro_fail_to_join (error);
  return NULL;
}
