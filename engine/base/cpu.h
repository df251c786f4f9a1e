/* Hot loops live in files named kernels.c, which the build compiles once for each CPU level with
 * LEVEL defined as its name. Every level gives the same bits. */
#pragma once

#include "base/base.h"

#ifdef CHIARO_X86_KERNELS
#define CHIARO_AT_EACH_LEVEL(prefix) prefix##baseline, prefix##avx2, prefix##avx512
#else
#define CHIARO_AT_EACH_LEVEL(prefix) prefix##baseline
#endif

/* The highest that this CPU can run, counted from 0 in the order above. */
static inline int
chiaro_cpu_level (void)
{
#ifdef CHIARO_X86_KERNELS
  if (__builtin_cpu_supports ("avx512f") && __builtin_cpu_supports ("avx512bw") &&
      __builtin_cpu_supports ("avx512vl"))
    return 2;

  return __builtin_cpu_supports ("avx2") != 0;
#else
  return 0;
#endif
}
