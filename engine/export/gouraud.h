/* Triangles with mixed colors that follow a smooth picture over a polygon. */
#pragma once

#include "export/artwork.h"

typedef struct
{
  /* A color as in artwork.h. */
  ChiaroLanes (*sample) (ChiaroPoint p, gpointer data);

  /* Adds ChiaroPoints in `box` that lie so close that no detail fits between them. */
  void (*list_landmarks) (ChiaroBox box, GArray *points, gpointer data);

  gpointer      data;
  int          *room; /* how many more points all threads together may add */
  GCancellable *cancellable;
} ChiaroSubject;

/* ChiaroVertex, as in a panel, over the polygon and CHIARO_LAP round it. Stops early when canceled
 * or out of room. NULL if the polygon's edges cross. */
GArray *chiaro_gouraud_cover (const ChiaroRings *polygon, const ChiaroSubject *subject);
