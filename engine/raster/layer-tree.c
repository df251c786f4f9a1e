/* Each surface is drawn only within its bounds, so the cost follows what the layers cover. One that
 * masks several layers is drawn once for them all.
 *
 * In a view, a surface of sheets keeps the bands that it has drawn, and hands them on to the next
 * tree. What lies under and over an edit is then only composited again, by the same arithmetic. */
#include "raster/layer-tree.h"

#include "chiaro-edit.h"
#include "geometry/matrix.h"
#include "raster/compositor.h"

/* Chosen: layers that cover a canvas of 1000 by 700 pixels over twenty times. */
#define MAX_KEPT_BYTES 256e6

/* In pixels. Chosen: so many take under a millisecond, so making them coarse would gain nothing. */
#define FEW_PIXELS 32768

#define PIXEL (4 * sizeof (float))

typedef ChiaroLayerNode Node;

struct ChiaroLayerTree
{
  Node       *root;
  GHashTable *nodes; /* for each surface */
};

/* The making of a tree. */
typedef struct
{
  ChiaroLayerTree       *tree;
  ChiaroRenderOptions    options;
  gboolean               is_draft;
  const ChiaroLayerView *view; /* or NULL */
  double                 kept_bytes;
} Builder;

/* The drawing of one rectangle. */
typedef struct
{
  ChiaroRect  rect;
  GHashTable *masks; /* from a node to its alpha, over its part of `rect` */
} Pass;

/* Nodes */

static gboolean
is_empty (ChiaroRect rect)
{
  return rect.width <= 0 || rect.height <= 0;
}

static int
find_band (int y)
{
  return (int) floor ((double) y / CHIARO_LAYER_BAND);
}

static int
count_bands (const Node *node)
{
  return find_band (node->box.y + node->box.height - 1) - find_band (node->box.y) + 1;
}

static void
drop_bands (Node *node)
{
  for (int i = 0; node->bands && i < count_bands (node); i++)
    g_free (node->bands[i]);
  g_clear_pointer (&node->bands, g_free);
}

static void
clear_node (gpointer data)
{
  Node *node = data;

  drop_bands (node);
  g_free (node->branches);
  chiaro_renderer_free (node->renderer);
  chiaro_surface_unref (node->surface);
}

static void
release_node (gpointer node)
{
  g_rc_box_release_full (node, clear_node);
}

/* A matte that is resampled spreads by up to a pixel of the scene. Renderers refuse what lies
 * beyond the limit. */
static ChiaroRect
find_box (const Builder *self, const ChiaroSurface *surface)
{
  ChiaroBox box = chiaro_surface_get_bounds (surface);
  ChiaroBox limit = self->view ? chiaro_rect_to_box (self->view->rect)
                               : chiaro_box_grow ((ChiaroBox) { 0 }, G_MAXINT / 2 - 1);

  if (! (box.x0 < box.x1 && box.y0 < box.y1))
    return (ChiaroRect) { 0 };

  box = chiaro_box_intersect (
      chiaro_box_transform (chiaro_box_grow (box, 1), &self->options.transform), limit);
  return box.x0 < box.x1 && box.y0 < box.y1 ? chiaro_box_round_out (box) : (ChiaroRect) { 0 };
}

static void
keep_bands (Builder *self, Node *node)
{
  double bytes = (double) node->box.width * node->box.height * PIXEL;

  if (! node->renderer || self->kept_bytes + bytes > MAX_KEPT_BYTES)
    {
      drop_bands (node);
      return;
    }

  self->kept_bytes += bytes;
  if (! node->bands)
    node->bands = g_new0 (float *, count_bands (node));
}

