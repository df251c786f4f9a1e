/* Finds boxes that overlap. Boxes that only touch count too. */
#pragma once

#include "geometry/point.h"

typedef struct ChiaroBoxTree ChiaroBoxTree;

/* Returns FALSE to end the search. */
typedef gboolean (*ChiaroPairFunc) (int a, int b, gpointer data);

ChiaroBoxTree *chiaro_box_tree_new (const ChiaroBox *boxes, int n_boxes);
void           chiaro_box_tree_free (ChiaroBoxTree *tree);

/* Replaces the ints in `found` by the boxes that overlap `box`, in no set order. */
void chiaro_box_tree_query (const ChiaroBoxTree *tree, ChiaroBox box, GArray *found);

/* For searches whose region shrinks as they go. `may_hold` is asked about groups of boxes. */
typedef struct
{
  gboolean (*may_hold) (const ChiaroBox *box, gpointer data);
  void (*visit) (int item, gpointer data);
  gpointer data;
} ChiaroSearch;

void chiaro_box_tree_search (const ChiaroBoxTree *tree, const ChiaroSearch *search);

/* Visits each overlapping pair once, the lower index first. FALSE if `visit` ended the search. */
gboolean
chiaro_boxes_visit_pairs (const ChiaroBox *boxes, int n_boxes, ChiaroPairFunc visit, gpointer data);

/* The points within `radius` of a segment. */
typedef struct
{
  ChiaroPoint a, b;
  double      radius;
} ChiaroCapsule;

/* The same for capsules. It may visit some that only come near each other, but stays quick where
 * long slanted ones lie side by side. */
gboolean chiaro_capsules_visit_pairs (const ChiaroCapsule *capsules,
                                      int                  n_capsules,
                                      ChiaroPairFunc       visit,
                                      gpointer             data);

/* The points' indices along a Hilbert curve, which keeps neighbors together. */
int *chiaro_points_order (const ChiaroPoint *points, int n_points);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroBoxTree, chiaro_box_tree_free)
