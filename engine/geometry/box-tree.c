/* A complete binary tree, stored as a heap, whose leaves are the boxes in Hilbert order. */
#include "geometry/box-tree.h"

/* Bits of each coordinate on the Hilbert curve, and of a key in one pass of the sort. */
#define ORDER_BITS 16
#define DIGIT_BITS 8

/* In px. Derived: above the rounding of a turned coordinate. */
#define TURN_SLACK 1e-7

/* Turned boxes pay once the upright ones would cover their bounds this often. Chosen: a page of
 * text has a fiftieth of it. */
#define DEEP 1

/* A box whose x runs along `way`. */
typedef struct
{
  ChiaroPoint way;
  ChiaroBox   box;
} TurnedBox;

struct ChiaroBoxTree
{
  ChiaroBox *nodes;  /* node i has the children 2 i and 2 i + 1, and the root is 1 */
  TurnedBox *turned; /* NULL, or a second bound for each node that is not empty */
  int       *items;  /* for each leaf */
  gsize      first_leaf;
};

typedef struct
{
  guint32 key;
  int     index;
} Keyed;

static guint32
hilbert_key (guint32 x, guint32 y, int n_bits)
{
  guint32 key = 0;

  for (int bit = n_bits - 1; bit >= 0; bit--)
    {
      guint32 right = x >> bit & 1, up = y >> bit & 1;
      guint32 swap = (x ^ y) & (up - 1), mirror = -right & (up - 1);

      key = key << 2 | (3 * right ^ up);
      x ^= swap ^ mirror;
      y ^= swap ^ mirror;
    }

  return key;
}

static void
sort_by_digit (const Keyed *from, int n, int shift, Keyed *to)
{
  const guint32 mask = (1 << DIGIT_BITS) - 1;
  int           starts[(1 << DIGIT_BITS) + 1] = { 0 };

  for (int i = 0; i < n; i++)
    starts[(from[i].key >> shift & mask) + 1]++;
  for (guint32 digit = 0; digit < mask; digit++)
    starts[digit + 1] += starts[digit];
  for (int i = 0; i < n; i++)
    to[starts[from[i].key >> shift & mask]++] = from[i];
}

int *
chiaro_points_order (const ChiaroPoint *points, int n_points)
{
  int               n_bits = n_points < 1 << DIGIT_BITS ? DIGIT_BITS : ORDER_BITS;
  g_autofree Keyed *keyed = g_new0 (Keyed, 2 * (gsize) n_points + 1);
  int              *order = g_new0 (int, n_points + 1);
  ChiaroBox         box = CHIARO_BOX_EMPTY;
  double            scale;

  for (int i = 0; i < n_points; i++)
    chiaro_box_add (&box, points[i]);
  scale = ((1 << n_bits) - 1) / MAX (chiaro_box_size (box), FLT_MIN);
  for (int i = 0; i < n_points; i++)
    keyed[i] = (Keyed) { hilbert_key ((guint32) ((points[i].x - box.x0) * scale),
                                      (guint32) ((points[i].y - box.y0) * scale), n_bits),
                         i };

  for (int shift = 0; shift < 2 * n_bits; shift += 2 * DIGIT_BITS)
    {
      sort_by_digit (keyed, n_points, shift, keyed + n_points);
      sort_by_digit (keyed + n_points, n_points, shift + DIGIT_BITS, keyed);
    }
  for (int i = 0; i < n_points; i++)
    order[i] = keyed[i].index;

  return order;
}

ChiaroBoxTree *
chiaro_box_tree_new (const ChiaroBox *boxes, int n_boxes)
{
  ChiaroBoxTree          *tree = g_new0 (ChiaroBoxTree, 1);
  g_autofree ChiaroPoint *centers = g_new0 (ChiaroPoint, n_boxes + 1);

  for (int i = 0; i < n_boxes; i++)
    if (boxes[i].x0 <= boxes[i].x1)
      centers[i] = chiaro_box_center (boxes[i]);

  tree->first_leaf = (gsize) 1 << g_bit_storage (MAX (n_boxes - 1, 0));
  tree->items = chiaro_points_order (centers, n_boxes);
  tree->nodes = g_new (ChiaroBox, 2 * tree->first_leaf);
  for (gsize i = 0; i < tree->first_leaf; i++)
    tree->nodes[tree->first_leaf + i] =
        i < (gsize) n_boxes ? boxes[tree->items[i]] : CHIARO_BOX_EMPTY;
  for (gsize node = tree->first_leaf - 1; node > 0; node--)
    tree->nodes[node] = chiaro_box_union (tree->nodes[2 * node], tree->nodes[2 * node + 1]);

  return tree;
}

