/* Finds out how a shape was moved as a whole, from the anchors that went along. */
#pragma once

#include "edit/strand.h"
#include "geometry/box-tree.h"
#include "geometry/matrix.h"

/* Whether two points are the same, but for the rounding to floats that an XCF file does. */
gboolean chiaro_points_coincide (ChiaroPoint a, ChiaroPoint b);

/* The anchors of some strands, in order, for finding those at a point. */
typedef struct
{
  ChiaroPoint   *points;
  int           *strands; /* each one's */
  int           *firsts;  /* each strand's first, and then their number */
  int            n_points;
  ChiaroBoxTree *tree;
  GArray        *found;
} ChiaroAnchorMap;

ChiaroAnchorMap *chiaro_anchor_map_new (const GPtrArray *strands);
ChiaroAnchorMap *chiaro_anchor_map_of_shape (const ChiaroShape *shape);
void             chiaro_anchor_map_free (ChiaroAnchorMap *map);

/* The ints that number the anchors at `p`. They last until the next call. */
const GArray *chiaro_anchor_map_find (const ChiaroAnchorMap *map, ChiaroPoint p);

/* How many of `from` the matrix takes to one of `to`. */
int
chiaro_motion_score (const ChiaroAnchorMap *from, const ChiaroAnchorMap *to, ChiaroMatrix matrix);

/* The simplest transform that explains the most anchors. */
ChiaroMatrix chiaro_motion_find (const ChiaroAnchorMap *from, const ChiaroAnchorMap *to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroAnchorMap, chiaro_anchor_map_free)
