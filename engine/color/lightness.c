/* Lab is made of the cube roots of X, Y and Z. L* follows the second, and a* and b* are
 * differences, so adding to L* alone adds the same to all three. */
#include "color/lightness.h"

/* Where the cube root gives way to a straight line. */
#define KNEE (6.0f / 29)

/* Derived: the chroma is then within 0.02 of the gamut's. */
#define N_HALVINGS 13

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

static inline ChiaroLanes
multiply (const ChiaroLanes columns[3], ChiaroLanes v)
{
  return columns[0] * v[0] + columns[1] * v[1] + columns[2] * v[2];
}

/* Two steps of Halley's method, from a guess that divides the exponent by three. */
static inline ChiaroLanes
to_roots (ChiaroLanes xyz)
{
  ChiaroLanes safe = chiaro_lanes_max (xyz, chiaro_lanes (KNEE * KNEE * KNEE));
  ChiaroLanes root =
      (ChiaroLanes) (__builtin_convertvector (
                         __builtin_convertvector ((ChiaroLaneMask) safe, ChiaroLanes) * (1.0f / 3),
                         ChiaroLaneMask) +
                     0x2a514067);

  for (int i = 0; i < 2; i++)
    {
      ChiaroLanes cube = root * root * root;

      root *= (cube + 2 * safe) / (2 * cube + safe);
    }

  return root + (xyz - safe) / (3 * KNEE * KNEE);
}

static inline ChiaroLanes
from_roots (const ChiaroLab *lab, ChiaroLanes roots)
{
  ChiaroLanes safe = chiaro_lanes_max (roots, chiaro_lanes (KNEE));

  return multiply (lab->to_rgb, safe * safe * safe + (roots - safe) * (3 * KNEE * KNEE));
}

ChiaroLanes
chiaro_lab_lighten (const ChiaroLab *lab, ChiaroLanes rgb, float amount)
{
  ChiaroLanes roots = to_roots (multiply (lab->to_xyz, rgb)), chroma = roots - roots[1];

  /* A color that is outside the gamut already may stay as far outside. */
  ChiaroLanes low = chiaro_lanes (MIN (MIN (rgb[0], rgb[1]), MIN (rgb[2], 0)));
  ChiaroLanes high = chiaro_lanes (MAX (MAX (rgb[0], rgb[1]), MAX (rgb[2], 1)));
  float gray = CLAMP (roots[1] + amount / 116, 16.0f / 116, high[0] > 1 ? cbrtf (high[0]) : 1);
  ChiaroLanes result = from_roots (lab, gray + chroma);

  if (chiaro_mask_any ((result < low - 1e-5f) | (result > high + 1e-5f)))
    {
      float share = 0;

      for (int i = 1; i <= N_HALVINGS; i++)
        {
          float more = share + 1.0f / (float) (1 << i);

          result = from_roots (lab, gray + more * chroma);
          share = chiaro_mask_any ((result < low) | (result > high)) ? share : more;
        }
      result = from_roots (lab, gray + share * chroma);
    }

  result = chiaro_lanes_clamp (result, low, high);
  result[3] = rgb[3];

  return result;
}
