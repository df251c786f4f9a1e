/* A list of closed polylines. A ring's first point is not repeated at its end.
 *
 * In a "polygon", as fill.h makes them, rings do not cross, and the inside lies on the side of
 * (-dy, dx) from each edge: the outer ring has positive area, and holes have negative area.
 */
#pragma once

#include "geometry/point.h"

typedef struct
{
  ChiaroPoint *points;
  int         *ends; /* one past each ring's last point */
  int          n_points, n_rings;
  int          points_capacity, rings_capacity;
} ChiaroRings;

ChiaroRings *chiaro_rings_new (void);
ChiaroRings *chiaro_rings_copy (const ChiaroRings *rings);
void         chiaro_rings_free (ChiaroRings *rings);

/* An empty GPtrArray that owns the ChiaroRings put in it. */
GPtrArray *chiaro_rings_array_new (void);

/* Adds to the ring being built, unless the point repeats the last one. */
void chiaro_rings_add_point (ChiaroRings *rings, ChiaroPoint point);

/* Ends the ring being built, dropping it if it has fewer than three points. */
void chiaro_rings_close (ChiaroRings *rings);

void      chiaro_rings_add_box (ChiaroRings *rings, ChiaroBox box);
void      chiaro_rings_append (ChiaroRings *rings, const ChiaroRings *more);
void      chiaro_rings_append_reversed (ChiaroRings *rings, const ChiaroRings *more);
double    chiaro_rings_area (const ChiaroRings *rings);
double    chiaro_rings_perimeter (const ChiaroRings *rings);
ChiaroBox chiaro_rings_bounds (const ChiaroRings *rings);

static inline int
chiaro_rings_start (const ChiaroRings *rings, int ring)
{
  return ring > 0 ? rings->ends[ring - 1] : 0;
}

/* One ring, which borrows its points, and keeps their number in `end`. */
static inline ChiaroRings
chiaro_rings_view (const ChiaroRings *rings, int ring, int *end)
{
  *end = rings->ends[ring] - chiaro_rings_start (rings, ring);
  return (ChiaroRings) { .points = rings->points + chiaro_rings_start (rings, ring),
                         .ends = end,
                         .n_points = *end,
                         .n_rings = 1 };
}

/* For each point, the index of the one that follows it in its ring. */
int *chiaro_rings_successors (const ChiaroRings *rings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRings, chiaro_rings_free)
