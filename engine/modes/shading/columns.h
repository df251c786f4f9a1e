/* The control mesh along one cycle: a column from each point of the curve to its outer point. */
#pragma once

#include "modes/shading/walls.h"
#include "raster/surface.h"
#include "scene/solve-job.h"

/* Columns stop this much of the way to where they were traced, and are traced that much farther
 * than their extent. Derived: strips that meet at the medial axis then stay apart between columns
 * too. */
#define CHIARO_SHORTFALL 0.985

/* A quad needs no rows if its columns differ in length by less than this share, and its ends in
 * direction by less than this sine. Chosen: L* is then off by 0.1 at most. */
#define CHIARO_EVEN 0.004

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

/* What the columns of all cycles are traced in. */
typedef struct
{
  const ChiaroNetwork *network;
  const ChiaroWalls   *walls;
  const ChiaroCurves  *curves;
  double               detail;
  ChiaroBox            showing; /* far beyond it, columns stand only at vertices */
  GCancellable        *cancellable;
} ChiaroSite;

/* A GArray of ChiaroColumns whose lines do not cross those of any cycle; NULL if more than `room`
 * would be needed, or after a cancel, or if that sets `lacks_memory`. */
GArray *
chiaro_columns_trace (const ChiaroSite *site, int cycle, guint room, gboolean *lacks_memory);

/* The steps after the columns have followed their normals. */
void chiaro_columns_climb (GArray *columns, const ChiaroWalls *walls, int cycle);
void chiaro_columns_trim (GArray *columns);

#define CHIARO_N_ROWS 8

/* For each row, its fraction of the extent. */
extern const float chiaro_row_fractions[CHIARO_N_ROWS];

/* What is kept of a column, with the rounding of the rows between its foot and its tip. */
typedef struct
{
  ChiaroPoint foot, tip;
  float       shifts[CHIARO_N_ROWS - 2][2]; /* of the inner rows, from their places on that line */
  float       normal[2];
  double      offset;
  int         wall;
  guint8      is_on;
  guint8      is_in_run;   /* not between two */
  guint8      is_straight; /* it has no shifts */
  guint8      is_plain;    /* facets need only its two ends */
} ChiaroRib;

static inline ChiaroPoint
chiaro_rib_point (const ChiaroRib *rib, int row)
{
  ChiaroPoint p;

  if (row == 0)
    return rib->foot;

  p = chiaro_point_mix (rib->foot, rib->tip, chiaro_row_fractions[row]);
  return row == CHIARO_N_ROWS - 1
             ? p
             : (ChiaroPoint) { p.x + rib->shifts[row - 1][0], p.y + rib->shifts[row - 1][1] };
}

/* One for each column of a cycle. It is an atomic rc box. */
typedef struct
{
  int       n;
  ChiaroRib all[];
} ChiaroRibs;

/* Of the two triangles that a diagonal from a rib to the next row of the next rib makes, none is
 * turned over. */
ChiaroRibs *chiaro_ribs_new (const GArray *columns);

/* The sheets of one cycle's strip, without paint. A facet's group is the rib that it follows. */
ChiaroSurface *chiaro_strips_new (ChiaroRibs *ribs, const ChiaroWalls *walls);

typedef struct
{
  ChiaroRibs    *ribs; /* NULL if no side along the cycle is on */
  ChiaroSurface *sheets;
} ChiaroCycleStrip;

/* Where the strips lie, which heights, profiles and colors do not change. */
typedef struct
{
  ChiaroNetwork    *network;
  ChiaroWalls      *walls;
  ChiaroCycleStrip *strips; /* for each cycle */
  int               n_ribs;
} ChiaroTracing;

/* Of the site's curves, beside others that have taken `n_ribs`. It lasts as long as the job. With
 * no cycles, it has only its network. */
const ChiaroTracing *chiaro_tracing_get (const ChiaroObject  *object,
                                         ChiaroSite           site,
                                         int                  n_ribs,
                                         ChiaroSolveJob      *job,
                                         const ChiaroMonitor *monitor,
                                         GError             **error);

/* For each cycle, a paint with the heights, profiles and colors at its columns; or NULL. */
gpointer *chiaro_tracing_paint (const ChiaroTracing  *tracing,
                                const ChiaroSettings *settings,
                                const ChiaroCurves   *curves);
