/* Cuts a figure into its first triangles, and finds its cells among them. */
#include "drawing/drawing.h"
#include "geometry/delaunay.h"

#define UNSEEN G_MININT

typedef struct
{
  const ChiaroDrawing *drawing;
  GArray              *points;
  GHashTable          *node_points; /* from a node to 1 + its point */
} Gatherer;

static int
add_point (Gatherer *self, ChiaroPoint point)
{
  return (int) g_array_append_val (self->points, point)->len - 1;
}

static int
add_node (Gatherer *self, int node)
{
  int point = GPOINTER_TO_INT (g_hash_table_lookup (self->node_points, GINT_TO_POINTER (node))) - 1;

  if (point < 0)
    {
      point = add_point (self, self->drawing->vertices.points[node]);
      g_hash_table_insert (self->node_points, GINT_TO_POINTER (node), GINT_TO_POINTER (point + 1));
    }

  return point;
}

static ChiaroTriangulation *
triangulate (ChiaroFigure *figure, const ChiaroDrawing *drawing)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (int[2]));
  GArray            *chord_borders = chiaro_ints_new ();
  Gatherer self = { drawing, points, figure->node_points = g_hash_table_new (NULL, NULL) };

  for (guint b = 0; b < figure->borders->len; b++)
    {
      const ChiaroChain *chain =
          chiaro_drawing_chain (drawing, chiaro_figure_border (figure, b)->chain);
      int edge[2] = { 0, add_node (&self, chain->ends[0]) };

      chiaro_figure_border (figure, b)->first_chord = (int) edges->len;
      for (guint i = 1; i < chain->cuts->len; i++)
        {
          edge[0] = edge[1];
          edge[1] = i + 1 < chain->cuts->len
                        ? add_point (&self, chain->line->points[CHIARO_INT (chain->cuts, i)])
                        : add_node (&self, chain->ends[1]);
          g_array_append_vals (edges, edge, 1);
          g_array_append_val (chord_borders, b);
        }
    }
  figure->chord_borders = (int *) g_array_free (chord_borders, FALSE);

  for (guint i = 0; i < figure->dots->len; i++)
    add_node (&self, CHIARO_INT (figure->dots, i));

  return chiaro_delaunay_new ((ChiaroPoint *) points->data, (int) points->len,
                              (const int (*)[2]) edges->data, (int) edges->len);
}

static ChiaroBorder *
border_of (const ChiaroFigure *figure, int tag)
{
  return chiaro_figure_border (figure, figure->chord_borders[tag / 2]);
}

/* Spreads from a triangle of the frame, where the winding is 0. */
static int *
find_windings (const ChiaroFigure *figure)
{
  const ChiaroTriangulation *mesh = figure->triangles;
  int                       *windings = g_new0 (int, mesh->n_triangles);
  g_autofree int            *queue = g_new (int, mesh->n_triangles);
  int                        n_queued = 1;

  for (int t = 0; t < mesh->n_triangles; t++)
    windings[t] = UNSEEN;
  queue[0] = mesh->leaving[mesh->n_points - 1] / 3;
  windings[queue[0]] = 0;

  for (int i = 0; i < n_queued; i++)
    for (int k = 0; k < 3; k++)
      {
        ChiaroSide side = mesh->sides[3 * queue[i] + k];
        int        rise = side.tag == CHIARO_NONE ? 0 : border_of (figure, side.tag)->winding;

        if (side.twin == CHIARO_NONE || windings[side.twin / 3] != UNSEEN)
          continue;
        windings[side.twin / 3] = windings[queue[i]] + (side.tag % 2 ? rise : -rise);
        queue[n_queued++] = side.twin / 3;
      }

  return windings;
}

static void
label_cell (ChiaroFigure *figure, int start, int *queue)
{
  ChiaroTriangulation *mesh = figure->triangles;
  int                  n_queued = 1;

  queue[0] = start;
  mesh->labels[start] = figure->n_cells++;
  for (int i = 0; i < n_queued; i++)
    for (int k = 0; k < 3; k++)
      {
        ChiaroSide side = mesh->sides[3 * queue[i] + k];

        if (side.tag != CHIARO_NONE)
          {
            border_of (figure, side.tag)->filled[side.tag % 2] = TRUE;
          }
        else if (mesh->labels[side.twin / 3] == CHIARO_NONE)
          {
            mesh->labels[side.twin / 3] = mesh->labels[start];
            queue[n_queued++] = side.twin / 3;
          }
      }
}

void
chiaro_drawing_triangulate (int index, int worker, gpointer drawing)
{
  ChiaroFigure   *figure = &((ChiaroDrawing *) drawing)->figures[index];
  g_autofree int *windings = NULL;
  g_autofree int *queue = NULL;

  figure->triangles = triangulate (figure, drawing);
  if (! figure->triangles)
    return;

  windings = find_windings (figure);
  queue = g_new (int, figure->triangles->n_triangles);
  for (int t = 0; t < figure->triangles->n_triangles; t++)
    if (figure->triangles->labels[t] == CHIARO_NONE &&
        (figure->shape->fill_rule == CHIARO_FILL_NONZERO ? windings[t] : windings[t] % 2) != 0)
      label_cell (figure, t, queue);
}
