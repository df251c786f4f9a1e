/* Four floats worked on at once: the channels of a color. */
#pragma once

#include "base/base.h"

/* It may alias floats. Saying so with may_alias would crash GCC 14 for aarch64. */
typedef float ChiaroLanes __attribute__ ((vector_size (16), aligned (4)));

/* What comparing lanes gives: all ones where it holds, else zero. */
typedef gint32 ChiaroLaneMask __attribute__ ((vector_size (16)));

static inline ChiaroLanes
chiaro_lanes (float value)
{
  return (ChiaroLanes) { value, value, value, value };
}

static inline ChiaroLanes
chiaro_lanes_select (ChiaroLaneMask mask, ChiaroLanes yes, ChiaroLanes no)
{
  return (ChiaroLanes) ((mask & (ChiaroLaneMask) yes) | (~mask & (ChiaroLaneMask) no));
}

static inline ChiaroLanes
chiaro_lanes_min (ChiaroLanes a, ChiaroLanes b)
{
#ifdef __SSE__
  return __builtin_ia32_minps (a, b);
#else
  return chiaro_lanes_select (a < b, a, b);
#endif
}

static inline ChiaroLanes
chiaro_lanes_max (ChiaroLanes a, ChiaroLanes b)
{
#ifdef __SSE__
  return __builtin_ia32_maxps (a, b);
#else
  return chiaro_lanes_select (a > b, a, b);
#endif
}

/* Gives `low` for a value that is not a number. */
static inline ChiaroLanes
chiaro_lanes_clamp (ChiaroLanes value, ChiaroLanes low, ChiaroLanes high)
{
  return chiaro_lanes_min (chiaro_lanes_max (value, low), high);
}

static inline ChiaroLanes
chiaro_lanes_abs (ChiaroLanes a)
{
  return chiaro_lanes_max (a, -a);
}

/* The sums of neighboring lanes: two of `a`, and then two of `b`. */
static inline ChiaroLanes
chiaro_lanes_add_pairs (ChiaroLanes a, ChiaroLanes b)
{
  return (ChiaroLanes) { a[0], a[2], b[0], b[2] } + (ChiaroLanes) { a[1], a[3], b[1], b[3] };
}

static inline float
chiaro_lanes_greatest (ChiaroLanes a)
{
  return MAX (MAX (a[0], a[1]), MAX (a[2], a[3]));
}

static inline gboolean
chiaro_mask_any (ChiaroLaneMask mask)
{
  return (mask[0] | mask[1] | mask[2] | mask[3]) != 0;
}
