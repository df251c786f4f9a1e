/* Each surface is drawn only within its bounds, so the cost follows what the layers cover. One that
 * masks several layers is drawn once for them all.
 *
 * In a view, each node keeps the bands that it has drawn, and is handed on to the next tree unless
 * it has changed. What lies under and over an edit is then only composited again, by the same
 * arithmetic. Kept pixels that are clear change nothing, and opaque ones replace what is below them
 * exactly, so both are skipped where they can be. */
#include "raster/layer-tree.h"

#include "chiaro-edit.h"
#include "geometry/matrix.h"
#include "raster/compositor.h"

/* In pixels. Chosen: so many take under a millisecond, so making them coarse would gain nothing. */
#define FEW_PIXELS 32768

#define PIXEL (4 * sizeof (float))

typedef ChiaroLayerNode Node;

struct ChiaroLayerTree
{
  Node       *root;
  GHashTable *nodes;  /* for each surface */
  GHashTable *lists;  /* in a view: the set of those that have branches, by what these are */
  gssize     *budget; /* likewise, for the kept bands */
};

/* The making of a tree. */
typedef struct
{
  ChiaroLayerTree       *tree;
  ChiaroRenderOptions    options;
  gboolean               is_draft;
  const ChiaroLayerView *view; /* or NULL */
  const ChiaroSurface   *root;
} Builder;

/* The drawing of one rectangle. */
typedef struct
{
  ChiaroRect  rect;
  GHashTable *masks; /* from a node to its alpha, over its part of `rect`; or NULL */
} Pass;

/* Nodes */

static gboolean
is_empty (ChiaroRect rect)
{
  return rect.width <= 0 || rect.height <= 0;
}

static void
clear_node (gpointer data)
{
  Node *node = data;

  g_clear_pointer (&node->bands, chiaro_kept_bands_free);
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

static guint
hash_list (gconstpointer list)
{
  return g_direct_hash (((const Node *) list)->branches[0].content) +
         ((const Node *) list)->n_branches;
}

static gboolean
is_same_list (gconstpointer first, gconstpointer second)
{
  const Node *a = first, *b = second;
  gboolean    is_same = a->n_branches == b->n_branches;

  for (int i = 0; is_same && i < a->n_branches; i++)
    is_same = a->branches[i].content == b->branches[i].content &&
              a->branches[i].mask == b->branches[i].mask &&
              chiaro_layers_lie_alike (a->branches[i].layer, b->branches[i].layer);

  return is_same;
}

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
      if (branch->content && branch->layer->mask)
        branch->mask = get_node (self, branch->layer->mask, error);
      if (! branch->content || (branch->layer->mask && ! branch->mask))
        return FALSE;

      branch->box = branch->mask ? chiaro_rect_intersect (branch->content->box, branch->mask->box)
                                 : branch->content->box;
    }

  return TRUE;
}

/* The tree owns it. What has just been edited is likely to be edited again, so its pixels are not
 * kept yet. The root's never are. */
static Node *
get_node (Builder *self, ChiaroSurface *surface, GError **error)
{
  const ChiaroLayerTree *last = self->view ? self->view->last : NULL;
  Node                  *node = g_hash_table_lookup (self->tree->nodes, surface), *same;

  if (node)
    return node;

  same = last && ! surface->layers ? g_hash_table_lookup (last->nodes, surface) : NULL;
  if (! same)
    {
      node = g_rc_box_new0 (Node);
      node->surface = chiaro_surface_ref (surface);
      node->box = find_box (self, surface);
      g_hash_table_insert (self->tree->nodes, surface, node);
      if (! (surface->layers ? add_branches : prepare_sheets) (self, node, error))
        return NULL;
      same = last && surface->layers ? g_hash_table_lookup (last->lists, node) : NULL;
    }
  if (same)
    g_hash_table_insert (self->tree->nodes, surface, node = g_rc_box_acquire (same));

  if (self->view && node->branches)
    g_hash_table_add (self->tree->lists, node);
  if (self->view && (same || ! last) && surface != self->root && ! node->bands &&
      ! is_empty (node->box))
    node->bands = chiaro_kept_bands_new (node->box, self->tree->budget);

  return node;
}

ChiaroLayerTree *
chiaro_layer_tree_new (ChiaroSurface             *surface,
                       const ChiaroRenderOptions *options,
                       gboolean                   is_draft,
                       const ChiaroLayerView     *view,
                       GError                   **error)
{
  ChiaroLayerTree *tree = g_new (ChiaroLayerTree, 1);
  Builder          builder = { tree, *options, is_draft, view, surface };

  builder.options.format = babl_format ("R'aG'aB'aA float");
  tree->nodes = g_hash_table_new_full (NULL, NULL, NULL, release_node);
  tree->lists = g_hash_table_new (hash_list, is_same_list);
  tree->budget =
      view && view->last ? g_rc_box_acquire (view->last->budget) : g_rc_box_new0 (gssize);
  tree->root = get_node (&builder, surface, error);
  if (! tree->root)
    g_clear_pointer (&tree, chiaro_layer_tree_free);

  return tree;
}

