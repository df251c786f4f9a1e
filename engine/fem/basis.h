/* The quadratic finite element, on a triangle whose sides may be curved.
 *
 * There is a control at each corner, which is the value there, and one for each side, which is
 * twice the value at its middle less the mean of its ends. These are Bézier coefficients, so a
 * triangle's values stay within the range of its six controls. The "middle" of a curved side lies
 * on the curve.
 */
#pragma once

#include "geometry/point.h"

/* What each control adds to the derivatives at the first corner, where the value is the first
 * control. The corners come first, and then the sides. */
typedef struct
{
  double x[6], y[6], xx[6], xy[6], yy[6];
  double shares[3]; /* how much of each middle's offset from its chord was taken */
} ChiaroBasis;

/* A middle counts as at most `max_offset` from its chord's, as a share of the triangle. Below a
 * third, the three middles still set one quadratic. */
void chiaro_basis_init (ChiaroBasis      *basis,
                        const ChiaroPoint corners[3],
                        const ChiaroPoint middles[3],
                        double            max_offset);
