/* Viewers neither stack in linear light nor know of fields, so the surface is flattened. All its
 * outlines and jumps in color cut the page into cells. The picture is smooth within a cell, where
 * triangles can follow it, and its edges are those of the cells, which viewers antialias as clips.
 */
#include "base/sub-monitor.h"
#include "color/fish.h"
#include "export/areas.h"
#include "export/gouraud.h"
#include "export/job.h"
#include "export/jumps.h"
#include "export/tiles.h"
#include "raster/compositor.h"

/* Chosen: the file is then some 30 MB. */
#define MAX_POINTS 1000000

/* In px: how closely triangles follow a cell's edge. Their skirt and the clip do the rest. Chosen.
 */
#define EDGE_TOLERANCE 0.05

/* In px, round the surface. Derived: ten steps of the grid, so that no outline snaps to the box. */
#define MARGIN 0.01

typedef struct
{
  const ChiaroSurface *surface;
  ChiaroSurface       *field;  /* built whole, or NULL */
  GPtrArray           *probes; /* for each sheet, and then for each of the field's */
  gpointer             mixing;
  const ChiaroFish    *fish;

  GPtrArray     *cells;    /* ChiaroRings */
  GPtrArray     *presents; /* for each, the probes that cover it */
  ChiaroArtwork *artwork;
  GCancellable  *cancellable;
  int            room;
  gboolean       has_jumps;
} Drawer;

/* What one thread has of a cell. */
typedef struct
{
  const Drawer          *drawer;
  const GArray          *present;
  GArray                *found;
  const ChiaroCellEdges *edges; /* or NULL */
} View;

static gboolean
start_probes (Drawer *self, GError **error)
{
  const ChiaroSurface *surface = self->surface;
  const Babl          *linear = babl_format ("RaGaBaA float");

  self->fish = chiaro_fish (linear, babl_format ("R'aG'aB'aA float"));
  self->field =
      surface->field ? chiaro_surface_build (surface->field, self->cancellable, error) : NULL;
  if (surface->field && ! self->field)
    return FALSE;

  if (surface->field)
    self->mixing = surface->mixer->prepare (surface->mixer_paint,
                                            &(ChiaroShaderContext) { 1, linear, 1, NULL, TRUE });

  for (const ChiaroSurface *part = surface; part; part = part == surface ? self->field : NULL)
    for (guint i = 0; i < part->sheets->len && ! g_cancellable_is_cancelled (self->cancellable);
         i++)
      g_ptr_array_add (self->probes, chiaro_probe_new (part->sheets->pdata[i], linear));

  return ! g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

static void
clear_drawer (Drawer *self)
{
  if (self->mixing)
    self->surface->mixer->free_prepared (self->mixing);
  g_ptr_array_unref (self->probes);
  chiaro_surface_unref (self->field);
  g_ptr_array_unref (self->cells);
  g_ptr_array_unref (self->presents);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Drawer, clear_drawer)

/* The probes that cover a point, as they are read in turn. */
typedef struct
{
  const Drawer *drawer;
  const int    *next, *end;
  ChiaroPoint   p;
  GArray       *found;
  ChiaroLanes   sum;
  float         coverage;
} Reading;

static const ChiaroProbe *
peek (const Reading *self)
{
  return self->next < self->end ? self->drawer->probes->pdata[*self->next] : NULL;
}

static void
sum_part (Reading *self, int part)
{
  self->sum = chiaro_lanes (0);
  self->coverage = 0;
  for (; peek (self) && peek (self)->sheet->part == part; self->next++)
    {
      self->sum += chiaro_probe_sample (peek (self), self->p, self->found);
      self->coverage++;
    }
}

static gboolean
sum_next_part (gpointer data, ChiaroFieldPart *part)
{
  Reading *self = data;

  if (! peek (self))
    return FALSE;

  *part = (ChiaroFieldPart) { peek (self)->sheet->part,
                              { (float *) &self->sum, 0, 1 },
                              &self->coverage };
  sum_part (self, part->number);
  return TRUE;
}

/* A color as in artwork.h, as if just the probes in `present`, which are ints in rising order,
 * covered `p`. So each side of an edge can be asked. `found` is room for ints. */
static ChiaroLanes
sample_surface (const Drawer *self, const GArray *present, ChiaroPoint p, GArray *found)
{
  _Alignas (64) ChiaroLanes color = chiaro_lanes (0);
  _Alignas (64) ChiaroLanes converted;
  Reading                   reading = { self, (const int *) present->data, .p = p, .found = found };

  reading.end = reading.next ? reading.next + present->len : NULL;
  for (; peek (&reading) && *reading.next < (int) self->surface->sheets->len; reading.next++)
    color = chiaro_porter_duff (CHIARO_SOURCE_OVER, chiaro_probe_sample (peek (&reading), p, found),
                                color);
  sum_part (&reading, 0);

  if (self->mixing)
    self->surface->mixer->mix (self->mixing,
                               &(ChiaroFieldRow) { { (float *) &reading.sum, 0, 1 },
                                                   &reading.coverage,
                                                   1,
                                                   sum_next_part,
                                                   &reading,
                                                   .start = p },
                               &(ChiaroStrip) { (float *) &color, 0, 1 });
  chiaro_fish_process (self->fish, &color, &converted, 1);

  return chiaro_color_straighten (converted);
}

static const ChiaroRings *
get_outline (const Drawer *self, guint probe)
{
  return ((const ChiaroProbe *) self->probes->pdata[probe])->sheet->outline;
}

static void
add_jumps (Drawer *self, ChiaroGeos *geos, ChiaroBox box, GPtrArray *lines)
{
  g_autoptr (GArray) ends = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));

  for (guint i = 0; i < self->surface->sheets->len; i++)
    if (! g_cancellable_is_cancelled (self->cancellable))
      chiaro_probe_list_jumps (self->probes->pdata[i], box, ends);

  for (guint i = 0; i < ends->len; i += 2)
    {
      GEOSCoordSequence *sequence = GEOSCoordSeq_copyFromBuffer_r (
          geos->handle, &g_array_index (ends, ChiaroPoint, i).x, 2, FALSE, FALSE);

      g_ptr_array_add (lines,
                       sequence ? GEOSGeom_createLineString_r (geos->handle, sequence) : NULL);
    }
  self->has_jumps = ends->len > 0;
}

