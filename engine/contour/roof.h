/* The roof over a polygon: every edge raises a face at 45°, and the faces meet along the straight
 * skeleton. A point's height is its distance from the line of its face's edge. */
#pragma once

#include "geometry/rings.h"

typedef struct
{
  ChiaroPoint point;
  double      height;
} ChiaroRoofNode;

typedef struct
{
  ChiaroRings    *base; /* the polygon; its points are the first nodes */
  ChiaroRoofNode *nodes;
  int             n_nodes, nodes_capacity;
  int (*triangles)[3];
  int      n_triangles, triangles_capacity;
  double   depth;       /* the greatest height */
  int      n_retries;   /* skeletons that failed their check */
  gboolean is_fallback; /* the heights are Euclidean distances */
} ChiaroRoof;

/* How many skeletons to try before the fallback. Tests pass fewer. */
#define CHIARO_ROOF_ATTEMPTS 8

/* A checked roof. NULL only if canceled, or if GEOS fails in the fallback. */
ChiaroRoof *chiaro_roof_raise (const ChiaroRings *polygon,
                               double             miter_limit,
                               int                n_attempts,
                               GCancellable      *cancellable);

/* A roof with no triangles yet. Takes over `base`. */
ChiaroRoof *chiaro_roof_new (ChiaroRings *base);
void        chiaro_roof_free (ChiaroRoof *roof);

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
