/* One mesh, ready to be solved: its figures' triangles, glued wherever their colors agree. A plan
 * refers to nothing else in the scene, so equal plans give equal pictures. */
#pragma once

#include "modes/mesh/sides.h"

/* In px: a stroke with less blur is sharp. Derived: a pixel's own square blurs as much. */
#define CHIARO_LEAST_BLUR 0.3

/* A chain with the values at its ends. Between them they are linear in length, unless it is free.
 */
typedef struct
{
  ChiaroPolyline   *line;
  ChiaroChainColors coloring;
  gboolean          is_free;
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
  gboolean     is_blank; /* none of its curves and dots has a color */
} ChiaroCell;

/* A point at which the plate is pinned. */
typedef struct
{
  int          point;
  ChiaroValues values;
} ChiaroDot;

/* A point that draws the surface round it toward its color. */
typedef struct
{
  ChiaroPoint  center;
  ChiaroPoint  way;    /* on a two-sided stroke, toward its own side; else 0 */
  double       spread; /* px */
  int          point;  /* CHIARO_NONE if it lies beyond the canvas */
  int          anchor; /* in the object */
  ChiaroValues values;
} ChiaroBlob;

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
  GArray              *curves, *pieces, *cells, *dots, *blobs, *regions;
  GArray *ranks; /* for each level, its place among the scene's; equal plans may differ in these */
  ChiaroBox        box;
  int              n_sets;
  ChiaroBlendSpace blend_space;
  double           detail;
  ChiaroBox        showing; /* far from it, triangles may stay large */
  ChiaroBox        frame;   /* no outline is to reach beyond it, even by a rounding error */
  ChiaroRings     *clip;    /* for a plan of one region: all that is to be drawn, or NULL */
  gboolean         has_cuts, has_blur, is_membrane;
  ChiaroPoint      period; /* the size of a canvas that wraps; else 0 */
  float            grain;
  guint32          seed;

  /* Only in a membrane's plan. */
  GArray *outer_blobs;     /* see springs.h */
  double  least_soft_size; /* px: sides along a blur get no shorter */
  double  soft_slack;      /* multiplies their length, where there are many */
} ChiaroPlan;

/* `mesh` is one of the drawing's. The plan's points are yet to be settled, as blobs.h says. */
ChiaroPlan *chiaro_plan_new (const ChiaroDrawing *drawing,
                             const GArray        *mesh,
                             const ChiaroPalette *palette,
                             double               detail);
void        chiaro_plan_free (ChiaroPlan *plan);

/* Whether any side of a curve that shows has no color. */
gboolean chiaro_plan_has_bare_sides (const ChiaroPlan *plan);

void chiaro_cell_widen_range (ChiaroCell *cell, ChiaroValues values);

/* Widens it to that of another cell. A blank one's is transparency. */
void chiaro_cell_take_range (ChiaroCell *cell, const ChiaroCell *other);

/* Text that only equal plans share. */
char *chiaro_plan_fingerprint (const ChiaroPlan *plan);

/* Text that a plan shares with moved copies of itself, which give the same picture but for how it
 * is cut into triangles. NULL for a plan of several regions, with a clip, or with more
 * than a plate. */
char *chiaro_plan_describe_form (const ChiaroPlan *plan);

/* A side's stretch of its curve, in the side's own direction. */
typedef struct
{
  const ChiaroCurve *curve;
  double             from, to;
  int                side; /* of the curve, on which the triangle lies */
} ChiaroStretch;

static inline ChiaroStretch
chiaro_plan_stretch (const ChiaroPlan *plan, int tag)
{
  const ChiaroCurvePiece *piece = &g_array_index (plan->pieces, ChiaroCurvePiece, tag / 2);

  return (ChiaroStretch) { &g_array_index (plan->curves, ChiaroCurve, piece->curve),
                           piece->ends[tag % 2], piece->ends[1 - tag % 2], tag % 2 };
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
  const ChiaroValues *ends = stretch.curve->coloring.ends[stretch.side];

  return chiaro_values_mix (ends[0], ends[1],
                            chiaro_stretch_place (stretch, t) / stretch.curve->line->length);
}

static inline double
chiaro_stretch_blur (ChiaroStretch stretch, double t)
{
  const float *blurs = stretch.curve->coloring.blurs;

  return blurs[0] +
         (blurs[1] - blurs[0]) * chiaro_stretch_place (stretch, t) / stretch.curve->line->length;
}

static inline gboolean
chiaro_stretch_is_bare (ChiaroStretch stretch)
{
  return stretch.curve->coloring.is_bare[stretch.side];
}

/* Whether it has a color all along. */
static inline gboolean
chiaro_stretch_is_given (ChiaroStretch stretch)
{
  return ! stretch.curve->is_free && ! chiaro_stretch_is_bare (stretch);
}

/* Whether a side of the plan's triangles lies on a blurred stroke. Its twin gets the same answer.
 */
static inline gboolean
chiaro_plan_side_is_soft (const ChiaroPlan *plan, int side)
{
  int tag = plan->triangles->sides[side].tag;

  return plan->has_blur && tag != CHIARO_NONE &&
         chiaro_stretch_blur (chiaro_plan_stretch (plan, tag & ~1), 0.5) >= CHIARO_LEAST_BLUR;
}

static inline gboolean
chiaro_plan_needs_membrane (const ChiaroPlan *plan)
{
  return plan->is_membrane || plan->has_blur || plan->blobs->len > 0;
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