void
chiaro_box_tree_free (ChiaroBoxTree *tree)
{
  if (! tree)
    return;

  g_free (tree->nodes);
  g_free (tree->turned);
  g_free (tree->items);
  g_free (tree);
}

static void
collect (const ChiaroBoxTree *tree, gsize node, const ChiaroBox *box, GArray *found)
{
  if (! chiaro_boxes_overlap (tree->nodes[node], *box))
    return;

  if (node >= tree->first_leaf)
    {
      g_array_append_val (found, tree->items[node - tree->first_leaf]);
      return;
    }

  collect (tree, 2 * node, box, found);
  collect (tree, 2 * node + 1, box, found);
}

void
chiaro_box_tree_query (const ChiaroBoxTree *tree, ChiaroBox box, GArray *found)
{
  g_array_set_size (found, 0);
  collect (tree, 1, &box, found);
}

static inline ChiaroPoint
turn_point (ChiaroPoint p, ChiaroPoint way)
{
  return (ChiaroPoint) { chiaro_point_dot (way, p), chiaro_point_cross (way, p) };
}

/* The next subtree on the right, or 0. */
static inline gsize
skip (gsize node)
{
  node >>= __builtin_ctzll (~(guint64) node);
  return node + (node > 0);
}

void
chiaro_box_tree_search (const ChiaroBoxTree *tree,
                        ChiaroPoint          center,
                        double               squared_radius,
                        ChiaroVisitFunc      visit,
                        gpointer             data)
{
  const TurnedBox *turned = tree->turned;

  for (gsize node = 1; node > 0;)
    {
      gboolean holds = tree->nodes[node].x0 <= tree->nodes[node].x1 &&
                       chiaro_box_distance_squared (tree->nodes[node], center) < squared_radius &&
                       (! turned || chiaro_box_distance_squared (
                                        turned[node].box, turn_point (center, turned[node].way)) <
                                        squared_radius);

      if (holds && node >= tree->first_leaf)
        squared_radius = visit (tree->items[node - tree->first_leaf], &center, data);
      node = holds && node < tree->first_leaf ? 2 * node : skip (node);
    }
}

/* The box round `turned` whose x runs along `way`. */
static inline ChiaroBox
turn_box (const TurnedBox *turned, ChiaroPoint way)
{
  double      c = chiaro_point_dot (turned->way, way), s = chiaro_point_cross (way, turned->way);
  ChiaroPoint middle = chiaro_box_center (turned->box);
  double      length = turned->box.x1 - middle.x, width = turned->box.y1 - middle.y;
  double      x = c * middle.x - s * middle.y, dx = fabs (c) * length + fabs (s) * width;
  double      y = s * middle.x + c * middle.y, dy = fabs (s) * length + fabs (c) * width;

  return (ChiaroBox) { x - dx, y - dy, x + dx, y + dy };
}

static inline gboolean
nodes_overlap (const ChiaroBoxTree *tree, gsize a, gsize b)
{
  const TurnedBox *turned = tree->turned;

  return chiaro_boxes_overlap (tree->nodes[a], tree->nodes[b]) &&
         (! turned || chiaro_boxes_overlap (turned[a].box, turn_box (&turned[b], turned[a].way)));
}

/* `a` and `b` are different nodes at one depth. */
static gboolean
visit_between (const ChiaroBoxTree *tree, gsize a, gsize b, ChiaroPairFunc visit, gpointer data)
{
  if (a >= tree->first_leaf)
    {
      int first = tree->items[a - tree->first_leaf], second = tree->items[b - tree->first_leaf];

      return visit (MIN (first, second), MAX (first, second), data);
    }

  for (gsize i = 2 * a; i < 2 * a + 2; i++)
    for (gsize j = 2 * b; j < 2 * b + 2; j++)
      if (nodes_overlap (tree, i, j) && ! visit_between (tree, i, j, visit, data))
        return FALSE;

  return TRUE;
}

