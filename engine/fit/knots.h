/* The two-sided strokes that a fit moves. A knot is an anchor with all that the fit knows of it,
 * and segment i runs from knot i to its `next`. Lengths are in the pixels of the fit's plane. */
#pragma once

#include "fit/plane.h"
#include "geometry/bezier.h"
#include "geometry/triangulation.h"

/* In px, as the mesh mode has them: less blur than the first is none, and any other is at least the
 * second. */
#define CHIARO_FIT_SHARP      0.3f
#define CHIARO_FIT_LEAST_SOFT 0.4f

/* What a descent changes beside the colors. Pairs are for arriving and for leaving. */
typedef enum
{
  CHIARO_MOVE_ALONG,
  CHIARO_MOVE_ACROSS, /* to the right */
  CHIARO_MOVE_ANGLE,
  CHIARO_MOVE_REACH = CHIARO_MOVE_ANGLE + 2,
  CHIARO_MOVE_BLUR = CHIARO_MOVE_REACH + 2,
  CHIARO_N_MOVES
} ChiaroMove;

typedef struct
{
  ChiaroLanes colors[2];
  float       moves[CHIARO_N_MOVES];
} ChiaroKnotVector;

typedef enum
{
  CHIARO_KNOT_CORNER = 1 << 0,   /* its two angles may differ */
  CHIARO_KNOT_PLACED = 1 << 1,   /* only its colors may change */
  CHIARO_KNOT_FROZEN = 1 << 2,   /* nothing may */
  CHIARO_KNOT_SHARP = 1 << 3,    /* its stroke is drawn without blur */
  CHIARO_KNOT_OUTLINE = 1 << 4,  /* only its right shows */
  CHIARO_KNOT_SETTLED = 1 << 5,  /* it takes shorter steps than a new one */
  CHIARO_KNOT_BORROWED = 1 << 6, /* its stroke is frozen, and its mesh still has it */
  CHIARO_KNOT_REMOVED = 1 << 7
} ChiaroKnotFlags;

typedef struct
{
  ChiaroPoint point;
  double      angles[2];  /* of the stroke's direction, in radians */
  double      reaches[2]; /* of the handles, as shares of their segment's chord */
  float       blur;
  ChiaroLanes colors[2]; /* on the left and on the right, as seen on screen */
  int         previous, next;
  guint       flags;

  /* Sums along its share of the stroke: of 1, and of 1 over the room to the next stroke. */
  float length, crowding;

  ChiaroKnotVector gradient, mean, variance; /* the last two are the descent's running averages */
  int              age;                      /* in steps of that */
} ChiaroKnot;

static inline ChiaroKnot *
chiaro_knot (const GArray *knots, int index)
{
  return &g_array_index (knots, ChiaroKnot, index);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `knot` is declared here */
#define CHIARO_FOR_KNOTS(knot, knots, first)                     \
  for (ChiaroKnot *knot = chiaro_knot (knots, first); knot;      \
       knot = knot->next == CHIARO_NONE || knot->next == (first) \
                  ? NULL                                         \
                  : chiaro_knot (knots, knot->next))
/* NOLINTEND(bugprone-macro-parentheses) */

/* Halfway between its two angles. */
static inline ChiaroPoint
chiaro_knot_get_way (const ChiaroKnot *knot)
{
  return chiaro_direction (knot->angles[0] +
                           chiaro_angle_between (knot->angles[0], knot->angles[1]) / 2);
}

/* The way in which an open end would grow; 0 for any other knot. */
static inline ChiaroPoint
chiaro_knot_get_outward (const ChiaroKnot *knot)
{
  return chiaro_point_scale (chiaro_knot_get_way (knot),
                             (knot->next == CHIARO_NONE) - (knot->previous == CHIARO_NONE));
}

static inline float
chiaro_knot_get_drawn_blur (const ChiaroKnot *knot)
{
  return knot->flags & CHIARO_KNOT_SHARP ? 0 : MAX (knot->blur, CHIARO_FIT_LEAST_SOFT);
}

GArray *chiaro_knots_new (void);

/* A smooth one that is linked to nothing. */
ChiaroKnot chiaro_knot_new (ChiaroPoint point, double angle);

/* Drops its link back (arm 0) or on (arm 1). It keeps the angle of the segment that it has left, or
 * with none is marked as removed. */
void chiaro_knot_unlink (ChiaroKnot *knot, int arm);

ChiaroBezier chiaro_knots_span (const ChiaroKnot *from, const ChiaroKnot *to);

/* Sets the angles and reaches between two knots, which must lie at the curve's ends. */
void chiaro_knots_set_span (ChiaroKnot *from, ChiaroKnot *to, const ChiaroBezier *curve);

/* Appends a stroke. Its knots' links are ignored. */
void chiaro_knots_add_stroke (GArray *knots, const ChiaroKnot *stroke, int n, gboolean is_closed);

/* Likewise, with neither colors nor blur. Returns its first knot. */
int
chiaro_knots_add_anchors (GArray *knots, const ChiaroAnchor *anchors, int n, gboolean is_closed);

/* The first knot of each stroke, in a GArray of ints. */
GArray *chiaro_knots_list_strokes (const GArray *knots);

/* Puts a knot into a segment, and leaves the picture as it is. */
void chiaro_knots_split (GArray *knots, int segment, double t);

/* Turns round the stroke that a knot is in. */
void chiaro_knots_reverse (GArray *knots, int index);

/* Drops those that are marked as removed, to which no other may be linked. */
void chiaro_knots_compact (GArray *knots);

/* Multiplies all lengths. */
void chiaro_knots_scale (GArray *knots, double factor);
