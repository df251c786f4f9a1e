/* The control mesh along one cycle: a column from each point of the curve to its outer point. */
#pragma once

#include "modes/shading/walls.h"
#include "raster/surface.h"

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

#define CHIARO_N_ROWS 8

/* For each row, its fraction of the extent. */
extern const float chiaro_row_fractions[CHIARO_N_ROWS];

/* The points between the foot and the tip of a column. */
typedef struct
{
  ChiaroPoint points[CHIARO_N_ROWS];
  gboolean    is_straight; /* they lie on the column's line, at their fractions */
} ChiaroRib;

/* One for each column. Of the two triangles that a diagonal from a rib to the next row of the next
 * rib makes, none is turned over. */
ChiaroRib *chiaro_ribs_new (const GArray *columns);

/* The sheets of one cycle's strip, without paint. A facet's group is the column that it follows. */
ChiaroSurface *chiaro_strips_new (const GArray *columns, const ChiaroWalls *walls);

typedef struct
{
  GArray        *columns; /* NULL if no side along the cycle is on */
  ChiaroSurface *sheets;
} ChiaroCycleStrip;

/* Where the strips lie, which heights, profiles and colors do not change. */
typedef struct
{
  ChiaroNetwork    *network;
  ChiaroWalls      *walls;
  ChiaroCycleStrip *strips; /* for each cycle */
} ChiaroTracing;

/* For each cycle, a paint with the heights, profiles and colors at its columns; or NULL. */
gpointer *chiaro_tracing_paint (const ChiaroTracing  *tracing,
                                const ChiaroSettings *settings,
                                const ChiaroCurves   *curves);
