/* Draws the overlay, in the image's coordinates. Every mark has a dark rim, so it shows on any
 * color. */
#pragma once

#include <cairo.h>

#include "geometry/matrix.h"
#include "geometry/polyline.h"
#include "scene/cursor.h"

typedef enum
{
  CHIARO_INK_PLAIN,
  CHIARO_INK_FAINT,
  CHIARO_INK_SELECTED,
  CHIARO_INK_HOVER,
  CHIARO_INK_SHARED,
  CHIARO_INK_MISSED
} ChiaroInk;

typedef struct
{
  cairo_t     *cr;
  ChiaroMatrix matrix; /* to the window */
  ChiaroBox    seen;   /* in the image, with a margin */
  double       pixel;  /* one of the window's, in the image */
} ChiaroPen;

ChiaroPen chiaro_pen_new (cairo_t *cr, ChiaroMatrix matrix);

/* These add to a path, leaving out what cannot be seen. */
void chiaro_pen_add_line (ChiaroPen *pen, ChiaroPoint from, ChiaroPoint to);
void chiaro_pen_add_bezier (ChiaroPen *pen, ChiaroBezier bezier);
void chiaro_pen_add_polylines (ChiaroPen *pen, const GPtrArray *lines);

/* Beside the curve, by so many of the window's pixels to its right. */
void chiaro_pen_add_flank (ChiaroPen *pen, ChiaroBezier bezier, double offset);

/* Draws the path, and empties it. */
void chiaro_pen_stroke (ChiaroPen *pen, ChiaroInk ink);

/* Sizes are in the window's pixels. Without a `fill`, a dot is all of its ink. */
void chiaro_pen_dot (ChiaroPen         *pen,
                     ChiaroPoint        p,
                     double             radius,
                     ChiaroInk          ink,
                     const ChiaroColor *fill);
void chiaro_pen_diamond (ChiaroPen *pen, ChiaroPoint p, ChiaroInk ink);
void chiaro_pen_ring (ChiaroPen *pen, ChiaroPoint p, ChiaroInk ink);
void chiaro_pen_cross (ChiaroPen *pen, ChiaroPoint p);

/* The radius for a scene's anchors, which is less where they crowd. It is 0 if so many are in sight
 * that drawing them would be slow. */
double chiaro_pen_choose_radius (const ChiaroPen *pen, const ChiaroObject *scene);
