/* Sorts the pixels of flat art into areas of one color. */
#pragma once

#include "base/lanes.h"
#include "chiaro-edit.h"

/* Pixels that are less than half as opaque as the rest are in this one, as is all beyond the
 * picture. */
#define CHIARO_OUTSIDE 0

typedef struct
{
  ChiaroLanes color;               /* R'G'B', from 0 to 255 */
  gboolean    is_line;             /* its color varies, as it is too thin to cover its pixels */
  gint64      size;                /* in pixels */
  gint64      perimeter, on_frame; /* in sides of pixels */
} ChiaroMappedArea;

typedef struct
{
  int           width, height;
  const guint8 *pixels; /* R'G'B'A, which stay the caller's */
  int           full;   /* the alpha of the inside */
  int          *labels; /* each pixel's area */
  GArray       *areas;  /* ChiaroMappedArea */
} ChiaroAreaMap;

/* Fails if there are too many areas. */
ChiaroAreaMap *chiaro_area_map_new (const guint8  *pixels,
                                    int            width,
                                    int            height,
                                    ChiaroFlatting flatting,
                                    GError       **error);
void           chiaro_area_map_free (ChiaroAreaMap *map);

static inline gboolean
chiaro_area_map_has (const ChiaroAreaMap *map, int x, int y)
{
  return (guint) x < (guint) map->width && (guint) y < (guint) map->height;
}

static inline int
chiaro_area_map_label (const ChiaroAreaMap *map, int x, int y)
{
  return chiaro_area_map_has (map, x, y) ? map->labels[(gsize) y * map->width + x] : CHIARO_OUTSIDE;
}

static inline ChiaroMappedArea *
chiaro_area_map_get (const ChiaroAreaMap *map, int label)
{
  return &g_array_index (map->areas, ChiaroMappedArea, label);
}

static inline ChiaroLanes
chiaro_area_map_color (const ChiaroAreaMap *map, gsize pixel)
{
  const guint8 *p = map->pixels + 4 * pixel;

  return (ChiaroLanes) { p[0], p[1], p[2], 0 };
}

/* The inner product of two differences of colors. Chroma counts less, as a JPEG file blurs it. */
static inline float
chiaro_color_product (ChiaroLanes a, ChiaroLanes b)
{
  float of_a = 0.299f * a[0] + 0.587f * a[1] + 0.114f * a[2],
        of_b = 0.299f * b[0] + 0.587f * b[1] + 0.114f * b[2];

  return of_a * of_b + 0.2f * ((a[0] - of_a) * (b[0] - of_b) + (a[2] - of_a) * (b[2] - of_b));
}

static inline gboolean
chiaro_colors_are_near (ChiaroLanes a, ChiaroLanes b, float reach)
{
  return chiaro_color_product (a - b, a - b) <= reach * reach;
}

/* How far `color` has come from one toward the other, from 0 to 1. */
static inline float
chiaro_color_share (ChiaroLanes color, ChiaroLanes from, ChiaroLanes to)
{
  float share = chiaro_color_product (color - from, to - from) /
                (chiaro_color_product (to - from, to - from) + FLT_EPSILON);

  return CLAMP (share, 0, 1);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroAreaMap, chiaro_area_map_free)
