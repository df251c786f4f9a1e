#include "fit/plane.h"

#include "base/bulk.h"
#include "base/parallel.h"

/* In pixels. Measured: a smaller band takes less time than waking a thread does. */
#define LEAST_BAND 16000

/* For each core. Chosen: one that starts late leaves little for the others to wait for. */
#define BANDS_PER_WORKER 4

ChiaroPlane
chiaro_plane_new (int width, int height)
{
  ChiaroPlane plane = { width, height, width + 2, NULL };

  plane.pixels = CHIARO_BULK0 (ChiaroLanes, chiaro_plane_count (&plane));
  return plane;
}

ChiaroPlane
chiaro_plane_copy (const ChiaroPlane *plane)
{
  ChiaroPlane copy = *plane;

  if (plane->pixels)
    copy.pixels = g_memdup2 (plane->pixels, chiaro_plane_count (plane) * sizeof (ChiaroLanes));
  return copy;
}

void
chiaro_plane_clear (ChiaroPlane *plane)
{
  g_clear_pointer (&plane->pixels, g_free);
}

ChiaroPlane
chiaro_plane_halve (const ChiaroPlane *plane)
{
  ChiaroPlane half = chiaro_plane_new ((plane->width + 1) / 2, (plane->height + 1) / 2);

  for (int y = 0; y < half.height; y++)
    {
      const ChiaroLanes *above = chiaro_plane_row (plane, 2 * y);
      const ChiaroLanes *below = chiaro_plane_row (plane, MIN (2 * y + 1, plane->height - 1));
      ChiaroLanes       *row = chiaro_plane_row (&half, y);

      for (int x = 0; x < half.width; x++)
        {
          int left = 2 * x, right = MIN (left + 1, plane->width - 1);

          row[x] = 0.25f * (above[left] + above[right] + below[left] + below[right]);
        }
    }

  return half;
}

void
chiaro_plane_fill_margin (ChiaroPlane *plane)
{
  gsize size = plane->stride * sizeof (ChiaroLanes);

  for (int y = 0; y < plane->height; y++)
    {
      ChiaroLanes *row = chiaro_plane_row (plane, y);

      row[-1] = row[0];
      row[plane->width] = row[plane->width - 1];
    }
  memcpy (chiaro_plane_row (plane, -1) - 1, chiaro_plane_row (plane, 0) - 1, size);
  memcpy (chiaro_plane_row (plane, plane->height) - 1,
          chiaro_plane_row (plane, plane->height - 1) - 1, size);
}

void
chiaro_plane_smooth (ChiaroPlane *plane)
{
  g_autofree ChiaroLanes *above = g_new0 (ChiaroLanes, plane->stride);
  g_autofree ChiaroLanes *sums = g_new0 (ChiaroLanes, plane->stride);

  chiaro_plane_fill_margin (plane);
  memcpy (above, plane->pixels, plane->stride * sizeof *above);
  for (int y = 0; y < plane->height; y++)
    {
      ChiaroLanes *row = chiaro_plane_row (plane, y) - 1;

      for (int x = 0; x < plane->stride; x++)
        {
          sums[x] = above[x] + 2 * row[x] + row[x + plane->stride];
          above[x] = row[x];
        }
      for (int x = 1; x <= plane->width; x++)
        row[x] = (sums[x - 1] + 2 * sums[x] + sums[x + 1]) * (1.0f / 16);
    }
  chiaro_plane_fill_margin (plane);
}

ChiaroLanes
chiaro_plane_sample (const ChiaroPlane *plane, ChiaroPoint point)
{
  float              x = (float) CLAMP (point.x - 0.5, 0, plane->width - 1);
  float              y = (float) CLAMP (point.y - 0.5, 0, plane->height - 1);
  int                column = (int) x, row = (int) y;
  const ChiaroLanes *p = chiaro_plane_row (plane, row) + column;

  x -= (float) column;
  return chiaro_lanes_mix (chiaro_lanes_mix (p[0], p[1], x),
                           chiaro_lanes_mix (p[plane->stride], p[plane->stride + 1], x),
                           y - (float) row);
}

typedef struct
{
  int            n, n_bands;
  ChiaroBandFunc work;
  gpointer       data;
} Bands;

static void
work_on_band (int band, int worker, gpointer data)
{
  const Bands *bands = data;

  bands->work ((int) ((gint64) bands->n * band / bands->n_bands),
               (int) ((gint64) bands->n * (band + 1) / bands->n_bands), bands->data);
}

void
chiaro_for_bands (int n, int length, ChiaroBandFunc work, gpointer data)
{
  int   most = (int) MIN (n, (gint64) n * length / LEAST_BAND + 1);
  Bands bands = { n, MIN (most, BANDS_PER_WORKER * chiaro_parallel_workers (most, 0)), work, data };

  chiaro_parallel_for (bands.n_bands, 0, work_on_band, &bands, NULL, NULL);
}
