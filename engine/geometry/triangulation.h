/* Triangles joined along their sides, and the steps that change them.
 *
 * Side 3 t + k of triangle t runs from its corner k to the next. Triangles have positive area, so
 * each lies on the side of (-dy, dx) from its sides. They need not all lie in one plane: no step
 * looks across a tagged side, except to split it.
 */
#pragma once

#include "geometry/point.h"

#define CHIARO_NONE (-1)

typedef struct
{
  int from; /* a point */
  int twin; /* the same edge in the neighboring triangle, or CHIARO_NONE */
  int tag;  /* the caller's number for an edge that must stay, or CHIARO_NONE */
} ChiaroSide;

typedef struct
{
  ChiaroPoint *points;
  int         *leaving; /* for each point, a side that starts there */
  ChiaroSide  *sides;
  int         *labels; /* for each triangle; its parts inherit it */
  int          n_points, n_triangles;
  int          points_capacity, triangles_capacity;

  /* Every triangle that is written is appended, for the caller to take. */
  int *changed;
  int  n_changed, changed_capacity;
} ChiaroTriangulation;

/* Where a walk ended: in the triangle of `side`, which is the nearest one or the one in the way. */
typedef struct
{
  int side;
  enum
  {
    CHIARO_WALK_INSIDE,
    CHIARO_WALK_ON_SIDE,
    CHIARO_WALK_BLOCKED
  } result;
} ChiaroWalk;

ChiaroTriangulation *chiaro_triangulation_new (void);
ChiaroTriangulation *chiaro_triangulation_copy (const ChiaroTriangulation *mesh);
void                 chiaro_triangulation_free (ChiaroTriangulation *mesh);

/* A copy whose triangles are in an order that keeps neighbors together. Unless `groups` is
 * NULL, it has a number for each triangle, and those of one group stay together too. */
ChiaroTriangulation *
chiaro_triangulation_sorted (const ChiaroTriangulation *mesh, const int *groups, int n_groups);

int chiaro_triangulation_add_point (ChiaroTriangulation *mesh, ChiaroPoint point);

/* Also makes the sides' twins point back. */
int chiaro_triangulation_add (ChiaroTriangulation *mesh, const ChiaroSide sides[3], int label);

/* Replaces an edge by the other diagonal of its two triangles, and returns a side of that. */
int chiaro_triangulation_flip (ChiaroTriangulation *mesh, int side);

void chiaro_triangulation_split_triangle (ChiaroTriangulation *mesh, int triangle, int point);

/* The half before `point` keeps the side's tag, and the other gets `second_tag`. A twin's tag
 * differs in its lowest bit. */
void
chiaro_triangulation_split_side (ChiaroTriangulation *mesh, int side, int point, int second_tag);

/* Flips untagged edges until the changed triangles from number `first` on are Delaunay. */
void chiaro_triangulation_settle (ChiaroTriangulation *mesh, int first);

/* Walks from a triangle toward `p`, without crossing tagged sides. */
ChiaroWalk chiaro_triangulation_walk (const ChiaroTriangulation *mesh, int triangle, ChiaroPoint p);

/* Whether `p` is clearly within the circle through a triangle's corners. */
gboolean
chiaro_triangulation_encircles (const ChiaroTriangulation *mesh, int triangle, ChiaroPoint p);

/* The sign of the triangle's area, wrong only where that is below 2^-100 of its terms. */
int chiaro_orientation (ChiaroPoint a, ChiaroPoint b, ChiaroPoint c);

static inline int
chiaro_side_next (int side)
{
  return side % 3 == 2 ? side - 2 : side + 1;
}

static inline int
chiaro_side_previous (int side)
{
  return side % 3 == 0 ? side + 2 : side - 1;
}

static inline ChiaroPoint
chiaro_side_start (const ChiaroTriangulation *mesh, int side)
{
  return mesh->points[mesh->sides[side].from];
}

static inline ChiaroPoint
chiaro_side_end (const ChiaroTriangulation *mesh, int side)
{
  return chiaro_side_start (mesh, chiaro_side_next (side));
}

/* The corner opposite a side. */
static inline ChiaroPoint
chiaro_side_apex (const ChiaroTriangulation *mesh, int side)
{
  return chiaro_side_start (mesh, chiaro_side_previous (side));
}

static inline double
chiaro_side_length (const ChiaroTriangulation *mesh, int side)
{
  return chiaro_point_distance (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side));
}

/* Twice the area of a side's triangle. */
static inline double
chiaro_side_area2 (const ChiaroTriangulation *mesh, int side)
{
  return chiaro_triangle_area2 (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side),
                                chiaro_side_apex (mesh, side));
}

/* Whether a side is on the edge of its triangle's group. `groups` has one for each triangle, or is
 * NULL if all are in one. */
static inline gboolean
chiaro_side_is_on_edge (const ChiaroTriangulation *mesh, const int *groups, int side)
{
  int twin = mesh->sides[side].twin;

  return twin == CHIARO_NONE || (groups && groups[twin / 3] != groups[side / 3]);
}

/* The side that comes after such a one. */
static inline int
chiaro_side_follow_edge (const ChiaroTriangulation *mesh, const int *groups, int side)
{
  side = chiaro_side_next (side);
  while (! chiaro_side_is_on_edge (mesh, groups, side))
    side = chiaro_side_next (mesh->sides[side].twin);

  return side;
}

static inline ChiaroPoint
chiaro_triangle_centroid (const ChiaroTriangulation *mesh, int triangle)
{
  return chiaro_point_mix (chiaro_point_mix (chiaro_side_start (mesh, 3 * triangle),
                                             chiaro_side_end (mesh, 3 * triangle), 0.5),
                           chiaro_side_apex (mesh, 3 * triangle), 1.0 / 3);
}

static inline ChiaroBox
chiaro_triangle_box (const ChiaroTriangulation *mesh, int triangle)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (int k = 0; k < 3; k++)
    chiaro_box_add (&box, chiaro_side_start (mesh, 3 * triangle + k));

  return box;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroTriangulation, chiaro_triangulation_free)
