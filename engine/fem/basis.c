#include "fem/basis.h"

/* Gaussian elimination without pivots, which a matrix near the identity allows. */
static void
solve_three (double matrix[3][3], double right[3][6])
{
  for (int k = 0; k < 3; k++)
    for (int row = 0; row < 3; row++)
      {
        double share = (matrix[row][k] - (row == k)) / matrix[k][k];

        if (row == k || share == 0)
          continue;
        for (int i = 0; i < 3; i++)
          matrix[row][i] -= share * matrix[k][i];
        for (int i = 0; i < 6; i++)
          right[row][i] -= share * right[k][i];
      }

  for (int k = 0; k < 3; k++)
    for (int i = 0; i < 6; i++)
      right[k][i] /= matrix[k][k];
}

/* With barycentric coordinates b, the surface is the plane through the corners, plus
 * 2 b[k] b[k + 1] for each side k times that side's bulge. Sets what each control adds to those. */
static void
find_bulges (const ChiaroPoint offsets[3],
             const ChiaroPoint slopes[3],
             double            max_offset,
             double            bulges[3][6],
             double            shares[3])
{
  double matrix[3][3];

  for (int k = 0; k < 3; k++)
    {
      ChiaroPoint offset = offsets[k];
      double      b[3], farthest = max_offset;

      for (int i = 0; i < 3; i++)
        farthest = MAX (farthest, fabs (chiaro_point_dot (slopes[i], offset)));
      shares[k] = max_offset / farthest;
      for (int i = 0; i < 3; i++)
        {
          double half = i == (k + 2) % 3 ? 0 : 0.5;

          b[i] = half + chiaro_point_dot (slopes[i], offset) * max_offset / farthest;
          bulges[k][i] = half - 2 * b[i];
          bulges[k][3 + i] = i == k;
        }
      for (int j = 0; j < 3; j++)
        matrix[k][j] = 4 * b[j] * b[(j + 1) % 3];
    }

  solve_three (matrix, bulges);
}

void
chiaro_basis_init (ChiaroBasis      *basis,
                   const ChiaroPoint corners[3],
                   const ChiaroPoint middles[3],
                   double            max_offset)
{
  double      area2 = chiaro_triangle_area2 (corners[0], corners[1], corners[2]);
  ChiaroPoint offsets[3];
  ChiaroPoint g[3]; /* the slopes of the barycentric coordinates */
  double      bulges[3][6] = { 0 };
  gboolean    is_straight = TRUE;

  for (int k = 0; k < 3; k++)
    {
      ChiaroPoint along = chiaro_point_sub (corners[(k + 2) % 3], corners[(k + 1) % 3]);

      g[k] = (ChiaroPoint) { -along.y / area2, along.x / area2 };
      offsets[k] =
          chiaro_point_sub (middles[k], chiaro_point_mix (corners[k], corners[(k + 1) % 3], 0.5));
      is_straight &= offsets[k].x == 0 && offsets[k].y == 0;
    }
  for (int k = 0; k < 3 && is_straight; k++)
    {
      basis->shares[k] = 1;
      bulges[k][k] = bulges[k][(k + 1) % 3] = -0.5;
      bulges[k][3 + k] = 1;
    }
  if (! is_straight)
    find_bulges (offsets, g, max_offset, bulges, basis->shares);

  for (int i = 0; i < 6; i++)
    {
      ChiaroPoint slope = i < 3 ? g[i] : (ChiaroPoint) { 0, 0 };
      double      xx = 0, xy = 0, yy = 0;

      slope = chiaro_point_step (chiaro_point_step (slope, g[1], 2 * bulges[0][i]), g[2],
                                 2 * bulges[2][i]);
      for (int k = 0; k < 3; k++)
        {
          ChiaroPoint a = g[k], b = g[(k + 1) % 3];

          xx += 4 * bulges[k][i] * a.x * b.x;
          xy += 2 * bulges[k][i] * (a.x * b.y + a.y * b.x);
          yy += 4 * bulges[k][i] * a.y * b.y;
        }
      basis->x[i] = slope.x;
      basis->y[i] = slope.y;
      basis->xx[i] = xx;
      basis->xy[i] = xy;
      basis->yy[i] = yy;
    }
}
