/* Colors anchors from a picture. Each figure is sampled only where it shows, and a little inside:
 * clear of the picture's own antialiased edges, and of a path that is slightly off.
 *
 * A node that figures share is sampled once for all of them, so that they blend, unless the picture
 * itself has a hard edge between them. */
#include "drawing/drawing.h"
#include "geometry/interior.h"

typedef struct
{
  const ChiaroDrawing *drawing;
  ChiaroPicker         picker;
  const GPtrArray     *visible; /* ChiaroRings, for each figure */
  guint8 *is_settled;           /* for each anchor: it has the color of a figure that it lies in */
} Sampler;

/* The borders that have the figure on one side, as twice the chain, plus 1 if that is its right. */
static GHashTable *
list_departures (const ChiaroDrawing *drawing, const ChiaroFigure *figure)
{
  GHashTable *departures = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);

  for (guint b = 0; b < figure->borders->len; b++)
    {
      const ChiaroBorder *border = chiaro_figure_border (figure, b);
      int                 link = 2 * border->chain + ! border->filled[0];
      gpointer            node =
          GINT_TO_POINTER (chiaro_drawing_chain (drawing, border->chain)->ends[link % 2]);

      if (! border->filled[0] == ! border->filled[1])
        continue;
      if (! g_hash_table_contains (departures, node))
        g_hash_table_insert (departures, node, chiaro_ints_new ());
      g_array_append_val (g_hash_table_lookup (departures, node), link);
    }

  return departures;
}

/* Where rings touch, any way of joining their chains fills the same area. */
static ChiaroRings *
outline_figure (const ChiaroDrawing *drawing, const ChiaroFigure *figure)
{
  g_autoptr (GHashTable) departures = list_departures (drawing, figure);
  ChiaroRings           *rings = chiaro_rings_new ();

  for (guint b = 0; b < 2 * figure->borders->len; b++)
    {
      int node =
          chiaro_drawing_chain (drawing, chiaro_figure_border (figure, b / 2)->chain)->ends[b % 2];

      for (GArray *links;
           (links = g_hash_table_lookup (departures, GINT_TO_POINTER (node))) && links->len > 0;)
        {
          int                link = CHIARO_INT (links, links->len - 1);
          const ChiaroChain *chain = chiaro_drawing_chain (drawing, link / 2);
          int                last = chain->line->n_points - 1;

          g_array_set_size (links, links->len - 1);
          for (int i = 0; i < last; i++)
            chiaro_rings_add_point (rings, chain->line->points[link % 2 ? last - i : i]);
          node = chain->ends[1 - link % 2];
        }
      chiaro_rings_close (rings);
    }

  return rings;
}

/* Those in the figure or on its outline, as a set. */
static GHashTable *
list_nodes (const ChiaroDrawing *drawing, const ChiaroFigure *figure)
{
  GHashTable *nodes = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < figure->dots->len; i++)
    g_hash_table_add (nodes, GINT_TO_POINTER (CHIARO_INT (figure->dots, i)));
  for (guint i = 0; i < 2 * figure->borders->len; i++)
    {
      const ChiaroBorder *border = chiaro_figure_border (figure, i / 2);

      if (border->filled[0] || border->filled[1])
        g_hash_table_add (
            nodes, GINT_TO_POINTER (chiaro_drawing_chain (drawing, border->chain)->ends[i % 2]));
    }

  return nodes;
}

/* An open stroke's anchor outside the figure stands for the nearest place where the stroke enters.
 */
static int
find_entry (const ChiaroDrawing *drawing, const ChiaroTrace *trace, GHashTable *nodes, int node)
{
  const ChiaroPoint *points = drawing->vertices.points;
  double             least = INFINITY;
  int                entry = node;

  for (guint i = 0; trace->figure == CHIARO_NONE && i < 2 * trace->links->len; i++)
    {
      int end = chiaro_drawing_chain (drawing, CHIARO_INT (trace->links, i / 2) / 2)->ends[i % 2];

      if (g_hash_table_contains (nodes, GINT_TO_POINTER (end)) &&
          chiaro_point_distance (points[end], points[node]) < least)
        {
          entry = end;
          least = chiaro_point_distance (points[end], points[node]);
        }
    }

  return entry;
}

static void
color_trace (const Sampler     *self,
             const ChiaroTrace *trace,
             ChiaroInterior    *interior,
             GHashTable        *nodes)
{
  for (int i = 0; i < trace->n_anchors; i++)
    {
      ChiaroNode *target = (ChiaroNode *) &trace->nodes[i];
      int         node = self->drawing->anchor_nodes[trace->first_anchor + i];
      guint8     *is_settled = &self->is_settled[trace->first_anchor + i];

      if (*is_settled)
        continue;

      *is_settled = g_hash_table_contains (nodes, GINT_TO_POINTER (node));
      if (! *is_settled)
        node = find_entry (self->drawing, trace, nodes, node);
      target->color =
          chiaro_interior_sample (interior, &self->picker, self->drawing->vertices.points[node]);
      target->has_color = TRUE;
    }
}

static ChiaroInterior *
find_whole (const ChiaroDrawing *drawing,
            const GArray        *figures,
            const GPtrArray     *visible,
            GError             **error)
{
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();

  for (guint f = 0; f < figures->len; f++)
    chiaro_rings_append (rings, visible->pdata[CHIARO_INT (figures, f)]);

  return chiaro_interior_new (rings, error);
}

static gboolean
color_mesh (Sampler self, const GArray *figures, GError **error)
{
  g_autoptr (ChiaroInterior) whole = self.picker.whole =
      figures->len > 1 ? find_whole (self.drawing, figures, self.visible, error) : NULL;

  if (figures->len > 1 && ! whole)
    return FALSE;

  for (guint f = 0; f < figures->len; f++)
    {
      const ChiaroFigure        *figure = &self.drawing->figures[CHIARO_INT (figures, f)];
      g_autoptr (GHashTable)     nodes = list_nodes (self.drawing, figure);
      g_autoptr (ChiaroInterior) interior =
          chiaro_interior_new (self.visible->pdata[CHIARO_INT (figures, f)], error);

      if (! interior)
        return FALSE;
      for (guint t = 0; t < figure->traces->len; t++)
        color_trace (&self, chiaro_figure_trace (figure, self.drawing, t), interior, nodes);
    }

  return TRUE;
}

gboolean
chiaro_scene_sample_colors (ChiaroScene     *scene,
                            ChiaroSampleFunc sample,
                            gpointer         data,
                            GError         **error)
{
  g_autoptr (ChiaroDrawing) drawing = chiaro_settings_check (&scene->settings, error)
                                          ? chiaro_drawing_new (scene, 1, NULL, error)
                                          : NULL;
  g_autoptr (GPtrArray)     areas = chiaro_rings_array_new (), visible = NULL;
  g_autofree guint8        *is_settled = drawing ? g_new0 (guint8, drawing->n_anchors + 1) : NULL;

  if (! drawing)
    return FALSE;

  for (int f = 0; f < drawing->n_figures; f++)
    g_ptr_array_add (areas, drawing->figures[f].triangles
                                ? outline_figure (drawing, &drawing->figures[f])
                                : chiaro_rings_new ());
  visible = chiaro_areas_find_visible (areas, error);

  for (guint m = 0; visible && m < drawing->meshes->len; m++)
    if (! color_mesh ((Sampler) { drawing, { sample, data, NULL }, visible, is_settled },
                      drawing->meshes->pdata[m], error))
      return FALSE;

  return visible != NULL;
}