static gboolean
visit_pairs (const ChiaroBoxTree *tree, ChiaroPairFunc visit, gpointer data)
{
  for (gsize left = 2; left < 2 * tree->first_leaf; left += 2)
    if (nodes_overlap (tree, left, left + 1) && ! visit_between (tree, left, left + 1, visit, data))
      return FALSE;

  return TRUE;
}

gboolean
chiaro_boxes_visit_pairs (const ChiaroBox *boxes, int n_boxes, ChiaroPairFunc visit, gpointer data)
{
  g_autoptr (ChiaroBoxTree) tree = chiaro_box_tree_new (boxes, n_boxes);

  return visit_pairs (tree, visit, data);
}

static TurnedBox
bound_capsule (const ChiaroCapsule *capsule)
{
  ChiaroPoint a = capsule->a, b = capsule->b, way = { 1, 0 };

  if (chiaro_point_distance (a, b) > TURN_SLACK)
    way = chiaro_point_unit (chiaro_point_sub (b, a));

  return (TurnedBox) { way, chiaro_box_around (turn_point (a, way), turn_point (b, way),
                                               capsule->radius + TURN_SLACK) };
}

gboolean
chiaro_box_tree_visit_along (const ChiaroBoxTree *tree,
                             ChiaroCapsule        capsule,
                             ChiaroItemFunc       visit,
                             gpointer             data)
{
  ChiaroBox box = chiaro_box_around (capsule.a, capsule.b, capsule.radius);
  TurnedBox own = bound_capsule (&capsule);

  for (gsize node = 1; node > 0;)
    {
      gboolean holds =
          chiaro_boxes_overlap (tree->nodes[node], box) &&
          (! tree->turned ||
           chiaro_boxes_overlap (tree->turned[node].box, turn_box (&own, tree->turned[node].way)));

      if (holds && node >= tree->first_leaf && ! visit (tree->items[node - tree->first_leaf], data))
        return FALSE;
      node = holds && node < tree->first_leaf ? 2 * node : skip (node);
    }

  return TRUE;
}

/* It runs along the longer one. */
static TurnedBox
bound_both (const TurnedBox *a, const TurnedBox *b)
{
  const TurnedBox *longer = a->box.x1 - a->box.x0 > b->box.x1 - b->box.x0 ? a : b;

  return (TurnedBox) { longer->way, chiaro_box_union (
                                        longer->box, turn_box (longer == a ? b : a, longer->way)) };
}

ChiaroBoxTree *
chiaro_box_tree_new_of_capsules (const ChiaroCapsule *capsules, int n_capsules)
{
  g_autofree ChiaroBox *boxes = g_new0 (ChiaroBox, n_capsules + 1);
  ChiaroBoxTree        *tree;
  TurnedBox            *turned;
  double                area = 0;
  ChiaroBox             whole = CHIARO_BOX_EMPTY;

  for (int i = 0; i < n_capsules; i++)
    {
      boxes[i] = chiaro_box_around (capsules[i].a, capsules[i].b, capsules[i].radius);
      area += (boxes[i].x1 - boxes[i].x0) * (boxes[i].y1 - boxes[i].y0);
      whole = chiaro_box_union (whole, boxes[i]);
    }
  tree = chiaro_box_tree_new (boxes, n_capsules);
  if (! (area > DEEP * (whole.x1 - whole.x0) * (whole.y1 - whole.y0)))
    return tree;

  turned = tree->turned = g_new0 (TurnedBox, 2 * tree->first_leaf);
  for (int i = 0; i < n_capsules; i++)
    turned[tree->first_leaf + i] = bound_capsule (&capsules[tree->items[i]]);
  for (gsize node = tree->first_leaf - 1; node > 0; node--)
    turned[node] = tree->nodes[2 * node + 1].x0 <= tree->nodes[2 * node + 1].x1
                       ? bound_both (&turned[2 * node], &turned[2 * node + 1])
                       : turned[2 * node];

  return tree;
}

gboolean
chiaro_capsules_visit_pairs (const ChiaroCapsule *capsules,
                             int                  n_capsules,
                             ChiaroPairFunc       visit,
                             gpointer             data)
{
  g_autoptr (ChiaroBoxTree) tree = chiaro_box_tree_new_of_capsules (capsules, n_capsules);

  return visit_pairs (tree, visit, data);
}
