/* The loops that run once for each entry of the matrix. */
#pragma once

#include "base/cpu.h"
#include "modes/mesh/bending.h"

/* A control's "pull" is how far it must move to minimize the energy by itself, plus its push. */
typedef struct
{
  const ChiaroBending *bending;
  ChiaroLanes         *values;
  const ChiaroLanes   *pushes; /* or NULL */
  const ChiaroLanes   *low, *high;
} ChiaroProblem;

typedef struct
{
  void (*pull) (const ChiaroProblem *problem, const int *rows, int n_rows, ChiaroLanes *pulls);

  /* Moves each control in turn by `share` of its pull, within its range. `stride` is 1 or -1. */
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
