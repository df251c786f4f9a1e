/* All the roofs of a scene. */
#pragma once

#include "modes/contour/extent.h"
#include "modes/contour/roof.h"

typedef struct
{
  GPtrArray   *all;       /* ChiaroRoof; fallbacks come first, since their facets overhang */
  ChiaroRings *fill;      /* the closed strokes' area, finely */
  double       tolerance; /* px between the curves and the roofs' bases */
  gboolean     has_lines;
  gboolean     are_parted; /* they may touch, and lie over each other */
  char        *warning;
} ChiaroRoofs;

/* What the roofs depend on, besides the shapes. It has no padding, so it can be digested. */
typedef struct
{
  double tolerance, max_turn;
  double outline_tolerance;
  double miter_limit, round_turn, reach;
  double reach_scale; /* unless 0, the reach is this many base widths of each cluster of letters */
  ChiaroPoint cell;   /* the size of a sprite */
  int         side, join, cap, keep_faces;
  int         fits_letters;
  int         surface; /* 0, but in the note of a failure */
} ChiaroRoofPlan;

ChiaroRoofPlan
chiaro_roofs_plan (const ChiaroContourSettings *settings, ChiaroExtent extent, double detail);

/* `n_attempts` is as for chiaro_roof_raise(). */
ChiaroRoofs *chiaro_roofs_raise (const GPtrArray      *shapes,
                                 const ChiaroRoofPlan *plan,
                                 int                   n_attempts,
                                 const ChiaroMonitor  *monitor,
                                 GError              **error);
void         chiaro_roofs_free (ChiaroRoofs *roofs);

static inline gboolean
chiaro_contour_needs_normals (const ChiaroContourSettings *settings)
{
  return settings->output == CHIARO_OUTPUT_LIT || settings->output == CHIARO_OUTPUT_NORMAL;
}

static inline ChiaroPoint
chiaro_contour_get_cell (const ChiaroContourSettings *settings)
{
  return settings->side == CHIARO_CONTOUR_INSIDE
             ? (ChiaroPoint) { settings->sprite_width, settings->sprite_height }
             : (ChiaroPoint) { 0, 0 };
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRoofs, chiaro_roofs_free)