/* A collection of the polygons between all the outlines, the jumps and the sides of `box`. */
static GEOSGeometry *
cut_page (Drawer *self, ChiaroGeos *geos, ChiaroBox box)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();
  ChiaroPoint           corners[] = {
    { box.x0, box.y0 }, { box.x1, box.y0 }, { box.x1, box.y1 }, { box.x0, box.y1 }
  };
  const GEOSGeometry *step;

  chiaro_geos_add_lines (
      geos, &(ChiaroRings) { corners, (int[]) { 4 }, .n_points = 4, .n_rings = 1 }, lines);
  for (guint i = 0; i < self->probes->len; i++)
    if (chiaro_boxes_overlap (chiaro_rings_bounds (get_outline (self, i)), box))
      chiaro_geos_add_lines (geos, get_outline (self, i), lines);
  add_jumps (self, geos, box, lines);

  step = chiaro_geos_collect (geos, GEOS_MULTILINESTRING, lines);
  if (step)
    step = chiaro_geos_keep (geos, GEOSUnaryUnionPrec_r (geos->handle, step, CHIARO_AREA_GRID));

  return step ? chiaro_geos_keep (geos, GEOSPolygonize_r (geos->handle, &step, 1)) : NULL;
}

static gboolean
encloses (const ChiaroRings *rings, ChiaroPoint p)
{
  int winding = 0;

  for (int ring = 0; ring < rings->n_rings; ring++)
    for (int i = chiaro_rings_start (rings, ring), last = rings->ends[ring] - 1;
         i < rings->ends[ring]; last = i++)
      {
        ChiaroPoint a = rings->points[last], b = rings->points[i];

        if ((a.y <= p.y) != (b.y <= p.y) && (chiaro_triangle_area2 (a, b, p) > 0) == (b.y > a.y))
          winding += b.y > a.y ? 1 : -1;
      }

  return winding != 0;
}

