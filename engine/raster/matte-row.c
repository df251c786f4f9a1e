/* A traced outline covers an edge pixel a little more or less than its source did, and a soft edge
 * not at all. So the outline's own coverage is divided out, a pixel that it misses takes the color
 * of the nearest rim, and the matte gives the alpha.
 *
 * A matte that lies on the scene's pixels is shown pixel for pixel, magnified too. Any other, and
 * one that is reduced, is interpolated. */
#include "raster/matte-row.h"

#include "base/lanes.h"
#include "raster/stack.h"

/* Derived: a few roundings of a float. */
#define NEARLY_WHOLE 0.99999f

/* Chosen: with less coverage than this, dividing it out would magnify those roundings. */
#define LEAST_COVERAGE 1e-3f

/* In device pixels. Chosen: a field's rim that is this much farther than the colors' belongs to
 * another edge. */
#define SAME_EDGE 1

/* Samples each way, in a pixel of a reduced matte. Chosen. */
#define MAX_TAPS 4

struct ChiaroMatteRow
{
  const ChiaroDeviceMatting *device;
  int                        x, width;
  ChiaroStack               *others;
  float                     *alpha;
  int                        first, end; /* beyond these the alpha is 0 */
  float                     *field_rgba, *field_coverage;
  int                        hint, field_hint;
};

ChiaroDeviceMatting *
chiaro_device_matting_new (const ChiaroSurface     *surface,
                           const ChiaroDeviceSheet *sheets,
                           const ChiaroMatrix      *transform)
{
  ChiaroDeviceMatting *self = g_new0 (ChiaroDeviceMatting, 1);
  guint                n_sheets = surface->sheets->len;

  self->matting = surface->matting;
  self->transform = *transform;
  chiaro_device_sheet_init (&self->others, self->matting->others->sheets->pdata[0], transform, NULL,
                            1, FALSE);
  if (self->matting->rule == CHIARO_MATTING_REPLACE)
    self->rims = chiaro_rim_index_new (sheets, n_sheets);
  if (self->matting->extends_field)
    self->field_rims = chiaro_rim_index_new (sheets + n_sheets, surface->field->sheets->len);

  return self;
}

void
chiaro_device_matting_free (ChiaroDeviceMatting *device)
{
  chiaro_device_sheet_clear (&device->others);
  chiaro_rim_index_free (device->rims);
  chiaro_rim_index_free (device->field_rims);
  g_free (device);
}

ChiaroMatteRow *
chiaro_matte_row_new (const ChiaroDeviceMatting *device, int x, int width)
{
  ChiaroMatteRow row = { .device = device,
                         .x = x,
                         .width = width,
                         .others = chiaro_stack_new (&device->others, 1, x, width),
                         .alpha = g_new (float, width),
                         .field_rgba = g_new (float, 4 * (gsize) width),
                         .field_coverage = g_new (float, width) };

  return g_memdup2 (&row, sizeof row);
}

void
chiaro_matte_row_free (ChiaroMatteRow *row)
{
  chiaro_stack_free (row->others);
  g_free (row->alpha);
  g_free (row->field_rgba);
  g_free (row->field_coverage);
  g_free (row);
}

void
chiaro_matte_row_select (ChiaroMatteRow *row, ChiaroRows band)
{
  chiaro_stack_select (row->others, band);
}

static float
interpolate (const ChiaroMatte *matte, ChiaroPoint p)
{
  double x = floor (p.x - 0.5), y = floor (p.y - 0.5), u = p.x - 0.5 - x, v = p.y - 0.5 - y;
  double sum = 0;

  if (! chiaro_box_contains (chiaro_box_grow (matte->box, 1), p))
    return 0;

  for (int i = 0; i < 2; i++)
    for (int k = 0; k < 2; k++)
      sum += (k ? u : 1 - u) * (i ? v : 1 - v) * chiaro_matte_get (matte, (int) x + k, (int) y + i);

  return (float) sum;
}

/* With no taps, it is the nearest pixel. */
static float
sample (const ChiaroMatte *matte, const ChiaroMatrix *inverse, ChiaroPoint corner, int n_taps)
{
  float sum = 0;

  if (n_taps == 0)
    {
      ChiaroPoint p =
          chiaro_point_transform ((ChiaroPoint) { corner.x + 0.5, corner.y + 0.5 }, inverse);

      return chiaro_box_distance_squared (matte->box, p) == 0
                 ? chiaro_matte_get (matte, (int) p.x, (int) p.y)
                 : 0;
    }

  for (int i = 0; i < n_taps; i++)
    for (int k = 0; k < n_taps; k++)
      {
        ChiaroPoint tap = { corner.x + (k + 0.5) / n_taps, corner.y + (i + 0.5) / n_taps };

        sum += interpolate (matte, chiaro_point_transform (tap, inverse));
      }

  return sum / (float) (n_taps * n_taps);
}

