/* The shrinking polygon whose vertices trace the straight skeleton. See wavefront.c.
 *
 * Time and height are one. Coordinates are relative to `origin`. On a plane with unit direction d,
 * a point p has position u = dot (d, p), and the front passes it at time cross (d, p) - offset.
 */
#pragma once

#include "modes/contour/event-queue.h"
#include "modes/contour/roof.h"

/* In px. Spikes that miss each other by less than this meet. Derived: it covers the rounding of
 * paths that have been stored as floats, as CHIARO_WELD_DISTANCE does. */
#define CHIARO_NEAR_MISS 0x1p-10

/* In px: the farthest that making them meet may move the front. Chosen. */
#define CHIARO_TRIM_REACH (16 * CHIARO_NEAR_MISS)

/* In px: how far a checked roof may be from exact. Derived: twice what a trim may move. */
#define CHIARO_ROOF_TOLERANCE (2 * CHIARO_TRIM_REACH)

/* A vertex whose slide is below this is a spike. Derived: whether blunter ones meet or miss
 * changes heights by some millionths of the depth. */
#define CHIARO_SPIKE_SLIDE (-1e-3)

/* The plane of the face that one edge of the polygon raises. */
typedef struct
{
  WidePoint direction;
  Wide      offset;
  int       n_pieces;  /* how many edges of the front lie in it */
  GTree *later_pieces; /* once split: each piece but the first, by the u at which it was cut off */
} ChiaroPlane;

/* A vertex of the front, and then the arc that it has traced. Vertex i of the polygon starts
 * plane i and piece i. */
typedef struct
{
  Wide slide; /* tan (turn / 2): negative at a reflex vertex */
  Wide u_in;  /* at time t, it lies at u_in - slide t on plane `in` */
  Wide u_out; /* and at u_out + slide t on plane `out` */
  int  in, out;
  int  previous, next;
  int  piece;    /* the edge of the front from here to `next` */
  int  from, to; /* nodes of the roof; `to` is -1 while it moves */
  int  after[2]; /* for each side of the arc, the side that follows it round its face */
} ChiaroFrontVertex;

/* A side of an arc is 2 * vertex + one of these. A face's border climbs the arcs that have it as
 * their `in` plane, and descends those that have it as `out`. */
enum
{
  CHIARO_SIDE_UP,
  CHIARO_SIDE_DOWN
};

typedef struct
{
  ChiaroRoofStyle style;
  double          jitter; /* px */
  int             seed;
  gboolean        trim;      /* make near misses meet */
  const gboolean *is_thorny; /* the points of the base whose corners are round; or NULL */
  GCancellable   *cancellable;
} ChiaroWavefrontOptions;

typedef struct ChiaroReach ChiaroReach;

typedef struct
{
  ChiaroWavefrontOptions options;
  ChiaroRoof            *roof; /* borrowed */
  ChiaroPoint            origin;
  double                 size;     /* the diagonal of all that the front may sweep */
  double                 end_time; /* no event is later */

  ChiaroPlane       *planes;
  int               *plane_ends; /* the vertex at which each plane's edge of the polygon ends */
  int                n_planes, planes_capacity;
  ChiaroFrontVertex *vertices;
  int                n_vertices, vertices_capacity;
  int                n_moving;
  int               *piece_starts; /* each piece's first vertex, or -1 once it is gone */
  int                n_pieces, pieces_capacity;

  int first_brim_node; /* G_MAXINT if there is no brim */

  ChiaroEventQueue events;
  ChiaroReach     *reach;
  gboolean         broken; /* rounding has led to a state that cannot be */
  gboolean         is_too_slow;
} ChiaroWavefront;

static inline Wide
chiaro_vertex_u_in (const ChiaroFrontVertex *vertex, Wide time)
{
  return wide_sub (vertex->u_in, wide_mul (vertex->slide, time));
}

static inline Wide
chiaro_vertex_u_out (const ChiaroFrontVertex *vertex, Wide time)
{
  return wide_add (vertex->u_out, wide_mul (vertex->slide, time));
}

static inline WidePoint
chiaro_plane_point (const ChiaroPlane *plane, Wide u, Wide time)
{
  WidePoint d = plane->direction;
  Wide      across = wide_add (plane->offset, time);

  return (WidePoint) { wide_sub (wide_mul (d.x, u), wide_mul (d.y, across)),
                       wide_add (wide_mul (d.y, u), wide_mul (d.x, across)) };
}

/* The front at time 0, on the base of `roof`, which has at least one ring. */
ChiaroWavefront *chiaro_wavefront_new (ChiaroRoof *roof, const ChiaroWavefrontOptions *options);
void             chiaro_wavefront_free (ChiaroWavefront *front);

/* Moves the front until it is gone or has reached the brim, adding the skeleton's nodes to the
 * roof. FALSE if it fails to. */
gboolean chiaro_wavefront_run (ChiaroWavefront *front);

/* A moving vertex between two planes that is at `at` at `time`. The caller links it. */
int chiaro_wavefront_add_vertex (ChiaroWavefront *front,
                                 int              in,
                                 int              out,
                                 WidePoint        at,
                                 Wide             time,
                                 int              node);

/* Adds the triangles of a finished front's faces to its roof. FALSE unless they cover the base
 * once, with a continuous height. */
gboolean chiaro_wavefront_make_faces (const ChiaroWavefront *front);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroWavefront, chiaro_wavefront_free)
