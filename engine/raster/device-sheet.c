#include "raster/device-sheet.h"

#include "geometry/matrix.h"
#include "raster/shortcuts.h"

static ChiaroPoint *
transform_all (const ChiaroPoint *points, gsize n, const ChiaroMatrix *transform)
{
  ChiaroPoint *result = g_new (ChiaroPoint, n + 1);

  for (gsize i = 0; i < n; i++)
    result[i] = chiaro_point_transform (points[i], transform);

  return result;
}

static void
index_edges (ChiaroDeviceSheet *device)
{
  ChiaroRowIndex *index = &device->rows[CHIARO_PART_EDGES];

  chiaro_row_index_init (index, device->sheet->outline->n_points);
  for (int i = 0; i < index->n_items; i++)
    {
      double a = device->outline[i].y;
      double b = device->outline[device->successors[i]].y;

      if (a != b)
        chiaro_row_index_set (index, i, chiaro_rows_touched (a, b));
    }
}

static void
order_pair (const ChiaroPoint *points, int *pair)
{
  int first = pair[0];

  if (points[first].y > points[pair[1]].y)
    {
      pair[0] = pair[1];
      pair[1] = first;
    }
}

static void
index_facets (ChiaroDeviceSheet *device)
{
  ChiaroRowIndex    *index = &device->rows[CHIARO_PART_FACETS];
  const ChiaroPoint *points = device->points;

  chiaro_row_index_init (index, (int) device->sheet->facets->len);
  for (int i = 0; i < index->n_items; i++)
    {
      int *corners = device->facets[i].corners;

      order_pair (points, corners);
      order_pair (points, corners + 1);
      order_pair (points, corners);
      chiaro_row_index_set (index, i,
                            (ChiaroRows) { chiaro_first_center (points[corners[0]].y),
                                           chiaro_first_center (points[corners[2]].y) });
    }
}

static void
index_rims (ChiaroDeviceSheet *device)
{
  ChiaroRowIndex *index = &device->rows[CHIARO_PART_RIMS];

  chiaro_row_index_init (index, (int) device->sheet->rims->len);
  for (int i = 0; i < index->n_items; i++)
    {
      const int *ends = g_array_index (device->sheet->rims, ChiaroRim, i).ends;
      double     a = device->points[ends[0]].y;
      double     b = device->points[ends[1]].y;

      chiaro_row_index_set (index, i,
                            (ChiaroRows) { chiaro_first_center (MIN (a, b) - device->rim_reach),
                                           chiaro_first_center (MAX (a, b) + device->rim_reach) });
    }
}

static void
index_creases (ChiaroDeviceSheet *device)
{
  ChiaroRowIndex    *creases = &device->rows[CHIARO_PART_CREASES];
  ChiaroRowIndex    *facets = &device->rows[CHIARO_PART_TOUCHING];
  const ChiaroPoint *points = device->points;

  chiaro_row_index_init (creases, device->is_draft ? 0 : (int) device->sheet->creases->len);
  for (int i = 0; i < creases->n_items; i++)
    {
      const int *ends = g_array_index (device->sheet->creases, ChiaroRim, i).ends;

      chiaro_row_index_set (creases, i, chiaro_rows_touched (points[ends[0]].y, points[ends[1]].y));
    }

  chiaro_row_index_init (facets, creases->n_items > 0 ? (int) device->sheet->facets->len : 0);
  for (int i = 0; i < facets->n_items; i++)
    {
      const int *corners = device->facets[i].corners;

      chiaro_row_index_set (facets, i,
                            chiaro_rows_touched (points[corners[0]].y, points[corners[2]].y));
    }
}

static ChiaroBox
bound_part (const ChiaroDeviceSheet *device, int part)
{
  return chiaro_box_grow (
      chiaro_box_transform (device->sheet->builder->boxes[part], &device->transform),
      device->rim_reach);
}

static void
index_parts (ChiaroDeviceSheet *device)
{
  ChiaroRowIndex *index = &device->rows[CHIARO_PART_FACETS];

  chiaro_row_index_init (index, device->sheet->builder->n_parts);
  for (int i = 0; i < index->n_items; i++)
    {
      ChiaroBox box = bound_part (device, i);

      chiaro_row_index_set (index, i, chiaro_rows_touched (box.y0, box.y1));
    }
}