void
chiaro_matte_lay_row (const ChiaroMatte *matte,
                      ChiaroMatrix       transform,
                      ChiaroRect         row,
                      float             *alpha)
{
  ChiaroMatrix matrix = chiaro_matrix_then (matte->transform, transform);
  ChiaroMatrix inverse = chiaro_matrix_invert (matrix);
  ChiaroBox    box = chiaro_box_transform (chiaro_box_grow (matte->box, 1), &matrix);
  double       scale = chiaro_matrix_scale (matrix);
  int          first = (int) CLAMP (floor (box.x0) - row.x, 0, row.width);
  int          end = (int) CLAMP (ceil (box.x1) - row.x, 0, row.width);
  int          n_taps = (int) MIN (ceil (1 / scale), MAX_TAPS);

  if (row.y + 1 < box.y0 || row.y > box.y1 || first >= end)
    return;

  if (chiaro_matrix_keeps_pixels (matte->transform) &&
      (scale > 1 || chiaro_matrix_keeps_pixels (matrix)))
    n_taps = 0;
  for (int x = first; x < end; x++)
    alpha[x] +=
        (1 - alpha[x]) * sample (matte, &inverse, (ChiaroPoint) { row.x + x, row.y }, n_taps);
}

static void
find_alpha (ChiaroMatteRow *row, int y)
{
  const GPtrArray *mattes = row->device->matting->mattes;

  memcpy (row->alpha, chiaro_stack_sum (row->others, y).coverage, row->width * sizeof (float));
  for (guint i = 0; i < mattes->len; i++)
    chiaro_matte_lay_row (mattes->pdata[i], row->device->transform,
                          (ChiaroRect) { row->x, y, row->width, 1 }, row->alpha);

  for (row->end = row->width; row->end > 0 && row->alpha[row->end - 1] == 0;)
    row->end--;
  for (row->first = 0; row->first < row->end && row->alpha[row->first] == 0;)
    row->first++;
}

static void
copy_field (ChiaroMatteRow *row, ChiaroFieldRow *field)
{
  ChiaroStrip sum = field->sum;

  memcpy (row->field_rgba + 4 * (gsize) sum.first, sum.rgba + 4 * (gsize) sum.first,
          (sum.end - sum.first) * sizeof (ChiaroLanes));
  field->coverage = memcpy (row->field_coverage, field->coverage, row->width * sizeof (float));
  field->sum.rgba = row->field_rgba;
  chiaro_strip_widen (&field->sum, row->first, row->end);
}

static void
extend_field (ChiaroMatteRow *row, int x, ChiaroPoint center, double reach)
{
  ChiaroLanes *sum = (ChiaroLanes *) row->field_rgba + x;

  if (row->field_coverage[x] > LEAST_COVERAGE)
    *sum /= MIN (row->field_coverage[x], 1);
  else
    chiaro_rim_index_shade (row->device->field_rims, center, reach, &row->field_hint,
                            (float *) sum);
  row->field_coverage[x] = 1;
}

void
chiaro_matte_row_begin (ChiaroMatteRow *row,
                        int             y,
                        ChiaroStrip    *colors,
                        const float    *coverage,
                        ChiaroFieldRow *field)
{
  const ChiaroMatting *matting = row->device->matting;
  ChiaroLanes         *pixels = (ChiaroLanes *) colors->rgba;

  find_alpha (row, y);
  if (row->first < row->end)
    chiaro_strip_widen (colors, row->first, row->end);
  if (matting->extends_field && row->first < row->end)
    copy_field (row, field);

  for (int x = row->first; x < row->end; x++)
    {
      ChiaroPoint center = { row->x + x + 0.5, y + 0.5 };
      double      distance = INFINITY; /* that the color came from */

      if (row->alpha[x] == 0 || (matting->rule == CHIARO_MATTING_REPLACE && coverage[x] == 1))
        continue;

      if (matting->rule == CHIARO_MATTING_REPLACE && coverage[x] > LEAST_COVERAGE)
        {
          pixels[x] /= coverage[x];
          distance = 0;
        }
      else if (matting->rule == CHIARO_MATTING_REPLACE)
        {
          distance = chiaro_rim_index_shade (row->device->rims, center, INFINITY, &row->hint,
                                             (float *) &pixels[x]);
        }
      if (matting->extends_field)
        extend_field (row, x, center, distance + SAME_EDGE);
    }

  for (int x = colors->first; matting->rule == CHIARO_MATTING_LIMIT && x < colors->end; x++)
    if (pixels[x][3] > row->alpha[x])
      pixels[x] *= row->alpha[x] / pixels[x][3];
}

void
chiaro_matte_row_end (const ChiaroMatteRow *row, ChiaroStrip *colors)
{
  ChiaroLanes *pixels = (ChiaroLanes *) colors->rgba;

  for (int x = colors->first; row->device->matting->rule != CHIARO_MATTING_LIMIT && x < colors->end;
       x++)
    {
      if (pixels[x][3] > NEARLY_WHOLE)
        pixels[x][3] = 1;
      pixels[x] *= row->alpha[x];
    }
}
