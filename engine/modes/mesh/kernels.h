/* The loops that run once for each entry of the matrix. */
#pragma once

#include "base/cpu.h"
#include "modes/mesh/stiffness.h"

/* The system K x = b, with x held within ranges. Each row is divided by its diagonal, so a
 * control's residual is how far it must move to minimize the energy by itself. */
typedef struct
{
  const ChiaroStiffness *stiffness;
  ChiaroLanes           *values;
  const ChiaroLanes     *rhs; /* the right-hand side b, or NULL for 0 */
  const ChiaroLanes     *low, *high;
} ChiaroProblem;

typedef struct
{
  void (*find_residuals) (const ChiaroProblem *problem,
                          const int           *rows,
                          int                  n_rows,
                          ChiaroLanes         *residuals);

  /* Moves each control in turn by `share` of its residual, within its range. `stride` is 1 or -1.
   */
  void (
      *relax) (const ChiaroProblem *problem, const int *rows, int n_rows, int stride, float share);
} ChiaroMeshKernels;

extern const ChiaroMeshKernels CHIARO_AT_EACH_LEVEL (chiaro_mesh_kernels_);

static inline const ChiaroMeshKernels *
chiaro_mesh_kernels (int level)
{
  static const ChiaroMeshKernels *const all[] = { CHIARO_AT_EACH_LEVEL (&chiaro_mesh_kernels_) };

  return all[level];
}
