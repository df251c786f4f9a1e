/* A diffusion mesh's shapes, colors and shared edges. drawing.h has the terms. */
#include "modes/mesh/analysis.h"

#include "color/blend-space.h"
#include "modes/mesh/blobs.h"
#include "modes/mesh/canvas.h"

/* An edge narrowly misses another if that is this many px more than the weld away, at most, at all
 * of a few places along it. Chosen: what a hand means to be the same line. */
#define NARROW    8
#define N_SAMPLES 3

static void
find_colors (ChiaroMeshFacts *facts, const ChiaroDrawing *drawing)
{
  const ChiaroObject    *object = drawing->object;
  g_auto (ChiaroPalette) palette =
      chiaro_palette_new (chiaro_object_get_gradient (object), object->settings.blend_space);

  g_array_set_size (facts->colors, drawing->n_anchors);
  for (guint m = 0; m < drawing->meshes->len; m++)
    {
      const GArray             *mesh = drawing->meshes->pdata[m];
      g_autoptr (ChiaroCorners) corners = chiaro_corners_new (drawing, mesh, &palette);

      for (guint f = 0; f < mesh->len; f++)
        for (guint t = 0; t < drawing->figures[CHIARO_INT (mesh, f)].traces->len; t++)
          {
            const ChiaroTrace *trace =
                chiaro_figure_trace (&drawing->figures[CHIARO_INT (mesh, f)], drawing, t);

            for (int i = trace->first_anchor; i < trace->first_anchor + trace->n_anchors; i++)
              {
                ChiaroValues values =
                    trace->has_own_sides
                        ? chiaro_corners_get_own (corners, trace, i - trace->first_anchor, 0)
                        : chiaro_corners_get (corners, CHIARO_INT (mesh, f),
                                              drawing->anchor_nodes[i]);

                g_array_index (facts->colors, ChiaroColor, i) = chiaro_blend_space_get_color (
                    object->settings.blend_space, (const float *) &values.sets[CHIARO_SET_COLOR]);
              }
          }
    }
  g_array_set_size (facts->colors, chiaro_object_count_anchors (object));
}

static void
find_spreads (ChiaroMeshFacts *facts, const ChiaroDrawing *drawing)
{
  const ChiaroObject    *object = drawing->object;
  g_auto (ChiaroPalette) palette =
      chiaro_palette_new (chiaro_object_get_gradient (object), object->settings.blend_space);

  g_array_set_size (facts->spreads, facts->colors->len);
  for (guint m = 0; m < drawing->meshes->len; m++)
    {
      const GArray *mesh = drawing->meshes->pdata[m];
      gboolean      has_points = FALSE;
      ChiaroPlan   *plan;

      for (guint f = 0; f < mesh->len; f++)
        for (guint t = 0; t < drawing->figures[CHIARO_INT (mesh, f)].traces->len; t++)
          has_points |= chiaro_figure_trace (&drawing->figures[CHIARO_INT (mesh, f)], drawing, t)
                            ->n_anchors == 1;
      plan = has_points ? chiaro_plan_settle_blobs (chiaro_plan_new (drawing, mesh, &palette, 1))
                        : NULL;
      for (guint i = 0; plan && i < plan->blobs->len; i++)
        {
          const ChiaroBlob *blob = &g_array_index (plan->blobs, ChiaroBlob, i);

          if (blob->anchor < (int) facts->spreads->len)
            g_array_index (facts->spreads, double, blob->anchor) = blob->spread;
        }
      chiaro_plan_free (plan);
    }
}

/* `cells` has a GSList of them for each node. */
static void
add_anchors (ChiaroArea         **areas,
             const ChiaroDrawing *drawing,
             const ChiaroFigure  *figure,
             GHashTable          *cells)
{
  int n_own = drawing->enclosure.shapes ? chiaro_object_count_anchors (drawing->object) : G_MAXINT;

  for (guint t = 0; t < figure->traces->len; t++)
    {
      const ChiaroTrace *trace = chiaro_figure_trace (figure, drawing, t);

      for (int i = trace->first_anchor; i < MIN (trace->first_anchor + trace->n_anchors, n_own);
           i++)
        for (GSList *cell = g_hash_table_lookup (cells, GINT_TO_POINTER (drawing->anchor_nodes[i]));
             cell; cell = cell->next)
          g_array_append_val (areas[GPOINTER_TO_INT (cell->data)]->anchors, i);
    }
}

static void
note_cell (GHashTable *cells, int node, int cell)
{
  GSList *list = g_hash_table_lookup (cells, GINT_TO_POINTER (node));

  if (cell == CHIARO_NONE || g_slist_find (list, GINT_TO_POINTER (cell)))
    return;

  g_hash_table_steal (cells, GINT_TO_POINTER (node));
  g_hash_table_insert (cells, GINT_TO_POINTER (node),
                       g_slist_prepend (list, GINT_TO_POINTER (cell)));
}