void
chiaro_layer_tree_free (ChiaroLayerTree *tree)
{
  g_hash_table_unref (tree->lists);
  g_hash_table_unref (tree->nodes);
  g_rc_box_release (tree->budget);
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

static float *
draw_alone (gconstpointer node, ChiaroRect rect)
{
  Pass   pass = { rect, NULL };
  float *rgba = draw (&pass, node, rect);

  g_clear_pointer (&pass.masks, g_hash_table_unref);
  return rgba;
}

/* NULL unless it is kept. */
static const ChiaroKeptBand *
get_band (const Node *node, ChiaroRect rect)
{
  return node->bands ? chiaro_kept_bands_get (node->bands, rect.y, draw_alone, node) : NULL;
}

static const float *
get_mask (Pass *pass, const Node *node, ChiaroRect rect)
{
  float *alpha, *next;

  if (! pass->masks)
    pass->masks = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  alpha = g_hash_table_lookup (pass->masks, node);
  if (! alpha)
    {
      const ChiaroKeptBand *band = get_band (node, rect);
      g_autofree float     *made = band ? NULL : draw (pass, node, rect);
      const float          *rgba = band ? band->rgba : made;

      alpha = next = g_new (float, (gsize) rect.width *rect.height);
      for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++)
          *next++ = rgba[4 * chiaro_rect_locate (band ? band->rect : rect, x, y) + 3];
      g_hash_table_insert (pass->masks, (gpointer) node, alpha);
    }

  return alpha;
}

/* What a layer adds to a rectangle. */
typedef struct
{
  const ChiaroLayerBranch *branch;
  const ChiaroKeptBand    *band; /* or NULL */
  ChiaroRect               part;
  ChiaroColumns            rows[CHIARO_LAYER_BAND]; /* of the part */
} Visit;

static ChiaroColumns
cut_columns (ChiaroColumns a, ChiaroColumns b)
{
  return (ChiaroColumns) { MAX (a.first, b.first), MIN (a.end, b.end) };
}

/* Cuts the ends of the rows back to what is not hidden. FALSE if nothing is left. */
static gboolean
uncover (Visit *visit, ChiaroRect rect, const guint8 *hidden)
{
  gboolean shows = FALSE;

  for (int i = 0; i < visit->part.height; i++)
    {
      ChiaroColumns *row = &visit->rows[i];
      const guint8  *start = hidden + chiaro_rect_locate (rect, visit->part.x, visit->part.y + i);
      const guint8  *first = memchr (start, FALSE, visit->part.width),
                   *end = start + visit->part.width;

      while (first && end[-1])
        end--;
      *row = first ? (ChiaroColumns) { visit->part.x + (int) (first - start),
                                       visit->part.x + (int) (end - start) }
                   : (ChiaroColumns) { 0, 0 };
      shows |= first != NULL;
    }

  return shows;
}

/* Cuts the rows to what the kept band shows, and marks what that hides in turn. */
static void
cover (Visit *visit, ChiaroRect rect, guint8 *hidden)
{
  gboolean hides = ! visit->branch->mask &&
                   chiaro_layers_lie_alike (visit->branch->layer, &(ChiaroLayer) { .opacity = 1 });

  for (int i = 0, y = visit->part.y; i < visit->part.height; i++, y++)
    {
      ChiaroColumns opaque =
          cut_columns (visit->rows[i], visit->band->opaque[y - visit->band->rect.y]);

      visit->rows[i] = cut_columns (visit->rows[i], visit->band->shown[y - visit->band->rect.y]);
      if (hides && opaque.first < opaque.end)
        memset (hidden + chiaro_rect_locate (rect, opaque.first, y), TRUE,
                opaque.end - opaque.first);
    }
}

/* The Visits of the layers that show, top first. */
static GArray *
plan_visits (const Node *node, ChiaroRect rect)
{
  g_autofree guint8 *hidden = g_malloc0_n (rect.height, rect.width);
  GArray            *visits = g_array_new (FALSE, FALSE, sizeof (Visit));

  for (int i = node->n_branches; i-- > 0;)
    {
      Visit visit;

      visit.branch = &node->branches[i];
      visit.part = chiaro_rect_intersect (rect, visit.branch->box);
      if (is_empty (visit.part) || ! uncover (&visit, rect, hidden))
        continue;

      visit.band = get_band (visit.branch->content, visit.part);
      if (visit.band)
        cover (&visit, rect, hidden);
      g_array_append_val (visits, visit);
    }

  return visits;
}

static void
add_layer (Pass *pass, const Visit *visit, ChiaroRect rect, float *rgba)
{
  const Node       *mask = visit->branch->mask;
  ChiaroRect        masked = mask ? chiaro_rect_intersect (pass->rect, mask->box) : rect;
  const float      *alpha = mask ? get_mask (pass, mask, masked) : NULL;
  g_autofree float *made = visit->band ? NULL : draw (pass, visit->branch->content, visit->part);
  const float      *source = visit->band ? visit->band->rgba : made;
  ChiaroRect        drawn = visit->band ? visit->band->rect : visit->part;

  for (int i = 0, y = visit->part.y; i < visit->part.height; i++, y++)
    {
      int x = visit->rows[i].first, n = visit->rows[i].end - x;

      if (n > 0)
        chiaro_composite (visit->branch->layer, source + 4 * chiaro_rect_locate (drawn, x, y),
                          alpha ? alpha + chiaro_rect_locate (masked, x, y) : NULL, n,
                          rgba + 4 * chiaro_rect_locate (rect, x, y));
    }
}

static float *
draw (Pass *pass, const Node *node, ChiaroRect rect)
{
  g_autoptr (GArray) visits = NULL;
  float             *rgba;

  if (! node->branches)
    return node->coarseness > 0 ? render_coarsely (node, rect) : render (node, rect);

  visits = plan_visits (node, rect);
  rgba = g_malloc0_n (rect.height, PIXEL * rect.width);
  for (guint i = visits->len; i-- > 0;)
    add_layer (pass, &g_array_index (visits, Visit, i), rect, rgba);

  return rgba;
}

float *
chiaro_layer_tree_draw (const ChiaroLayerTree *tree, ChiaroRect *rect)
{
  *rect = chiaro_rect_intersect (*rect, tree->root->box);
  return is_empty (*rect) ? NULL : draw_alone (tree->root, *rect);
}
