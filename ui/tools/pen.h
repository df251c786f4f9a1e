/* Draws the overlay, in the image's coordinates. Every mark has a dark rim, so it shows on any
 * color. */
#pragma once

#include <cairo.h>

#include "chiaro-edit.h"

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

/* An anchor's segment; or its flank, so many of the window's pixels to its right. */
void
chiaro_pen_add_segment (ChiaroPen *pen, const ChiaroHandles *handles, int anchor, double offset);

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

void chiaro_pen_arms (ChiaroPen *pen, const ChiaroHandle *handle);
void chiaro_pen_square (ChiaroPen *pen, ChiaroPoint p, ChiaroInk ink);

/* Adds to the path, as the first two do. */
void chiaro_pen_add_box (ChiaroPen *pen, ChiaroBox box);
void chiaro_pen_add_sketch (ChiaroPen *pen, const ChiaroSketch *sketch);

/* Tints what a round brush of that width has covered, along a GArray of ChiaroTrailPoints. */
void chiaro_pen_tint_trail (ChiaroPen *pen, const GArray *trail, double width);

/* Draws a stroke of an object, with those that lie in it. */
void chiaro_pen_outline (ChiaroPen *pen, ChiaroObject *object, int stroke, ChiaroInk ink);

/* Draws an area's border. */
void chiaro_pen_area (ChiaroPen *pen, const ChiaroArea *area, ChiaroInk ink);

/* Draws the mode's guide lines. */
void chiaro_pen_guides (ChiaroPen *pen, ChiaroEditState state);

/* The same, unless the draft has more anchors than are quickly drawn. */
void chiaro_pen_selected (ChiaroPen *pen, ChiaroEditState state);

/* The radius for nodes, which is less from a `crowd` of them in sight. From a `mob` it is 0, since
 * drawing them would be slow. */
double
chiaro_pen_choose_radius (const ChiaroPen *pen, const ChiaroHandles *handles, int crowd, int mob);

/* Chosen: the usual ones. */
#define CHIARO_CROWD 120
#define CHIARO_MOB   4000

/* Draws the guide lines, and on them the handles with their colors, arms and controls. */
void chiaro_pen_overlay (ChiaroPen *pen, ChiaroEditState state, int crowd, int mob);
