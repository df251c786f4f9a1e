/* The sides that an outline leaves as it moves back, straight or toward a vanishing point. */
#pragma once

#include "base/lanes.h"
#include "raster/surface.h"

typedef struct
{
  ChiaroPoint to;    /* how far each point moves; or the vanishing point */
  double      depth; /* the share of the way to that; 0 if it is straight */
  ChiaroPoint light; /* toward it, and as long as the shading is strong */
} ChiaroExtrusion;

typedef struct
{
  ChiaroPoint point;
  double      depth; /* 0 at the front, and 1 at the back */
  double      light; /* from -1 to 1 */
} ChiaroSideCorner;

/* A convex part of one edge's side that can be seen. */
typedef struct
{
  ChiaroSideCorner corners[5];
  int              n_corners;
  gboolean         is_creased[2]; /* along its borders that lead back */
  ChiaroPoint      front, back;   /* a line square to the edge, from depth 0 to 1 */
  ChiaroPoint      onward;        /* of length 1: later sides lie that way */
} ChiaroSide;

/* The face and all its sides, as polygons. */
ChiaroRings *chiaro_extrusion_sweep (const ChiaroExtrusion *extrusion,
                                     ChiaroRings           *face,
                                     GCancellable          *cancellable,
                                     GError               **error);

/* The ChiaroSides, which do not overlap each other or the face. */
GArray *chiaro_extrusion_list_sides (const ChiaroExtrusion *extrusion,
                                     const ChiaroRings     *face,
                                     GCancellable          *cancellable,
                                     GError               **error);

/* A sheet of those, with no outline yet. The ramp runs from front to back. */
ChiaroSheet *
chiaro_surface_add_sides (ChiaroSurface *surface, const GArray *sides, const ChiaroRamp *ramp);

/* A premultiplied color in non-linear sRGB, as a side with that light shows it. */
ChiaroLanes chiaro_side_shade (ChiaroLanes color, float light);
