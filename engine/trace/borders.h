/* The curves between the areas of a map. Each is traced once, for both of its sides. */
#pragma once

#include "trace/area-map.h"

typedef struct
{
  int     areas[2]; /* to its right and to its left */
  int     ends[2];  /* the numbers of the junctions that it runs between; -1 if it is closed */
  GArray *anchors;  /* ChiaroAnchor */
} ChiaroAreaBorder;

/* A GArray that owns their anchors. Fails if they are too long. */
GArray *chiaro_area_map_trace (const ChiaroAreaMap *map, GError **error);
