/* A mesh is drawn all at once, where its lowest figure is, so that its figures adjoin with no seam.
 * But if a figure of it lies over something that comes between, it and those after it are drawn
 * later. */
#include "drawing/drawing.h"
#include "geometry/fill.h"

/* In px². Chosen: less than this is no overlap, but an edge that two figures nearly share. */
#define LEAST_OVERLAP 1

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
ChiaroRings *
chiaro_figure_outline (const ChiaroFigure *figure, const ChiaroDrawing *drawing)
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

static gboolean
overlap (const ChiaroDrawing *drawing, int lower, int upper)
{
  g_autoptr (ChiaroRings) a = chiaro_figure_outline (&drawing->figures[lower], drawing);
  g_autoptr (ChiaroRings) b = chiaro_figure_outline (&drawing->figures[upper], drawing);
  g_autoptr (ChiaroRings) both =
      chiaro_rings_combine (a, CHIARO_OPERATOR_KEEP, b, drawing->monitor.cancellable, NULL);

  return both && chiaro_rings_area (both) > LEAST_OVERLAP;
}

/* Whether a figure lies over one that is drawn later than `rank`. */
static gboolean
must_rise (const ChiaroDrawing *drawing, int figure, int rank, const GArray *near)
{
  for (guint i = 0; i < near->len; i++)
    if (CHIARO_INT (near, i) < figure && drawing->figures[CHIARO_INT (near, i)].rank > rank &&
        overlap (drawing, CHIARO_INT (near, i), figure))
      return TRUE;

  return FALSE;
}

void
chiaro_drawing_rank_figures (ChiaroDrawing *drawing)
{
  g_autofree ChiaroBox *boxes = g_new0 (ChiaroBox, drawing->n_figures + 1);
  g_autofree int       *before = g_new0 (int, drawing->n_figures + 1); /* 1 + that in its mesh */
  g_autoptr (GArray)    near = chiaro_ints_new ();
  g_autoptr (ChiaroBoxTree) tree = NULL;

  for (int f = 0; f < drawing->n_figures; f++)
    boxes[f] = drawing->figures[f].box;
  tree = chiaro_box_tree_new (boxes, drawing->n_figures);

  for (guint m = 0; m < drawing->meshes->len; m++)
    {
      const GArray *figures = drawing->meshes->pdata[m];

      for (guint i = 1; i < figures->len; i++)
        before[CHIARO_INT (figures, i)] = 1 + CHIARO_INT (figures, i - 1);
    }

  for (int f = 0; f < drawing->n_figures &&
                  chiaro_drawing_goes_on (drawing, CHIARO_STEP_STACKING, f, drawing->n_figures);
       f++)
    {
      int rank = before[f] ? drawing->figures[before[f] - 1].rank : f;

      if (rank < f)
        chiaro_box_tree_query (tree, boxes[f], near);
      drawing->figures[f].rank = rank < f && must_rise (drawing, f, rank, near) ? f : rank;
    }
}
