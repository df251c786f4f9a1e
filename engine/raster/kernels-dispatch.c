#include "raster/kernels.h"

const ChiaroKernels *const *
chiaro_kernels_list (void)
{
#ifdef CHIARO_X86_KERNELS
  static const ChiaroKernels *const all[] = { &chiaro_kernels_avx512, &chiaro_kernels_avx2,
                                              &chiaro_kernels_baseline, NULL };

  if (__builtin_cpu_supports ("avx512f") && __builtin_cpu_supports ("avx512bw") &&
      __builtin_cpu_supports ("avx512vl"))
    return all;

  return __builtin_cpu_supports ("avx2") ? all + 1 : all + 2;
#else
  static const ChiaroKernels *const all[] = { &chiaro_kernels_baseline, NULL };

  return all;
#endif
}
