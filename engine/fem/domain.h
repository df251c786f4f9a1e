/* A polygon that was flattened from curves, as triangles whose outer sides follow those curves. */
#pragma once

#include "geometry/rings.h"
#include "geometry/triangulation.h"

/* In radians: the polygon's steps along a curve turn no more than this. Chosen. */
#define CHIARO_DOMAIN_TURN (4 * G_PI / 180)

/* As for chiaro_basis_init(). Derived: no well-shaped triangle comes near it. */
#define CHIARO_DOMAIN_OFFSET 0.25

typedef struct
{
  double tolerance; /* px between the polygon and its curves */
  double finest;    /* px: the sides at a sharp corner, and the least that is worth resolving */
  double rim_size;  /* px: no side along the outline is longer */
  double growth;    /* how fast sides may grow with distance; up to 1, which is coarse */
} ChiaroMeshing;

typedef struct
{
  ChiaroTriangulation *triangles; /* just the sides along the outline have tags */
  GArray  *corners; /* a double for each of the first points: its turn, or 0 if smooth */
  gboolean is_cut_short;

  GArray *vertices, *pieces;
} ChiaroDomain;

/* NULL once canceled, or if the rings cross. */
ChiaroDomain *
chiaro_domain_new (const ChiaroRings *polygon, ChiaroMeshing meshing, GCancellable *cancellable);
void chiaro_domain_free (ChiaroDomain *domain);

/* The point `t` of the way along a side, which on the outline is on the curve. */
ChiaroPoint chiaro_domain_follow_side (const ChiaroDomain *domain, int side, double t);

/* In radians, and positive where the outline is convex. 0 for a point that is no corner. */
static inline double
chiaro_domain_get_turn (const ChiaroDomain *domain, int point)
{
  return point < (int) domain->corners->len ? g_array_index (domain->corners, double, point) : 0;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroDomain, chiaro_domain_free)
