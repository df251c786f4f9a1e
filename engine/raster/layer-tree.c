/* Each surface is drawn only within its bounds, so the cost follows what the layers cover. One that
 * masks several layers is drawn once for them all. */
#include "raster/layer-tree.h"

#include "chiaro-edit.h"
#include "geometry/matrix.h"
#include "raster/compositor.h"

typedef struct
{
  ChiaroRect      box;
  ChiaroRenderer *renderer; /* NULL for a surface of layers */
} Node;

struct ChiaroLayerTree
{
  const ChiaroSurface *root;
  GHashTable          *nodes; /* for each surface */
  gboolean             is_draft;
};

/* The drawing of one rectangle. */
typedef struct
{
  const ChiaroLayerTree *tree;
  ChiaroRect             rect;
  GHashTable            *masks; /* from a surface to its alpha, over its part of `rect` */
} Pass;

static void
free_node (gpointer node)
{
  chiaro_renderer_free (((Node *) node)->renderer);
  g_free (node);
}

/* A matte that is resampled spreads by up to a pixel of the scene. */
static ChiaroRect
find_box (const ChiaroSurface *surface, const ChiaroMatrix *transform)
{
  ChiaroBox box = chiaro_surface_get_bounds (surface);

  if (! (box.x0 < box.x1 && box.y0 < box.y1))
    return (ChiaroRect) { 0 };

  return chiaro_box_round_out (chiaro_box_transform (chiaro_box_grow (box, 1), transform));
}

static gboolean
add_node (ChiaroLayerTree           *tree,
          ChiaroSurface             *surface,
          const ChiaroRenderOptions *options,
          GError                   **error)
{
  Node *node;

  if (! surface || g_hash_table_contains (tree->nodes, surface))
    return TRUE;

  node = g_new0 (Node, 1);
  g_hash_table_insert (tree->nodes, surface, node);
  for (guint i = 0; surface->layers && i < surface->layers->len; i++)
    {
      const ChiaroLayer *layer = &g_array_index (surface->layers, ChiaroLayer, i);

      if (! add_node (tree, layer->surface, options, error) ||
          ! add_node (tree, layer->mask, options, error))
        return FALSE;
    }

  if (! surface->layers)
    {
      node->renderer = chiaro_renderer_new_full (surface, options, tree->is_draft, error);
      if (! node->renderer)
        return FALSE;
      chiaro_renderer_set_threads (node->renderer, 1);
    }
  node->box = find_box (surface, &options->transform);

  return TRUE;
}

ChiaroLayerTree *
chiaro_layer_tree_new (ChiaroSurface             *surface,
                       const ChiaroRenderOptions *options,
                       gboolean                   is_draft,
                       GError                   **error)
{
  ChiaroLayerTree    *tree = g_new (ChiaroLayerTree, 1);
  ChiaroRenderOptions own = *options;

  *tree =
      (ChiaroLayerTree) { surface, g_hash_table_new_full (NULL, NULL, NULL, free_node), is_draft };
  own.format = babl_format ("R'aG'aB'aA float");
  if (! add_node (tree, surface, &own, error))
    g_clear_pointer (&tree, chiaro_layer_tree_free);

  return tree;
}

void
chiaro_layer_tree_free (ChiaroLayerTree *tree)
{
  g_hash_table_unref (tree->nodes);
  g_free (tree);
}

/* Cuts `rect` down to what `surface`, unless that is NULL, may cover. FALSE if nothing is left. */
static gboolean
cut (const Pass *pass, const ChiaroSurface *surface, ChiaroRect *rect)
{
  if (surface)
    *rect = chiaro_rect_intersect (
        *rect, ((Node *) g_hash_table_lookup (pass->tree->nodes, surface))->box);

  return rect->width > 0 && rect->height > 0;
}

static float *draw (Pass *pass, const ChiaroSurface *surface, ChiaroRect rect);

static const float *
get_mask (Pass *pass, const ChiaroSurface *surface, ChiaroRect rect)
{
  float *alpha = g_hash_table_lookup (pass->masks, surface);
  gsize  n = (gsize) rect.width * rect.height;

  if (! alpha)
    {
      g_autofree float *rgba = draw (pass, surface, rect);

      alpha = g_new (float, n);
      for (gsize i = 0; i < n; i++)
        alpha[i] = rgba[4 * i + 3];
      g_hash_table_insert (pass->masks, (gpointer) surface, alpha);
    }

  return alpha;
}

static void
add_layer (Pass *pass, const ChiaroLayer *layer, ChiaroRect rect, float *rgba)
{
  ChiaroRect        part = rect, masked = pass->rect;
  g_autofree float *source = NULL;
  const float      *mask = NULL;

  if (! cut (pass, layer->surface, &part) || ! cut (pass, layer->mask, &part))
    return;

  if (layer->mask && cut (pass, layer->mask, &masked))
    mask = get_mask (pass, layer->mask, masked);
  source = draw (pass, layer->surface, part);
  for (int y = part.y; y < part.y + part.height; y++)
    chiaro_composite (layer, source + 4 * chiaro_rect_locate (part, part.x, y),
                      mask ? mask + chiaro_rect_locate (masked, part.x, y) : NULL, part.width,
                      rgba + 4 * chiaro_rect_locate (rect, part.x, y));
}

static float *
draw (Pass *pass, const ChiaroSurface *surface, ChiaroRect rect)
{
  const Node *node = g_hash_table_lookup (pass->tree->nodes, surface);
  gsize       stride = 4 * sizeof (float) * rect.width;
  float      *rgba =
      node->renderer ? g_malloc_n (rect.height, stride) : g_malloc0_n (rect.height, stride);

  if (node->renderer)
    chiaro_renderer_render (node->renderer, &rect, rgba, stride, NULL, NULL);
  for (guint i = 0; ! node->renderer && i < surface->layers->len; i++)
    add_layer (pass, &g_array_index (surface->layers, ChiaroLayer, i), rect, rgba);

  return rgba;
}

float *
chiaro_layer_tree_draw (const ChiaroLayerTree *tree, ChiaroRect *rect)
{
  g_autoptr (GHashTable) masks = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Pass                   pass = { tree, *rect, masks };

  return cut (&pass, tree->root, rect) ? draw (&pass, tree->root, *rect) : NULL;
}