/* What has just been edited is likely to be edited again, so its pixels are not kept yet. */
static gboolean
prepare_sheets (Builder *self, Node *node, GError **error)
{
  ChiaroRenderOptions options = self->options;
  double              scale;

  if (self->view && is_empty (node->box))
    return TRUE;

  while (self->view && node->coarseness < self->view->coarseness &&
         ldexp ((double) node->box.width * node->box.height, -2 * node->coarseness) > FEW_PIXELS)
    node->coarseness++;
  scale = ldexp (1, -node->coarseness);
  if (node->coarseness > 0)
    options.transform =
        chiaro_matrix_then (options.transform, (ChiaroMatrix) { scale, 0, 0, scale, 0, 0 });

  node->renderer = chiaro_renderer_new_full (node->surface, &options,
                                             self->is_draft || node->coarseness > 0, error);
  if (! node->renderer)
    return FALSE;

  chiaro_renderer_set_threads (node->renderer, 1);
  if (self->view && ! self->view->last)
    keep_bands (self, node);

  return TRUE;
}

static Node *get_node (Builder *self, ChiaroSurface *surface, GError **error);

static gboolean
add_branches (Builder *self, Node *node, GError **error)
{
  node->n_branches = (int) node->surface->layers->len;
  node->branches = g_new0 (ChiaroLayerBranch, node->n_branches);
  for (int i = 0; i < node->n_branches; i++)
    {
      ChiaroLayerBranch *branch = &node->branches[i];

      branch->layer = &g_array_index (node->surface->layers, ChiaroLayer, i);
      branch->content = get_node (self, branch->layer->surface, error);
      if (! branch->content ||
          (branch->layer->mask && ! (branch->mask = get_node (self, branch->layer->mask, error))))
        return FALSE;

      branch->box = branch->mask ? chiaro_rect_intersect (branch->content->box, branch->mask->box)
                                 : branch->content->box;
    }

  return TRUE;
}

/* The tree owns it. */
static Node *
get_node (Builder *self, ChiaroSurface *surface, GError **error)
{
  Node *node = g_hash_table_lookup (self->tree->nodes, surface);

  if (node)
    return node;

  if (self->view && self->view->last && ! surface->layers)
    node = g_hash_table_lookup (self->view->last->nodes, surface);
  if (node)
    {
      g_hash_table_insert (self->tree->nodes, surface, g_rc_box_acquire (node));
      keep_bands (self, node);
      return node;
    }

  node = g_rc_box_new0 (Node);
  node->surface = chiaro_surface_ref (surface);
  node->box = find_box (self, surface);
  g_hash_table_insert (self->tree->nodes, surface, node);

  return (surface->layers ? add_branches : prepare_sheets) (self, node, error) ? node : NULL;
}

ChiaroLayerTree *
chiaro_layer_tree_new (ChiaroSurface             *surface,
                       const ChiaroRenderOptions *options,
                       gboolean                   is_draft,
                       const ChiaroLayerView     *view,
                       GError                   **error)
{
  ChiaroLayerTree *tree = g_new (ChiaroLayerTree, 1);
  Builder          builder = { tree, *options, is_draft, view, 0 };

  builder.options.format = babl_format ("R'aG'aB'aA float");
  tree->nodes = g_hash_table_new_full (NULL, NULL, NULL, release_node);
  tree->root = get_node (&builder, surface, error);
  if (! tree->root)
    g_clear_pointer (&tree, chiaro_layer_tree_free);

  return tree;
}

void
chiaro_layer_tree_free (ChiaroLayerTree *tree)
{
  g_hash_table_unref (tree->nodes);
  g_free (tree);
}

ChiaroRect
chiaro_layer_tree_find_change (const ChiaroLayerTree *last, const ChiaroLayerTree *tree)
{
  return chiaro_layer_nodes_find_change (last->root, tree->root);
}

/* Drawing */

static float *
render (const Node *node, ChiaroRect rect)
{
  float *rgba = g_malloc_n (rect.height, PIXEL * rect.width);

  chiaro_renderer_render (node->renderer, &rect, rgba, PIXEL * rect.width, NULL, NULL);
  return rgba;
}