/* Transforms and indexes the sheet's geometry. */
static void
place (ChiaroDeviceSheet *device)
{
  const ChiaroSheet  *sheet = device->sheet;
  const ChiaroMatrix *m = &device->transform;

  device->outline = transform_all (sheet->outline->points, sheet->outline->n_points, m);
  device->box = CHIARO_BOX_EMPTY;
  for (int i = 0; i < sheet->outline->n_points; i++)
    chiaro_box_add (&device->box, device->outline[i]);
  if (sheet->builder)
    {
      index_parts (device);
      return;
    }

  device->successors = chiaro_rings_successors (sheet->outline);
  device->points = transform_all ((const ChiaroPoint *) sheet->points->data, sheet->points->len, m);
  device->facets = g_memdup2 (sheet->facets->data, sheet->facets->len * sizeof (ChiaroFacet));
  if (device->is_draft)
    chiaro_rings_add_shortcuts (sheet->outline, device->outline, CHIARO_DRAFT_SLACK,
                                device->successors);
  index_edges (device);
  index_facets (device);
  index_rims (device);
  index_creases (device);
}

static void
clear_geometry (ChiaroDeviceSheet *device)
{
  g_free (device->outline);
  g_free (device->successors);
  g_free (device->points);
  g_free (device->facets);
  for (int part = 0; part < CHIARO_N_PARTS; part++)
    chiaro_row_index_clear (&device->rows[part]);
}

void
chiaro_device_sheet_init (ChiaroDeviceSheet  *device,
                          const ChiaroSheet  *sheet,
                          const ChiaroMatrix *transform,
                          const Babl         *format,
                          int                 n_threads,
                          gboolean            is_draft)
{
  const ChiaroMatrix *m = transform;
  ChiaroShaderContext context = { chiaro_matrix_scale (*m), format, n_threads, NULL, FALSE };
  double              greatest_stretch =
      (hypot (m->xx + m->yy, m->yx - m->xy) + hypot (m->xx - m->yy, m->yx + m->xy)) / 2;

  *device = (ChiaroDeviceSheet) {
    .sheet = sheet,
    .prepared = sheet->shader->prepare (sheet->paint, &context),
    .rim_reach = G_SQRT2 / 2 + sheet->rim_slack * greatest_stretch,
    .transform = *m,
    .is_draft = is_draft,
  };
  place (device);
}

void
chiaro_device_sheet_clear (ChiaroDeviceSheet *device)
{
  device->sheet->shader->free_prepared (device->prepared);
  clear_geometry (device);
}

/* A ring that ends within the sheet ends beyond the band, so no pixel depends on where. */
void
chiaro_excerpt_build (ChiaroExcerpt           *excerpt,
                      const ChiaroDeviceSheet *whole,
                      ChiaroRect               band,
                      GArray                  *found)
{
  const ChiaroSheetBuilder *builder = whole->sheet->builder;
  ChiaroSheet              *sheet;
  int                      *parts, n_parts = 0;

  if (! excerpt->holder)
    chiaro_surface_add_sheet (excerpt->holder = chiaro_surface_new (FALSE), 0, NULL, NULL);
  sheet = excerpt->holder->sheets->pdata[0];
  sheet->n_values = whole->sheet->n_values;
  sheet->shader = whole->sheet->shader;
  sheet->outline->n_points = sheet->outline->n_rings = 0;
  g_array_set_size (sheet->points, 0);
  g_array_set_size (sheet->values, 0);
  g_array_set_size (sheet->facets, 0);
  g_array_set_size (sheet->rims, 0);

  chiaro_row_index_select (&whole->rows[CHIARO_PART_FACETS],
                           (ChiaroRows) { band.y, band.y + band.height }, found);
  parts = (int *) found->data;
  for (guint i = 0; i < found->len; i++)
    {
      ChiaroBox box = bound_part (whole, parts[i]);

      if (box.x1 >= band.x && box.x0 <= band.x + band.width)
        parts[n_parts++] = parts[i];
    }
  for (int first = 0, i = 1; i <= n_parts; i++)
    if (i == n_parts || parts[i] != parts[i - 1] + 1)
      {
        builder->build (builder, parts[first], parts[i - 1] + 1, sheet);
        first = i;
      }

  clear_geometry (&excerpt->device);
  excerpt->device = (ChiaroDeviceSheet) { sheet, whole->prepared, .rim_reach = whole->rim_reach,
                                          .transform = whole->transform };
  place (&excerpt->device);
}

void
chiaro_excerpt_clear (ChiaroExcerpt *excerpt)
{
  clear_geometry (&excerpt->device);
  chiaro_surface_unref (excerpt->holder);
}
