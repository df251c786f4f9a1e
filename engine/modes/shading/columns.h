/* The control mesh along one cycle: a column from each point of the curve to its outer point. */
#pragma once

#include "modes/shading/walls.h"

/* Columns stop this much of the way to where they were traced, and are traced that much farther
 * than their extent. Derived: strips that meet at the medial axis then stay apart between columns
 * too. */
#define CHIARO_SHORTFALL 0.985

typedef struct
{
  ChiaroPoint foot, normal, tip;
  double      extent;
  ChiaroDisc  disc;
  int         wall;   /* whose values it has */
  double      offset; /* along that */
  int         runs[2];
  gboolean    is_on;
  gboolean    is_vertex;
  gboolean    is_nook; /* in a corner that turns toward the face */
} ChiaroColumn;

/* Step `k` of CHIARO_SWEEPS n, which go twice round a cycle in each direction: enough to carry a
 * limit from any column to all others. Returns a column, and in `before` the one just left. */
#define CHIARO_SWEEPS 4

static inline int
chiaro_sweep (int k, int n, int *before)
{
  int i = k < 2 * n ? k % n : n - 1 - k % n;

  *before = (i + (k < 2 * n ? n - 1 : 1)) % n;
  return i;
}

/* A GArray of ChiaroColumns whose lines do not cross those of any cycle; NULL if more than `room`
 * would be needed. */
GArray *chiaro_columns_trace (const ChiaroNetwork *network,
                              const ChiaroWalls   *walls,
                              const ChiaroCurves  *curves,
                              int                  cycle,
                              double               detail,
                              guint                room);

/* The steps after the columns have followed their normals. */
void chiaro_columns_climb (GArray *columns, const ChiaroWalls *walls, int cycle);
void chiaro_columns_trim (GArray *columns);