/* The probes that cover `p`, or NULL if nothing shows there. */
static GArray *
list_present (const Drawer *self, const ChiaroBox *boxes, ChiaroPoint p)
{
  g_autoptr (GArray) present = g_array_new (FALSE, FALSE, sizeof (int));

  for (guint i = 0; i < self->probes->len; i++)
    if (chiaro_box_contains (boxes[i], p) && encloses (get_outline (self, i), p))
      g_array_append_val (present, i);

  return present->len > 0 || sample_surface (self, present, p, NULL)[3] > 0
             ? g_steal_pointer (&present)
             : NULL;
}

/* A point well inside, since snapping has moved the edges. */
static gboolean
find_middle (ChiaroGeos *geos, const GEOSGeometry *cell, ChiaroPoint *middle)
{
  const GEOSGeometry *point = chiaro_geos_keep (geos, GEOSPointOnSurface_r (geos->handle, cell));

  return point && GEOSGeomGetX_r (geos->handle, point, &middle->x) == 1 &&
         GEOSGeomGetY_r (geos->handle, point, &middle->y) == 1;
}

/* Returns the outline of all the cells. Slivers are left to their neighbors' overlaps. */
static ChiaroRings *
find_cells (Drawer *self, ChiaroBox box)
{
  g_autoptr (ChiaroGeos) geos = chiaro_geos_new (self->cancellable);
  g_autoptr (GPtrArray)  shown = g_ptr_array_new ();
  g_autoptr (GPtrArray)  polygons = chiaro_rings_array_new ();
  g_autofree ChiaroBox  *boxes = g_new0 (ChiaroBox, self->probes->len + 1);
  const GEOSGeometry    *all = cut_page (self, geos, box);

  for (guint i = 0; i < self->probes->len; i++)
    boxes[i] = chiaro_rings_bounds (get_outline (self, i));

  for (int i = 0; all && i < GEOSGetNumGeometries_r (geos->handle, all); i++)
    {
      const GEOSGeometry *cell = GEOSGetGeometryN_r (geos->handle, all, i);
      g_autoptr (GArray)  present = NULL;
      ChiaroPoint         middle;

      g_ptr_array_set_size (polygons, 0);
      if (g_cancellable_is_cancelled (self->cancellable) || ! find_middle (geos, cell, &middle) ||
          ! chiaro_geos_list (geos, cell, polygons))
        return NULL;
      if (! chiaro_box_contains (box, middle))
        continue;

      present = polygons->len > 0 ? list_present (self, boxes, middle) : NULL;
      if (present || polygons->len == 0)
        g_ptr_array_add (shown, (gpointer) cell);
      if (present)
        {
          g_ptr_array_add (self->cells, g_ptr_array_steal_index (polygons, 0));
          g_ptr_array_add (self->presents, g_steal_pointer (&present));
        }
    }

  g_ptr_array_set_size (polygons, 0);
  return all && chiaro_geos_list (geos, chiaro_geos_unite (geos, shown), polygons)
             ? chiaro_polygons_join (g_steal_pointer (&polygons))
             : NULL;
}

static ChiaroLanes
sample (ChiaroPoint p, gpointer data)
{
  const View *view = data;

  if (view->edges)
    p = chiaro_cell_edges_keep_inside (view->edges, p, view->found);
  return sample_surface (view->drawer, view->present, p, view->found);
}

static void
list_test_points (ChiaroBox box, GArray *points, gpointer data)
{
  const View *view = data;

  for (guint i = 0; i < view->present->len; i++)
    {
      const ChiaroProbe *probe = view->drawer->probes->pdata[g_array_index (view->present, int, i)];

      chiaro_box_tree_query (probe->facets, box, view->found);
      for (guint k = 0; k < view->found->len; k++)
        {
          ChiaroPoint corners[3], center;

          chiaro_sheet_get_corners (probe->sheet, g_array_index (view->found, int, k), corners);
          center = chiaro_point_mix (chiaro_point_mix (corners[0], corners[1], 0.5), corners[2],
                                     1.0 / 3);
          g_array_append_val (points, center);
        }
    }
}

