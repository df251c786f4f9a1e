/* Cuts the traces into chains at their nodes, and gives each figure its own. */
#include "drawing/drawing.h"

typedef struct
{
  int      neighbors[2]; /* 1 + the first two vertices joined to this one */
  gboolean is_node;
} Vertex;

static void
note_neighbor (Vertex *vertex, int neighbor)
{
  for (int i = 0; i < 2; i++)
    if (vertex->neighbors[i] == 0 || vertex->neighbors[i] == neighbor + 1)
      {
        vertex->neighbors[i] = neighbor + 1;
        return;
      }

  vertex->is_node = TRUE;
}

static Vertex *
find_nodes (const ChiaroDrawing *drawing)
{
  Vertex *vertices = g_new0 (Vertex, drawing->vertices.n_points + 1);

  for (const ChiaroTrace *trace = drawing->traces; trace->line; trace++)
    {
      const int *path = (const int *) trace->path->data;

      for (int i = 0; i < trace->n_anchors && trace->is_used; i++)
        vertices[drawing->anchor_nodes[trace->first_anchor + i]].is_node = TRUE;
      for (guint i = 1; i < trace->path->len; i++)
        {
          note_neighbor (&vertices[path[i - 1]], path[i]);
          note_neighbor (&vertices[path[i]], path[i - 1]);
          if (i + 1 == trace->path->len || path[i - 1] == path[i + 1])
            vertices[path[i]].is_node = TRUE;
        }
    }

  return vertices;
}

/* A segment's key, for one direction. */
static gint64
directed_key (int from, int to)
{
  return from < to ? chiaro_pair_key (from, to) : -chiaro_pair_key (from, to);
}

static void
remember (GHashTable *links, int from, int to, int link)
{
  g_hash_table_insert (links, g_memdup2 (&(gint64) { directed_key (from, to) }, sizeof (gint64)),
                       GINT_TO_POINTER (link + 1));
}

/* `links` leads from the first segment of each chain, both ways, to 1 + its link. */
static int
find_link (ChiaroDrawing *drawing, GHashTable *links, const int *path, int n)
{
  int link =
      GPOINTER_TO_INT (g_hash_table_lookup (links, &(gint64) { directed_key (path[0], path[1]) }));
  g_autofree ChiaroPoint *points = NULL;
  ChiaroChain             chain = { .ends = { path[0], path[n - 1] } };

  if (link)
    return link - 1;

  points = g_new (ChiaroPoint, n);
  for (int i = 0; i < n; i++)
    points[i] = drawing->vertices.points[path[i]];
  chain.line = chiaro_polyline_new (points, n);
  chain.cuts = g_array_append_vals (chiaro_ints_new (), (int[]) { 0, n - 1 }, 2);

  link = 2 * (int) drawing->chains->len;
  g_array_append_val (drawing->chains, chain);
  remember (links, path[0], path[1], link);
  remember (links, path[n - 1], path[n - 2], link + 1);

  return link;
}

/* What lies beyond the figure's box was not cut at its crossings, and is not needed. */
static void
add_borders (ChiaroFigure *figure, const ChiaroDrawing *drawing, const ChiaroTrace *trace)
{
  int first = CHIARO_INT (trace->path, 0);

  if (trace->links->len == 0 && chiaro_box_contains (figure->box, drawing->vertices.points[first]))
    g_array_append_val (figure->dots, first);

  for (guint i = 0; i < trace->links->len; i++)
    {
      int          link = CHIARO_INT (trace->links, i);
      ChiaroBorder border = { .chain = link / 2, .across = CHIARO_NONE };

      if (trace->figure == CHIARO_NONE &&
          ! chiaro_box_holds (figure->box, chiaro_drawing_chain (drawing, link / 2)->line->box))
        continue;

      if (! chiaro_figure_find_border (figure, border.chain))
        {
          g_array_append_val (figure->borders, border);
          g_hash_table_insert (figure->border_ids, GINT_TO_POINTER (border.chain),
                               GINT_TO_POINTER (figure->borders->len));
        }
      if (trace->figure != CHIARO_NONE)
        chiaro_figure_find_border (figure, border.chain)->winding += link % 2 ? -1 : 1;
    }
}

void
chiaro_drawing_find_chains (ChiaroDrawing *drawing)
{
  g_autofree Vertex     *vertices = find_nodes (drawing);
  g_autoptr (GHashTable) links = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  for (ChiaroTrace *trace = drawing->traces; trace->line; trace++)
    {
      const int *path = (const int *) trace->path->data;

      for (int start = 0, i = 1; i < (int) trace->path->len; i++)
        if (vertices[path[i]].is_node)
          {
            int link = find_link (drawing, links, path + start, i - start + 1);

            g_array_append_val (trace->links, link);
            start = i;
          }
    }

  for (ChiaroFigure *figure = drawing->figures; figure->traces; figure++)
    {
      figure->borders = g_array_new (FALSE, FALSE, sizeof (ChiaroBorder));
      figure->border_ids = g_hash_table_new (NULL, NULL);
      figure->dots = chiaro_ints_new ();
      for (guint t = 0; t < figure->traces->len; t++)
        add_borders (figure, drawing, chiaro_figure_trace (figure, drawing, t));
    }
}
