/* What it takes to change L* in CIE Lab; the kernels do that. */
#include "color/kernels.h"

ChiaroLab
chiaro_lab_new (const Babl *space)
{
  static const float primaries[3][3] = { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } };
  float              xyz[3][3];
  ChiaroLab          lab = { 0 };
  double             determinant = 0, cofactors[3][3];

  babl_process (babl_fish (babl_format_with_space ("RGB float", space), "CIE XYZ float"), primaries,
                xyz, 3);
  for (int i = 0; i < 9; i++)
    lab.to_xyz[i / 3][i % 3] = xyz[i / 3][i % 3] / (xyz[0][i % 3] + xyz[1][i % 3] + xyz[2][i % 3]);

  for (int i = 0; i < 3; i++)
    for (int k = 0; k < 3; k++)
      cofactors[i][k] =
          (double) lab.to_xyz[(i + 1) % 3][(k + 1) % 3] * lab.to_xyz[(i + 2) % 3][(k + 2) % 3] -
          (double) lab.to_xyz[(i + 1) % 3][(k + 2) % 3] * lab.to_xyz[(i + 2) % 3][(k + 1) % 3];
  for (int k = 0; k < 3; k++)
    determinant += lab.to_xyz[0][k] * cofactors[0][k];
  for (int i = 0; i < 9; i++)
    lab.to_rgb[i / 3][i % 3] = (float) (cofactors[i % 3][i / 3] / determinant);

  return lab;
}
