#include "patch/patch.h"

#include "geometry/matrix.h"

void
chiaro_patch_options_init (ChiaroPatchOptions *options)
{
  *options = (ChiaroPatchOptions) { .blend_space = CHIARO_BLEND_PERCEPTUAL,
                                    .transform = CHIARO_IDENTITY,
                                    .detail = 1 };
}

/* The sum of the two ruled surfaces between opposite sides, less the bilinear one. */
void
chiaro_patch_make_coons (ChiaroPatch *patch)
{
  ChiaroPoint (*p)[4] = patch->points;

  for (int j = 1; j < 3; j++)
    for (int i = 1; i < 3; i++)
      {
        ChiaroPoint flat = chiaro_point_mix (chiaro_point_mix (p[0][0], p[0][3], i / 3.0),
                                             chiaro_point_mix (p[3][0], p[3][3], i / 3.0), j / 3.0);
        ChiaroPoint bulge = chiaro_point_sub (chiaro_point_mix (p[0][i], p[3][i], j / 3.0), flat);

        p[j][i] = chiaro_point_step (chiaro_point_mix (p[j][0], p[j][3], i / 3.0), bulge, 1);
      }
}

static inline ChiaroPoint
curve_at (const ChiaroPoint p[4], double t)
{
  double s = 1 - t, a = s * s * s, b = 3 * s * s * t, c = 3 * s * t * t, d = t * t * t;

  return (ChiaroPoint) { a * p[0].x + b * p[1].x + c * p[2].x + d * p[3].x,
                         a * p[0].y + b * p[1].y + c * p[2].y + d * p[3].y };
}

ChiaroPoint
chiaro_patch_at (const ChiaroPatch *patch, double u, double v)
{
  ChiaroPoint column[4];

  for (int j = 0; j < 4; j++)
    column[j] = curve_at (patch->points[j], u);

  return curve_at (column, v);
}

ChiaroPatch
chiaro_patch_grid_get (const ChiaroPatchGrid *grid, int row, int column)
{
  ChiaroPatch patch;

  for (int j = 0; j < 4; j++)
    for (int i = 0; i < 4; i++)
      patch.points[j][i] = grid->points[(3 * row + j) * (3 * grid->columns + 1) + 3 * column + i];
  for (int j = 0; j < 2; j++)
    for (int i = 0; i < 2; i++)
      patch.tints[j][i] = grid->tints[(row + j) * (grid->columns + 1) + column + i];
  if (! grid->tensor)
    chiaro_patch_make_coons (&patch);

  return patch;
}

ChiaroPatch *
chiaro_patch_grid_list (const ChiaroPatchGrid *grid)
{
  ChiaroPatch *patches = g_new0 (ChiaroPatch, (gsize) grid->rows * grid->columns);

  for (int p = 0; p < grid->rows * grid->columns; p++)
    {
      ChiaroPatch patch = chiaro_patch_grid_get (grid, p / grid->columns, p % grid->columns);

      for (int k = 0; k < 16; k++)
        patches[p].points[k / 4][k % 4] = patch.points[k % 4][k / 4];
      for (int k = 0; k < 4; k++)
        patches[p].tints[k / 2][k % 2] = patch.tints[k % 2][k / 2];
    }

  return patches;
}