static void
cover_cell (int cell, int worker, gpointer data)
{
  Drawer                     *self = data;
  ChiaroPanel                *panel = &g_array_index (self->artwork->panels, ChiaroPanel, cell);
  g_autoptr (ChiaroGeos)      geos = chiaro_geos_new (self->cancellable);
  g_autoptr (GArray)          found = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GPtrArray)       rough = chiaro_rings_array_new ();
  g_autoptr (ChiaroCellEdges) edges =
      self->has_jumps ? chiaro_cell_edges_new (self->cells->pdata[cell]) : NULL;
  View                view = { self, self->presents->pdata[cell], found, edges };
  ChiaroGouraudSource source = { sample, list_test_points, &view, &self->room, self->cancellable };
  const GEOSGeometry *area = chiaro_geos_make_polygon (geos, self->cells->pdata[cell]);

  chiaro_geos_list (geos, chiaro_geos_simplify (geos, area, EDGE_TOLERANCE), rough);
  if (rough->len == 1)
    panel->vertices = chiaro_gouraud_cover (rough->pdata[0], &source);
  if (! panel->vertices)
    panel->vertices = chiaro_gouraud_cover (self->cells->pdata[cell], &source);
}

static gboolean
add_panels (Drawer                   *self,
            const ChiaroSourceCurves *curves,
            const ChiaroMonitor      *monitor,
            GError                  **error)
{
  g_autoptr (GPtrArray) overlaps =
      chiaro_tiles_overlap (self->cells, CHIARO_SUB_MONITOR (monitor, 0, 0.2), error);

  g_array_set_size (self->artwork->panels, self->cells->len);
  if (! overlaps ||
      ! chiaro_parallel_for ((int) overlaps->len, 0, cover_cell, self,
                             CHIARO_SUB_MONITOR (monitor, 0.2, 1), error) ||
      g_cancellable_set_error_if_cancelled (self->cancellable, error))
    return FALSE;
  if (self->room < 0)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The shading is too detailed: the file would need more than %d "
                           "triangles. Export a part at a time, or a PNG."),
                        2 * MAX_POINTS);

  for (guint i = 0; i < overlaps->len; i++)
    {
      ChiaroPanel            *panel = &g_array_index (self->artwork->panels, ChiaroPanel, i);
      g_autoptr (ChiaroRings) rings = chiaro_polygons_join (g_ptr_array_ref (overlaps->pdata[i]));

      panel->path = chiaro_source_curves_restore (curves, rings);
      if (! panel->vertices)
        return chiaro_fail_to_join (error);
    }

  return TRUE;
}

gboolean
chiaro_cells_draw (const ChiaroExportJob *job, GError **error)
{
  ChiaroArtwork  *artwork = job->artwork;
  ChiaroSurface  *surface = job->surface;
  g_auto (Drawer) self = { .surface = surface,
                           .probes =
                               g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_probe_free),
                           .cells = chiaro_rings_array_new (),
                           .presents =
                               g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
                           .artwork = artwork,
                           .cancellable = chiaro_monitor_cancellable (job->monitor),
                           .room = MAX_POINTS };
  ChiaroBox       box =
      chiaro_box_intersect (chiaro_artwork_get_reach (artwork),
                            chiaro_box_grow (chiaro_surface_get_bounds (surface), MARGIN));
  g_autoptr (ChiaroRings) outline = NULL;

  if (! start_probes (&self, error))
    return FALSE;

  outline = find_cells (&self, box);
  if (g_cancellable_set_error_if_cancelled (self.cancellable, error))
    return FALSE;
  if (! outline)
    return chiaro_fail_to_join (error);
  if (self.cells->len == 0)
    return chiaro_fail_off_page (error);

  artwork->clip = chiaro_source_curves_restore (job->curves, outline);
  return add_panels (&self, job->curves, job->monitor, error) &&
         chiaro_underlay_add (job, outline, error);
}
