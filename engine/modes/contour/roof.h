/* The roof over a polygon: every edge raises a face at 45°, and the faces meet along the straight
 * skeleton. A point's height is its distance from the line of its face's edge.
 *
 * An outward roof stands on the outside of polygons, given with their rings reversed. It ends at a
 * set height, along its `brim`. */
#pragma once

#include "geometry/rings.h"

typedef struct
{
  ChiaroPoint point;
  double      height;
} ChiaroRoofNode;

typedef struct
{
  ChiaroPoint direction;  /* of its edge; uphill is a quarter turn from that */
  int         start, end; /* the edge's nodes, which are equal for a face that caps a corner */
  int         next;       /* the face of the following edge */
  int         first_triangle;
} ChiaroRoofFace;

/* Where two faces meet. */
typedef struct
{
  int nodes[2], faces[2];
} ChiaroRoofArc;

typedef struct
{
  ChiaroRings    *base; /* the polygon; its points are the first nodes */
  ChiaroRoofNode *nodes;
  int             n_nodes, nodes_capacity;
  int (*triangles)[3];
  int      n_triangles, triangles_capacity;
  double   depth;       /* the greatest height */
  double   rise;        /* multiplies its relief */
  double   letter_size; /* that the gradient's width follows; 0 if it does not */
  int      n_retries;   /* skeletons that failed their check */
  gboolean is_fallback; /* the heights are Euclidean distances */

  /* Of an outward roof: rings that run as the base's do, whose points are the last nodes. */
  ChiaroRings *brim;

  /* Only if asked for, and never of a fallback. */
  ChiaroRoofFace *faces;
  ChiaroRoofArc  *arcs;
  int             n_faces, n_arcs;
} ChiaroRoof;

typedef struct
{
  double   miter_limit; /* 0 for none */
  gboolean round_joins;
  double   least_thorn; /* unless 0, corners are round that pass the miter limit, or that would
                         * raise a thorn wider than this many px */
  double   round_turn;  /* radians between the faces of a round corner */
  double   end_length;  /* unless 0, an edge this long between right angles is the end of a line */
  gboolean round_ends;
  double   reach; /* the height of an outward roof; 0 for an inward one */
  gboolean keep_faces;
} ChiaroRoofStyle;

/* A roof with no triangles yet. Takes over `base`. */
ChiaroRoof *chiaro_roof_new (ChiaroRings *base);
void        chiaro_roof_free (ChiaroRoof *roof);

/* Takes over `brim`, and adds its nodes. */
void chiaro_roof_set_brim (ChiaroRoof *roof, ChiaroRings *brim, double height);

static inline int
chiaro_roof_add_node (ChiaroRoof *roof, ChiaroPoint point, double height)
{
  roof->nodes =
      chiaro_grow (roof->nodes, roof->n_nodes, &roof->nodes_capacity, sizeof *roof->nodes);
  roof->nodes[roof->n_nodes] = (ChiaroRoofNode) { point, height };
  roof->depth = MAX (roof->depth, height);

  return roof->n_nodes++;
}

static inline void
chiaro_roof_add_triangle (ChiaroRoof *roof, int a, int b, int c)
{
  roof->triangles = chiaro_grow (roof->triangles, roof->n_triangles, &roof->triangles_capacity,
                                 sizeof *roof->triangles);
  memcpy (roof->triangles[roof->n_triangles++], (int[]) { a, b, c }, sizeof *roof->triangles);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRoof, chiaro_roof_free)
