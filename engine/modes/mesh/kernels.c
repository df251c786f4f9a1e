#include "modes/mesh/kernels.h"

/* A row sums to zero, so this works on differences, which keeps the rounding small. */
static inline ChiaroLanes
find_residual (const ChiaroStiffness *stiffness, const ChiaroProblem *problem, int i)
{
  const ChiaroQuartet *quartet = stiffness->quartets + stiffness->rows[i].first;
  const ChiaroQuartet *end = quartet + stiffness->rows[i].count;
  const char          *values = (const char *) problem->values;
  ChiaroLanes          own = problem->values[i], sums[4] = { 0 };

  if (problem->rhs)
    sums[0] = problem->rhs[i];
  for (; quartet < end; quartet++)
    {
#pragma GCC unroll 4
      for (int k = 0; k < 4; k++)
        sums[k] +=
            quartet->weights[k] * (own - *(const ChiaroLanes *) (values + quartet->offsets[k]));
    }

  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* The copies tell the compiler that storing a value changes neither struct. */
static void
find_residuals (const ChiaroProblem *given, const int *rows, int n_rows, ChiaroLanes *residuals)
{
  const ChiaroProblem   problem = *given;
  const ChiaroStiffness stiffness = *given->stiffness;

  for (; n_rows-- > 0; rows++)
    residuals[*rows] = find_residual (&stiffness, &problem, *rows);
}

static void
relax (const ChiaroProblem *given, const int *rows, int n_rows, int stride, float share)
{
  const ChiaroProblem   problem = *given;
  const ChiaroStiffness stiffness = *given->stiffness;

  for (int k = stride > 0 ? 0 : n_rows - 1; n_rows-- > 0; k += stride)
    {
      int i = rows[k];

      problem.values[i] =
          chiaro_lanes_clamp (problem.values[i] + share * find_residual (&stiffness, &problem, i),
                              problem.low[i], problem.high[i]);
    }
}

const ChiaroMeshKernels G_PASTE (chiaro_mesh_kernels_, LEVEL) = { find_residuals, relax };