static float *
render_coarsely (const Node *node, ChiaroRect rect)
{
  int                     shift = node->coarseness;
  ChiaroRect              small = { rect.x >> shift, rect.y >> shift,
                                    ((rect.x + rect.width - 1) >> shift) - (rect.x >> shift) + 1,
                                    ((rect.y + rect.height - 1) >> shift) - (rect.y >> shift) + 1 };
  g_autofree ChiaroLanes *few = (ChiaroLanes *) render (node, small);
  ChiaroLanes            *pixels = g_malloc_n (rect.height, PIXEL * rect.width), *next = pixels;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      *next++ = few[chiaro_rect_locate (small, x >> shift, y >> shift)];

  return (float *) pixels;
}

static float *draw (Pass *pass, const Node *node, ChiaroRect rect);

/* Pixels that cover at least `rect`, which then becomes what they cover. `made` gets them too,
 * unless the node keeps them. */
static const float *
get_pixels (Pass *pass, const Node *node, ChiaroRect *rect, float **made)
{
  int     band = find_band (rect->y);
  float **kept = node->bands ? &node->bands[band - find_band (node->box.y)] : NULL;

  if (! kept)
    return *made = draw (pass, node, *rect);

  *rect = chiaro_rect_intersect (node->box, (ChiaroRect) { node->box.x, band * CHIARO_LAYER_BAND,
                                                           node->box.width, CHIARO_LAYER_BAND });
  if (! *kept)
    *kept = draw (pass, node, *rect);

  return *kept;
}

static const float *
get_mask (Pass *pass, const Node *node, ChiaroRect rect)
{
  float *alpha = g_hash_table_lookup (pass->masks, node), *next;

  if (! alpha)
    {
      g_autofree float *made = NULL;
      ChiaroRect        drawn = rect;
      const float      *rgba = get_pixels (pass, node, &drawn, &made);

      alpha = next = g_new (float, (gsize) rect.width *rect.height);
      for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++)
          *next++ = rgba[4 * chiaro_rect_locate (drawn, x, y) + 3];
      g_hash_table_insert (pass->masks, (gpointer) node, alpha);
    }

  return alpha;
}

static void
add_layer (Pass *pass, const ChiaroLayerBranch *branch, ChiaroRect rect, float *rgba)
{
  ChiaroRect        part = chiaro_rect_intersect (rect, branch->box), drawn = part, masked;
  g_autofree float *made = NULL;
  const float      *source, *mask = NULL;

  if (is_empty (part))
    return;

  masked = branch->mask ? chiaro_rect_intersect (pass->rect, branch->mask->box) : part;
  if (branch->mask)
    mask = get_mask (pass, branch->mask, masked);
  source = get_pixels (pass, branch->content, &drawn, &made);
  for (int y = part.y; y < part.y + part.height; y++)
    chiaro_composite (branch->layer, source + 4 * chiaro_rect_locate (drawn, part.x, y),
                      mask ? mask + chiaro_rect_locate (masked, part.x, y) : NULL, part.width,
                      rgba + 4 * chiaro_rect_locate (rect, part.x, y));
}

static float *
draw (Pass *pass, const Node *node, ChiaroRect rect)
{
  float *rgba;

  if (! node->branches)
    return node->coarseness > 0 ? render_coarsely (node, rect) : render (node, rect);

  rgba = g_malloc0_n (rect.height, PIXEL * rect.width);
  for (int i = 0; i < node->n_branches; i++)
    add_layer (pass, &node->branches[i], rect, rgba);

  return rgba;
}

float *
chiaro_layer_tree_draw (const ChiaroLayerTree *tree, ChiaroRect *rect)
{
  g_autoptr (GHashTable) masks = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Pass                   pass = { *rect, masks };

  *rect = chiaro_rect_intersect (*rect, tree->root->box);
  return is_empty (*rect) ? NULL : draw (&pass, tree->root, *rect);
}
