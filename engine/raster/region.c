#include "raster/region.h"

#include "raster/coverage.h"
#include "raster/matte-row.h"
#include "raster/shortcuts.h"

/* Rows whose edges are looked up together. Chosen, as the renderer's. */
#define BAND 16

struct ChiaroDeviceRegion
{
  const GPtrArray *mattes; /* or NULL */
  ChiaroMatrix     transform;
  ChiaroPoint     *points;
  int             *successors;
  ChiaroRowIndex   edges;
};

ChiaroRegion *
chiaro_region_new (ChiaroRings *rings, ChiaroMatting *matting)
{
  ChiaroRegion region = { rings, matting, matting ? matting->bounds : chiaro_rings_bounds (rings) };

  return g_atomic_rc_box_dup (sizeof region, &region);
}

ChiaroRegion *
chiaro_region_ref (ChiaroRegion *region)
{
  return region ? g_atomic_rc_box_acquire (region) : NULL;
}

static void
clear_region (gpointer region)
{
  chiaro_rings_free (((ChiaroRegion *) region)->rings);
  chiaro_matting_unref (((ChiaroRegion *) region)->matting);
}

void
chiaro_region_unref (ChiaroRegion *region)
{
  if (region)
    g_atomic_rc_box_release_full (region, clear_region);
}

ChiaroDeviceRegion *
chiaro_device_region_new (const ChiaroRegion *region, ChiaroMatrix transform, double slack)
{
  const ChiaroMatting *matting = region->matting;
  const ChiaroRings   *rings =
      matting ? ((ChiaroSheet *) matting->others->sheets->pdata[0])->outline : region->rings;
  ChiaroDeviceRegion self = { .mattes = matting ? matting->mattes : NULL,
                              .transform = transform,
                              .points = g_new0 (ChiaroPoint, rings->n_points + 1),
                              .successors = chiaro_rings_successors (rings) };

  for (int i = 0; i < rings->n_points; i++)
    self.points[i] = chiaro_point_transform (rings->points[i], &transform);
  if (slack > 0)
    chiaro_rings_add_shortcuts (rings, self.points, slack, self.successors);

  chiaro_row_index_init (&self.edges, rings->n_points);
  for (int i = 0; i < rings->n_points; i++)
    if (self.points[i].y != self.points[self.successors[i]].y)
      chiaro_row_index_set (
          &self.edges, i,
          chiaro_rows_touched (self.points[i].y, self.points[self.successors[i]].y));

  return g_memdup2 (&self, sizeof self);
}

void
chiaro_device_region_free (ChiaroDeviceRegion *device)
{
  g_free (device->points);
  g_free (device->successors);
  chiaro_row_index_clear (&device->edges);
  g_free (device);
}

static void
draw_row (const ChiaroDeviceRegion *self,
          const GArray             *edges,
          ChiaroCoverage           *row,
          int                       y,
          float                    *coverage)
{
  for (guint i = 0; i < edges->len; i++)
    {
      int edge = g_array_index (edges, int, i);

      if (chiaro_rows_contain (self->edges.items[edge], y))
        chiaro_coverage_add_edge (row, self->points[edge], self->points[self->successors[edge]], y);
    }
  chiaro_coverage_finish_row (row);

  memset (coverage, 0, row->width * sizeof (float));
  for (int i = 0; i < row->n_runs; i++)
    {
      ChiaroRun run = row->runs[i];

      for (int x = run.first; x < run.end; x++)
        coverage[x] = run.coverage;
    }

  for (guint i = 0; self->mattes && i < self->mattes->len; i++)
    chiaro_matte_lay_row (self->mattes->pdata[i], self->transform,
                          (ChiaroRect) { row->x, y, row->width, 1 }, coverage);
}

void
chiaro_device_region_draw (const ChiaroDeviceRegion *device,
                           ChiaroRect                rect,
                           float                    *coverage,
                           gsize                     stride)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (int));
  ChiaroCoverage     row;

  chiaro_coverage_init (&row, rect.x, rect.width);
  for (int i = 0; i < rect.height; i++)
    {
      if (i % BAND == 0)
        chiaro_row_index_select (&device->edges, (ChiaroRows) { rect.y + i, rect.y + i + BAND },
                                 edges);
      draw_row (device, edges, &row, rect.y + i, coverage + i * stride);
    }
  chiaro_coverage_clear (&row);
}
