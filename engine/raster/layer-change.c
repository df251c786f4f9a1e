/* A pixel depends only on the layers that reach it, and on their order. So the layers of two lists
 * are paired in order, and what is left over or differs in a pair has changed. Any such pairing is
 * right. This one is the best when layers were only added, only removed or only edited, or when one
 * was moved; otherwise the rectangle may be larger than it need be. */
#include "raster/layer-change.h"

#include "geometry/matrix.h"

/* A node, and the rectangle that those round it cut it to. */
typedef struct
{
  const ChiaroLayerNode *node;
  ChiaroRect             cut;
} Side;

/* A mask may serve many layers, and have masks in turn. */
typedef struct
{
  const ChiaroLayerNode *earlier;
  ChiaroRect             change;
} MaskChange;

static ChiaroRect
intersect (ChiaroRect a, ChiaroRect b)
{
  ChiaroRect both = chiaro_rect_intersect (a, b);

  return both.width > 0 && both.height > 0 ? both : (ChiaroRect) { 0 };
}

static ChiaroRect
unite (ChiaroRect a, ChiaroRect b)
{
  return a.width == 0 ? b : b.width == 0 ? a : chiaro_rect_union (a, b);
}

/* A surface of layers is made anew for each scene, and is recognized by its lowest sheets. */
static const ChiaroLayerNode *
find_lowest (const ChiaroLayerNode *node)
{
  while (node->branches)
    node = node->branches[0].content;

  return node;
}

static gboolean
are_alike (const ChiaroLayerNode *a, int i, const ChiaroLayerNode *b, int k)
{
  return i < a->n_branches && k < b->n_branches &&
         find_lowest (a->branches[i].content) == find_lowest (b->branches[k].content);
}

static ChiaroRect compare (GHashTable *masks, Side a, Side b);

static ChiaroRect
compare_masks (GHashTable *masks, const ChiaroLayerNode *a, const ChiaroLayerNode *b)
{
  const MaskChange *known = g_hash_table_lookup (masks, b);
  MaskChange        found;

  if (known)
    return known->earlier == a ? known->change : unite (a->box, b->box);

  found = (MaskChange) { a, compare (masks, (Side) { a, a->box }, (Side) { b, b->box }) };
  g_hash_table_insert (masks, (gpointer) b, g_memdup2 (&found, sizeof found));

  return found.change;
}

static ChiaroRect
compare_branches (GHashTable *masks, Side a, int i, Side b, int k)
{
  const ChiaroLayerBranch *old = &a.node->branches[i], *now = &b.node->branches[k];
  ChiaroRect               change;

  a = (Side) { old->content, intersect (a.cut, old->box) };
  b = (Side) { now->content, intersect (b.cut, now->box) };
  if (! chiaro_layers_lie_alike (old->layer, now->layer) || ! old->mask != ! now->mask)
    return unite (a.cut, b.cut);

  change = compare (masks, a, b);
  if (old->mask)
    change = unite (change,
                    intersect (compare_masks (masks, old->mask, now->mask), unite (a.cut, b.cut)));

  return change;
}

static ChiaroRect
compare (GHashTable *masks, Side a, Side b)
{
  ChiaroRect change = { 0 };

  a.cut = intersect (a.cut, a.node->box);
  b.cut = intersect (b.cut, b.node->box);
  if (a.node == b.node && memcmp (&a.cut, &b.cut, sizeof a.cut) == 0)
    return change;
  if (! a.node->branches || ! b.node->branches)
    return unite (a.cut, b.cut);

  for (int i = 0, k = 0; i < a.node->n_branches || k < b.node->n_branches;)
    {
      int surplus = (a.node->n_branches - i) - (b.node->n_branches - k);

      if (are_alike (a.node, i, b.node, k))
        surplus = 0;
      else if (are_alike (a.node, i + 1, b.node, k))
        surplus = 1;
      else if (are_alike (a.node, i, b.node, k + 1))
        surplus = -1;

      change = unite (change, surplus > 0   ? intersect (a.cut, a.node->branches[i].box)
                              : surplus < 0 ? intersect (b.cut, b.node->branches[k].box)
                                            : compare_branches (masks, a, i, b, k));
      i += surplus >= 0;
      k += surplus <= 0;
    }

  return change;
}

ChiaroRect
chiaro_layer_nodes_find_change (const ChiaroLayerNode *a, const ChiaroLayerNode *b)
{
  g_autoptr (GHashTable) masks = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  return compare (masks, (Side) { a, a->box }, (Side) { b, b->box });
}
