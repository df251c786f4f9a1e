/* Finds boxes that overlap. Boxes that only touch count too. */
#pragma once

#include "geometry/point.h"

typedef struct ChiaroBoxTree ChiaroBoxTree;

/* Returns FALSE to end the search. */
typedef gboolean (*ChiaroPairFunc) (int a, int b, gpointer data);

/* The points within `radius` of a segment. */
typedef struct
{
  ChiaroPoint a, b;
  double      radius;
} ChiaroCapsule;

/* Some of the boxes may be empty. */
ChiaroBoxTree *chiaro_box_tree_new (const ChiaroBox *boxes, int n_boxes);

/* Its searches stay quick where long slanted capsules lie side by side. */
ChiaroBoxTree *chiaro_box_tree_new_of_capsules (const ChiaroCapsule *capsules, int n_capsules);
void           chiaro_box_tree_free (ChiaroBoxTree *tree);

/* Replaces the ints in `found` by the boxes that overlap `box`, in no set order. */
void chiaro_box_tree_query (const ChiaroBoxTree *tree, ChiaroBox box, GArray *found);

/* Returns the squared distance from the center within which items are still of interest. */
typedef double (*ChiaroVisitFunc) (int item, ChiaroPoint *center, gpointer data);

/* Visits at least the items in a disc, which each visit may move and shrink within itself. */
void chiaro_box_tree_search (const ChiaroBoxTree *tree,
                             ChiaroPoint          center,
                             double               squared_radius,
                             ChiaroVisitFunc      visit,
                             gpointer             data);

/* Returns FALSE to end the search. */
typedef gboolean (*ChiaroItemFunc) (int item, gpointer data);

/* Visits at least the items that `capsule` touches. FALSE if `visit` ended the search. */
gboolean chiaro_box_tree_visit_along (const ChiaroBoxTree *tree,
                                      ChiaroCapsule        capsule,
                                      ChiaroItemFunc       visit,
                                      gpointer             data);

/* Visits each overlapping pair once, the lower index first. FALSE if `visit` ended the search. */
gboolean
chiaro_boxes_visit_pairs (const ChiaroBox *boxes, int n_boxes, ChiaroPairFunc visit, gpointer data);

/* The same for capsules. It may visit some that only come near each other. */
gboolean chiaro_capsules_visit_pairs (const ChiaroCapsule *capsules,
                                      int                  n_capsules,
                                      ChiaroPairFunc       visit,
                                      gpointer             data);

/* The points' indices along a Hilbert curve, which keeps neighbors together. */
int *chiaro_points_order (const ChiaroPoint *points, int n_points);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroBoxTree, chiaro_box_tree_free)
