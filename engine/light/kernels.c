/* The loops of matcaps that run once for each pixel. */
#include "light/matcap.h"
#include "light/relight.h"

/* Of a pixel's spread. Measured: with a narrower filter, the rims of chrome sparkle. */
#define FILTER_WIDTH 0.9f

static inline ChiaroLanes
interpolate (const ChiaroMatcap *matcap, int level, float u, float v)
{
  int   width = matcap->levels[level].width, height = matcap->levels[level].height;
  float x = chiaro_at_least (u * (float) width - 0.5f, 0),
        y = chiaro_at_least (v * (float) height - 0.5f, 0);
  int                column = (int) x, row = (int) y;
  const ChiaroLanes *upper = matcap->levels[level].texels + (gsize) row * (width + 1) + column,
                    *lower = upper + width + 1;
  ChiaroLanes top = upper[0] + (upper[1] - upper[0]) * (x - (float) column);
  ChiaroLanes bottom = lower[0] + (lower[1] - lower[0]) * (x - (float) column);

  return top + (bottom - top) * (y - (float) row);
}

/* A float's bits are close to its logarithm. */
static inline float
estimate_log2 (float value)
{
  gint32 bits;

  memcpy (&bits, &value, sizeof bits);
  return (float) (bits - 0x3f800000) * 0x1p-23f;
}

/* NOLINTBEGIN(clang-analyzer-core.Undefined*,clang-analyzer-core.CallAndMessage,clang-analyzer-core.uninitialized.*):
 * the analyzer takes a padded number to be less than it was. */
static void
look_up (const ChiaroMatcap *matcap, const ChiaroNormals *normals, int n, ChiaroLanes *results)
{
  float texels = FILTER_WIDTH * CHIARO_MATCAP_RADIUS * (float) matcap->levels[0].width;
  float last = (float) (matcap->n_levels - 1), us[CHIARO_N_NORMALS], vs[CHIARO_N_NORMALS],
        levels[CHIARO_N_NORMALS];

  for (int i = 0; i < chiaro_normals_pad (n); i++)
    {
      us[i] = 0.5f + CHIARO_MATCAP_RADIUS * chiaro_at_most (chiaro_at_least (normals->x[i], -1), 1);
      vs[i] = 0.5f - CHIARO_MATCAP_RADIUS * chiaro_at_most (chiaro_at_least (normals->y[i], -1), 1);
      levels[i] =
          chiaro_at_most (estimate_log2 (chiaro_at_least (normals->spread[i] * texels, 1)), last);
    }

  for (int i = 0; i < n; i++)
    {
      int         level = (int) levels[i];
      ChiaroLanes result = interpolate (matcap, level, us[i], vs[i]);

      if (levels[i] > (float) level)
        result +=
            (interpolate (matcap, level + 1, us[i], vs[i]) - result) * (levels[i] - (float) level);
      results[i] = result * result;
    }
}
/* NOLINTEND(clang-analyzer-core.Undefined*,clang-analyzer-core.CallAndMessage,clang-analyzer-core.uninitialized.*)
 */

/* There is no room for a glint's color, so it has that of the light beside it, made stronger. */
static void
relight (const ChiaroLanes *lights, int n, ChiaroLanes *colors)
{
  for (int i = 0; i < n; i++)
    {
      float       alpha = colors[i][3];
      ChiaroLanes tint = lights[i] / chiaro_brightest (lights[i]);

      if (! (alpha > FLT_MIN))
        continue;

      colors[i] = chiaro_relight (colors[i] / alpha, lights[i], tint * tint * lights[i][3]) * alpha;
      colors[i][3] = alpha;
    }
}

const ChiaroLightKernels G_PASTE (chiaro_light_kernels_, LEVEL) = { look_up, relight };
