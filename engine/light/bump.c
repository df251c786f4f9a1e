/* A tile's pixels hold the slope to the right and downward, and how fast that changes. Where a
 * pixel is too large to show the change, it widens the normal's spread, and looks like roughness.
 */
#include "light/bump.h"

#define GRAIN_SIDE 256

/* Takes over `heights`. */
static ChiaroImage *
differentiate (float *heights, int width, int height)
{
  ChiaroLanes *slopes = g_new (ChiaroLanes, (gsize) width * height);

  for (int y = 0; y < height; y++)
    {
      const float *row = heights + (gsize) y * width;
      const float *above = heights + (gsize) ((y + height - 1) % height) * width,
                  *below = heights + (gsize) ((y + 1) % height) * width;

      for (int x = 0; x < width; x++)
        {
          float left = row[x > 0 ? x - 1 : width - 1], right = row[x + 1 < width ? x + 1 : 0];
          float bend =
              MAX (fabsf (left + right - 2 * row[x]), fabsf (above[x] + below[x] - 2 * row[x]));

          slopes[(gsize) y * width + x] =
              (ChiaroLanes) { (right - left) / 2, (below[x] - above[x]) / 2, bend / 2, 1 };
        }
    }
  g_free (heights);

  return chiaro_image_new_take (width, height, babl_format ("RaGaBaA float"), (guint8 *) slopes);
}

ChiaroImage *
chiaro_bump_from_image (ChiaroImage *image)
{
  const ChiaroPyramid *pyramid = chiaro_image_get_pyramid (image, FALSE);
  int                  width = image->width, height = image->height;
  float               *heights = g_new0 (float, (gsize) width *height);

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        ChiaroLanes color = chiaro_pyramid_sample (pyramid, ((float) x + 0.5f) / (float) width,
                                                   ((float) y + 0.5f) / (float) height, 0);

        heights[(gsize) y * width + x] =
            0.2126f * color[0] + 0.7152f * color[1] + 0.0722f * color[2];
      }

  return differentiate (heights, width, height);
}

/* From -1 to 1. */
static float
hash (guint32 x, guint32 y)
{
  guint32 bits = x * 0x9e3779b1u ^ (y + 1) * 0x85ebca77u;

  bits = (bits ^ bits >> 15) * 0x2c1b3c6du;
  bits = (bits ^ bits >> 12) * 0x297a2d39u;
  return (float) (bits >> 8) * 0x1p-23f - 1;
}

/* Value noise that repeats with the tile, on a lattice of so many columns and rows. It is a cubic
 * B-spline, which shows no lattice in a mirror. */
static float
noise (float x, float y, int n_columns, int n_rows)
{
  float places[2] = { (x + GRAIN_SIDE) * (float) n_columns / GRAIN_SIDE,
                      (y + GRAIN_SIDE) * (float) n_rows / GRAIN_SIDE };
  float weights[2][4], sum = 0;

  for (int k = 0; k < 2; k++)
    {
      float t = places[k] - (float) (int) places[k], s = 1 - t;

      memcpy (weights[k],
              (float[]) { s * s * s, 4 + t * t * (3 * t - 6), 4 + s * s * (3 * s - 6), t * t * t },
              sizeof weights[k]);
    }
  for (int j = 0; j < 4; j++)
    for (int i = 0; i < 4; i++)
      sum += weights[0][i] * weights[1][j] *
             hash (((int) places[0] + i) & (n_columns - 1), ((int) places[1] + j) & (n_rows - 1));

  return sum / 36;
}

/* The numbers were chosen by eye. */
static float
find_grain_height (ChiaroGrain grain, float x, float y)
{
  float fold;

  if (grain == CHIARO_GRAIN_BRUSHED)
    return 0.16f * noise (x, y, 4, 256) + 0.1f * noise (x, y, 8, 128);

  fold = noise (x + y, y - x, 8, 4);
  return 1.5f * noise (x, y, 16, 16) - 2.4f * sqrtf (fold * fold + 0.004f);
}

ChiaroImage *
chiaro_bump_from_grain (ChiaroGrain grain)
{
  static ChiaroImage *tiles[CHIARO_GRAIN_CRINKLED + 1];

  if (g_once_init_enter (&tiles[grain]))
    {
      float *heights = g_new0 (float, (gsize) GRAIN_SIDE *GRAIN_SIDE);

      for (int y = 0; y < GRAIN_SIDE; y++)
        for (int x = 0; x < GRAIN_SIDE; x++)
          heights[y * GRAIN_SIDE + x] = find_grain_height (grain, (float) x, (float) y) / 2;
      g_once_init_leave (&tiles[grain], differentiate (heights, GRAIN_SIDE, GRAIN_SIDE));
    }

  return chiaro_image_ref (tiles[grain]);
}

/* The slopes are added to the normal, and not to the surface's own, so that they show on steep
 * sides. */
void
chiaro_bump_tilt (ChiaroImage *bump, const ChiaroBumpSpan *span, int n, ChiaroNormals *normals)
{
  const ChiaroPyramid *pyramid = chiaro_image_get_pyramid (bump, TRUE);
  float                halving = chiaro_pyramid_choose (
      pyramid, (ChiaroLanes) { span->size / (float) bump->width }, chiaro_lanes (0));

  for (int i = 0; i < n; i++)
    {
      float       steps = (float) (span->skip + i);
      ChiaroLanes slope =
          span->depth * chiaro_pyramid_sample_tiled (
                            pyramid, (span->start[0] + steps * span->step[0]) / (float) bump->width,
                            (span->start[1] + steps * span->step[1]) / (float) bump->height,
                            halving);

      chiaro_normals_set (normals, i, normals->x[i] - slope[0], normals->y[i] + slope[1],
                          normals->z[i]);
      normals->spread[i] += fabsf (slope[2]) * MIN (span->size, 1);
    }
}
