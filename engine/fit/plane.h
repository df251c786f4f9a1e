/* The pixels that a fit works on: premultiplied R'G'B'A, with a margin of one all round. The center
 * of pixel (x, y) is at (x + 0.5, y + 0.5). */
#pragma once

#include "base/lanes.h"
#include "geometry/point.h"

typedef struct
{
  int          width, height, stride;
  ChiaroLanes *pixels; /* margin and all */
} ChiaroPlane;

/* All zeros. */
ChiaroPlane chiaro_plane_new (int width, int height);
ChiaroPlane chiaro_plane_copy (const ChiaroPlane *plane);
void        chiaro_plane_clear (ChiaroPlane *plane);

/* Each pixel is the mean of four. An odd last row or column counts twice. */
ChiaroPlane chiaro_plane_halve (const ChiaroPlane *plane);

/* Blurs by 1, 2, 1 each way. */
void chiaro_plane_smooth (ChiaroPlane *plane);

/* Gives the margin the colors of the edge. */
void chiaro_plane_fill_margin (ChiaroPlane *plane);

/* Bilinear. Beyond the outermost centers it is level. */
ChiaroLanes chiaro_plane_sample (const ChiaroPlane *plane, ChiaroPoint point);

/* Works on the rows or columns from `first` up to `end`. */
typedef void (*ChiaroBandFunc) (int first, int end, gpointer data);

/* Calls `work` for `n` lines of `length` pixels, in bands, on all cores if that is worth it. */
void chiaro_for_bands (int n, int length, ChiaroBandFunc work, gpointer data);

static inline int
chiaro_plane_index (const ChiaroPlane *plane, int x, int y)
{
  return (y + 1) * plane->stride + x + 1;
}

static inline gsize
chiaro_plane_count (const ChiaroPlane *plane)
{
  return (gsize) plane->stride * (plane->height + 2);
}

static inline ChiaroLanes *
chiaro_plane_row (const ChiaroPlane *plane, int y)
{
  return plane->pixels + chiaro_plane_index (plane, 0, y);
}

static inline float
chiaro_lanes_dot (ChiaroLanes a, ChiaroLanes b)
{
  a *= b;
  return (a[0] + a[1]) + (a[2] + a[3]);
}

static inline float
chiaro_lanes_square (ChiaroLanes a)
{
  return chiaro_lanes_dot (a, a);
}

static inline ChiaroLanes
chiaro_lanes_mix (ChiaroLanes a, ChiaroLanes b, float t)
{
  return a + t * (b - a);
}

/* The nearest premultiplied color that can be shown. */
static inline ChiaroLanes
chiaro_lanes_to_gamut (ChiaroLanes color)
{
  return chiaro_lanes_clamp (color, chiaro_lanes (0), chiaro_lanes (CLAMP (color[3], 0, 1)));
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroPlane, chiaro_plane_clear)