static void
add_areas (ChiaroAnalysis *analysis, const ChiaroDrawing *drawing, const ChiaroFigure *figure)
{
  const ChiaroTriangulation *mesh = figure->triangles;
  g_autoptr (GHashTable)     cells =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_slist_free);
  g_autofree ChiaroArea **areas = g_new0 (ChiaroArea *, figure->n_cells + 1);

  for (int i = 0; i < figure->n_cells; i++)
    {
      areas[i] = chiaro_analysis_add_area (analysis);
      g_ptr_array_find ((GPtrArray *) drawing->shapes, figure->shape, &areas[i]->shape);
    }

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    {
      int                 tag = mesh->sides[side].tag, cell = mesh->labels[side / 3];
      const ChiaroBorder *border =
          tag != CHIARO_NONE ? chiaro_figure_border (figure, figure->chord_borders[tag / 2]) : NULL;
      const ChiaroChain *chain = border ? chiaro_drawing_chain (drawing, border->chain) : NULL;

      if (! border || cell == CHIARO_NONE || tag / 2 != border->first_chord)
        continue;
      g_ptr_array_add (areas[cell]->lines, chiaro_polyline_ref (chain->line));
      note_cell (cells, chain->ends[0], cell);
      note_cell (cells, chain->ends[1], cell);
    }
  for (guint i = 0; i < figure->dots->len; i++)
    note_cell (
        cells, CHIARO_INT (figure->dots, i),
        mesh->labels
            [mesh->leaving[chiaro_figure_find_point (figure, CHIARO_INT (figure->dots, i))] / 3]);

  add_anchors (areas, drawing, figure, cells);
}

typedef struct
{
  GPtrArray *lines; /* of the borders with nothing across */
  GArray    *figures;
  GArray    *boxes;
} Rims;

static gboolean
runs_beside (const ChiaroPolyline *line,
             const Rims           *rims,
             const GArray         *near,
             int                   figure,
             double                reach)
{
  for (int i = 1; i <= N_SAMPLES; i++)
    {
      ChiaroPoint p = chiaro_polyline_at (line, line->length * i / (N_SAMPLES + 1));
      gboolean    is_near = FALSE;

      for (guint k = 0; k < near->len && ! is_near; k++)
        is_near = CHIARO_INT (rims->figures, CHIARO_INT (near, k)) != figure &&
                  isfinite (chiaro_polyline_nearest (rims->lines->pdata[CHIARO_INT (near, k)], p,
                                                     reach, NULL));
      if (! is_near)
        return FALSE;
    }

  return TRUE;
}

static void
find_misses (ChiaroMeshFacts *facts, const Rims *rims, double reach)
{
  g_autoptr (ChiaroBoxTree) tree =
      chiaro_box_tree_new ((const ChiaroBox *) rims->boxes->data, (int) rims->boxes->len);
  g_autoptr (GArray) near = chiaro_ints_new ();

  for (guint i = 0; i < rims->lines->len; i++)
    {
      ChiaroPolyline *line = rims->lines->pdata[i];

      chiaro_box_tree_query (tree, chiaro_box_grow (line->box, reach), near);
      if (line->length > 2 * reach &&
          runs_beside (line, rims, near, CHIARO_INT (rims->figures, i), reach))
        g_ptr_array_add (facts->missed, chiaro_polyline_ref (line));
    }
}

static void
sort_edges (ChiaroMeshFacts *facts, const ChiaroDrawing *drawing)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();
  g_autoptr (GArray)    figures = chiaro_ints_new ();
  g_autoptr (GArray)    boxes = g_array_new (FALSE, FALSE, sizeof (ChiaroBox));

  for (int f = 0; f < drawing->n_figures; f++)
    for (guint b = 0; b < drawing->figures[f].borders->len; b++)
      {
        const ChiaroBorder *border = chiaro_figure_border (&drawing->figures[f], b);
        ChiaroPolyline     *line = chiaro_drawing_chain (drawing, border->chain)->line;

        if (border->across > f || (border->filled[0] && border->filled[1]))
          {
            g_ptr_array_add (facts->shared, chiaro_polyline_ref (line));
          }
        else if (border->across == CHIARO_NONE)
          {
            g_ptr_array_add (lines, line);
            g_array_append_val (figures, f);
            g_array_append_val (boxes, line->box);
          }
      }

  /* With no weld nothing is meant to be shared, as between letters. */
  if (drawing->object->settings.mesh.weld > 0)
    find_misses (facts, &(Rims) { lines, figures, boxes }, drawing->weld + NARROW);
}

static void
free_facts (gpointer data)
{
  ChiaroMeshFacts *facts = data;

  g_array_unref (facts->colors);
  g_array_unref (facts->spreads);
  g_ptr_array_unref (facts->shared);
  g_ptr_array_unref (facts->missed);
  g_free (facts);
}

void
chiaro_mesh_analyze (ChiaroAnalysis     *analysis,
                     const ChiaroObject *object,
                     GCancellable       *cancellable)
{
  g_autoptr (ChiaroDrawing) drawing =
      chiaro_mesh_new_drawing (object, 1, &(ChiaroMonitor) { .cancellable = cancellable }, NULL);
  ChiaroMeshFacts *facts;

  if (! drawing)
    return;

  analysis->facts = facts = g_new (ChiaroMeshFacts, 1);
  analysis->free_facts = free_facts;
  *facts = (ChiaroMeshFacts) { g_array_new (FALSE, TRUE, sizeof (ChiaroColor)),
                               g_array_new (FALSE, TRUE, sizeof (double)), chiaro_polylines_new (),
                               chiaro_polylines_new () };

  find_colors (facts, drawing);
  find_spreads (facts, drawing);
  for (int f = 0; f < drawing->n_figures; f++)
    if (drawing->figures[f].triangles)
      add_areas (analysis, drawing, &drawing->figures[f]);
  sort_edges (facts, drawing);
}
