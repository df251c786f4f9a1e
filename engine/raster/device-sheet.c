#include "raster/device-sheet.h"

#include "geometry/matrix.h"

static ChiaroPoint *
transform_all (const ChiaroPoint *points, gsize n, const ChiaroMatrix *transform)
{
  ChiaroPoint *result = g_new0 (ChiaroPoint, n + 1);

  for (gsize i = 0; i < n; i++)
    result[i] = chiaro_point_transform (points[i], transform);

  return result;
}

static ChiaroRows
rows_touched (double a, double b)
{
  return (ChiaroRows) { (int) floor (MIN (a, b)), (int) ceil (MAX (a, b)) };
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
        chiaro_row_index_set (index, i, rows_touched (a, b));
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

  chiaro_row_index_init (creases, (int) device->sheet->creases->len);
  for (int i = 0; i < creases->n_items; i++)
    {
      const int *ends = g_array_index (device->sheet->creases, ChiaroRim, i).ends;

      chiaro_row_index_set (creases, i, rows_touched (points[ends[0]].y, points[ends[1]].y));
    }

  chiaro_row_index_init (facets, creases->n_items > 0 ? (int) device->sheet->facets->len : 0);
  for (int i = 0; i < facets->n_items; i++)
    {
      const int *corners = device->facets[i].corners;

      chiaro_row_index_set (facets, i, rows_touched (points[corners[0]].y, points[corners[2]].y));
    }
}

void
chiaro_device_sheet_init (ChiaroDeviceSheet  *device,
                          const ChiaroSheet  *sheet,
                          const ChiaroMatrix *transform,
                          const Babl         *format,
                          int                 n_threads)
{
  const ChiaroMatrix *m = transform;
  ChiaroShaderContext context = { chiaro_matrix_scale (*m), format, n_threads, NULL };
  double              greatest_stretch =
      (hypot (m->xx + m->yy, m->yx - m->xy) + hypot (m->xx - m->yy, m->yx + m->xy)) / 2;

  *device = (ChiaroDeviceSheet) {
    .sheet = sheet,
    .prepared = sheet->shader->prepare (sheet->paint, &context),
    .outline = transform_all (sheet->outline->points, sheet->outline->n_points, m),
    .successors = chiaro_rings_successors (sheet->outline),
    .points = transform_all ((const ChiaroPoint *) sheet->points->data, sheet->points->len, m),
    .facets = g_memdup2 (sheet->facets->data, sheet->facets->len * sizeof (ChiaroFacet)),
    .box = CHIARO_BOX_EMPTY,
    .rim_reach = G_SQRT2 / 2 + sheet->rim_slack * greatest_stretch,
  };
  for (int i = 0; i < sheet->outline->n_points; i++)
    chiaro_box_add (&device->box, device->outline[i]);
  index_edges (device);
  index_facets (device);
  index_rims (device);
  index_creases (device);
}

void
chiaro_device_sheet_clear (ChiaroDeviceSheet *device)
{
  device->sheet->shader->free_prepared (device->prepared);
  g_free (device->outline);
  g_free (device->successors);
  g_free (device->points);
  g_free (device->facets);
  for (int part = 0; part < CHIARO_N_PARTS; part++)
    chiaro_row_index_clear (&device->rows[part]);
}
