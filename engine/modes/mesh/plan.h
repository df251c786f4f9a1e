/* One mesh, ready to be solved: its figures' triangles, glued wherever their colors agree. A plan
 * refers to nothing else in the scene, so equal plans give equal pictures. */
#pragma once

#include "modes/mesh/corners.h"

/* A chain with the values at its ends. Between them they are linear in length, unless it is free.
 */
typedef struct
{
  ChiaroPolyline *line;
  ChiaroValues    ends[2];
  gboolean        is_free;
} ChiaroCurve;

/* What the side with tag 2 i stands for. Tag 2 i + 1 runs the other way. */
typedef struct
{
  int    curve;
  double ends[2]; /* places on the curve */
} ChiaroCurvePiece;

typedef struct
{
  ChiaroValues low, high;             /* the range of its nodes */
  ChiaroLanes  plain_low, plain_high; /* likewise, for colors that are not premultiplied */
  double       perimeter;
  int          region;
} ChiaroCell;

typedef struct
{
  int          point;
  ChiaroValues values;
} ChiaroDot;

/* What is left of a figure. */
typedef struct
{
  ChiaroImage *texture;
  gboolean     has_clip;
  ChiaroBox    clip;
  GArray      *rivals; /* the earlier regions with which it shares a hard edge */
  int          level;  /* counts the ranks of the mesh's figures, from 0 */
} ChiaroRegion;

typedef struct
{
  ChiaroTriangulation *triangles; /* labeled with their cells */
  GArray              *curves, *pieces, *cells, *dots, *regions;
  GArray *ranks; /* for each level, its place among the scene's; equal plans may differ in these */
  ChiaroBox        box;
  int              n_sets;
  ChiaroBlendSpace blend_space;
  double           detail;
  ChiaroBox        showing; /* far from it, triangles may stay large */
} ChiaroPlan;

/* `mesh` is one of the drawing's. */
ChiaroPlan *chiaro_plan_new (const ChiaroDrawing *drawing,
                             const GArray        *mesh,
                             const ChiaroPalette *palette,
                             double               detail);
void        chiaro_plan_free (ChiaroPlan *plan);

/* Text that only equal plans share. */
char *chiaro_plan_fingerprint (const ChiaroPlan *plan);

/* Text that a plan shares with moved copies of itself, which give the same picture but for how it
 * is cut into triangles. NULL for a plan of several regions, or with a clip. */
char *chiaro_plan_describe_form (const ChiaroPlan *plan);

/* A side's stretch of its curve, in the side's own direction. */
typedef struct
{
  const ChiaroCurve *curve;
  double             from, to;
} ChiaroStretch;

static inline ChiaroStretch
chiaro_plan_stretch (const ChiaroPlan *plan, int tag)
{
  const ChiaroCurvePiece *piece = &g_array_index (plan->pieces, ChiaroCurvePiece, tag / 2);

  return (ChiaroStretch) { &g_array_index (plan->curves, ChiaroCurve, piece->curve),
                           piece->ends[tag % 2], piece->ends[1 - tag % 2] };
}

static inline double
chiaro_stretch_place (ChiaroStretch stretch, double t)
{
  return t == 1 ? stretch.to : stretch.from + (stretch.to - stretch.from) * t;
}

static inline ChiaroPoint
chiaro_stretch_point (ChiaroStretch stretch, double t)
{
  return chiaro_polyline_at (stretch.curve->line, chiaro_stretch_place (stretch, t));
}

static inline ChiaroValues
chiaro_stretch_values (ChiaroStretch stretch, double t)
{
  return chiaro_values_mix (stretch.curve->ends[0], stretch.curve->ends[1],
                            chiaro_stretch_place (stretch, t) / stretch.curve->line->length);
}

static inline gboolean
chiaro_stretch_starts_at_node (ChiaroStretch stretch)
{
  return stretch.from == 0 || stretch.from == stretch.curve->line->length;
}

static inline ChiaroCell *
chiaro_plan_cell (const ChiaroPlan *plan, int cell)
{
  return &g_array_index (plan->cells, ChiaroCell, cell);
}

static inline ChiaroRegion *
chiaro_plan_region (const ChiaroPlan *plan, int region)
{
  return &g_array_index (plan->regions, ChiaroRegion, region);
}
