/* Colors anchors from a picture. Each figure is sampled only where it shows, and a little inside:
 * clear of the picture's own antialiased edges, and of a path that is slightly off.
 *
 * A node that figures share is sampled once for all of them, so that they blend, unless the picture
 * itself has a hard edge between them. */
#include "geometry/interior.h"
#include "modes/mesh/canvas.h"
#include "modes/mesh/corners.h"

/* In px: how far beside a sharp two-sided stroke its colors are taken. Chosen: as for a figure. */
#define SIDE_DISTANCE 2.5

typedef struct
{
  const ChiaroDrawing *drawing;
  ChiaroPicker         picker;
  const GPtrArray     *visible; /* ChiaroRings, for each figure */
  guint8 *is_settled;           /* for each anchor: it has the color of a figure that it lies in */
} Sampler;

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

/* Its ends are sampled a little way in, where another stroke that they meet does not show. */
static void
color_sides (const Sampler *self, const ChiaroTrace *trace)
{
  const ChiaroPolyline *line = trace->line;
  double                inset = trace->drawn_open ? MIN (SIDE_DISTANCE, line->length / 2) : 0;

  for (int i = 0; i < trace->n_anchors; i++)
    {
      ChiaroShape *shape = (ChiaroShape *) trace->shape;
      double       place = CLAMP (line->places[trace->places[i]], inset, line->length - inset);
      ChiaroPoint  way = chiaro_point_turn (chiaro_point_unit (chiaro_point_sub (
          chiaro_polyline_at (line, place + 1), chiaro_polyline_at (line, place - 1))));
      double       distance =
          SIDE_DISTANCE + 2 * chiaro_shape_get_length (shape, CHIARO_VALUE_BLUR, trace->start + i);

      for (int side = 1; side >= 0; side--)
        {
          ChiaroFlank flank = chiaro_shape_get_flank (shape, trace->start + i, side);

          flank.has_color = TRUE;
          flank.color = self->picker.sample (chiaro_point_step (chiaro_polyline_at (line, place),
                                                                way, side ? distance : -distance),
                                             self->picker.data);
          chiaro_shape_set_flank (shape, trace->start + i, side, flank);
        }
    }
}

static void
color_trace (const Sampler     *self,
             const ChiaroTrace *trace,
             ChiaroInterior    *interior,
             GHashTable        *nodes)
{
  for (int i = 0; i < trace->n_anchors; i++)
    {
      ChiaroShape *shape = (ChiaroShape *) trace->shape;
      ChiaroColor  color;
      int          node = self->drawing->anchor_nodes[trace->first_anchor + i];
      guint8      *is_settled = &self->is_settled[trace->first_anchor + i];

      if (*is_settled || chiaro_shape_get_flank (shape, trace->start + i, 0).is_free)
        continue;

      *is_settled = g_hash_table_contains (nodes, GINT_TO_POINTER (node));
      if (! *is_settled)
        node = find_entry (self->drawing, trace, nodes, node);
      color =
          chiaro_interior_sample (interior, &self->picker, self->drawing->vertices.points[node]);
      chiaro_shape_set_color (shape, trace->start + i, &color);
      chiaro_shape_set_value (shape, CHIARO_VALUE_HARD, trace->start + i, NULL, 0);
    }
}

/* Welding may have moved the outline off the picture's edge, so this is as it was drawn. */
static ChiaroRings *
fill_as_drawn (const ChiaroDrawing *drawing, const ChiaroFigure *figure, GError **error)
{
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();
  const ChiaroShape      *shape = figure->shape;

  for (guint t = 0; t < figure->traces->len; t++)
    {
      const ChiaroTrace *trace = chiaro_figure_trace (figure, drawing, t);

      for (int i = 0; trace->figure != CHIARO_NONE && i < trace->line->n_points; i++)
        chiaro_rings_add_point (rings, trace->line->points[i]);
      chiaro_rings_close (rings);
    }

  return chiaro_polygons_join (chiaro_operands_fill (
      &(ChiaroOperand) { rings, shape->fill_rule, shape->has_clip ? &shape->clip : NULL,
                         CHIARO_OPERATOR_ADD },
      1, NULL, error));
}

static ChiaroInterior *
find_whole (const ChiaroDrawing *drawing, const GArray *figures, GError **error)
{
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();

  for (guint f = 0; f < figures->len; f++)
    {
      g_autoptr (ChiaroRings) outline =
          chiaro_figure_outline (&drawing->figures[CHIARO_INT (figures, f)], drawing);

      chiaro_rings_append (rings, outline);
    }

  return chiaro_interior_new (rings, error);
}

/* Adds to `passing`, by node, the color that a figure has where it has no anchor of its own. */
static void
sample_passing (const Sampler      *self,
                const ChiaroFigure *figure,
                ChiaroInterior     *interior,
                GHashTable         *nodes,
                GHashTable         *passing)
{
  GHashTableIter each;
  gpointer       node;

  for (guint t = 0; t < figure->traces->len; t++)
    {
      const ChiaroTrace *trace = chiaro_figure_trace (figure, self->drawing, t);

      for (int i = 0; i < trace->n_anchors; i++)
        g_hash_table_remove (
            nodes, GINT_TO_POINTER (self->drawing->anchor_nodes[trace->first_anchor + i]));
    }

  g_hash_table_iter_init (&each, nodes);
  while (g_hash_table_iter_next (&each, &node, NULL))
    {
      ChiaroColor color = chiaro_interior_sample (
          interior, &self->picker, self->drawing->vertices.points[GPOINTER_TO_INT (node)]);

      if (! g_hash_table_contains (passing, node))
        g_hash_table_insert (passing, node, g_array_new (FALSE, FALSE, sizeof (ChiaroColor)));
      g_array_append_val (g_hash_table_lookup (passing, node), color);
    }
}

/* An anchor is hard if a figure that passes it has another color there. */
static void
harden (const ChiaroDrawing *drawing, const ChiaroTrace *trace, GHashTable *passing)
{
  for (int i = 0; i < trace->n_anchors && trace->figure != CHIARO_NONE; i++)
    {
      const ChiaroColor *own = chiaro_shape_get_color (trace->shape, trace->start + i);
      const GArray      *colors = g_hash_table_lookup (
          passing, GINT_TO_POINTER (drawing->anchor_nodes[trace->first_anchor + i]));

      for (guint k = 0; own && colors && k < colors->len; k++)
        if (chiaro_samples_differ (g_array_index (colors, ChiaroColor, k), *own))
          chiaro_shape_set_value ((ChiaroShape *) trace->shape, CHIARO_VALUE_HARD, trace->start + i,
                                  "", 0);
    }
}

static gboolean
color_mesh (Sampler self, const GArray *figures, GError **error)
{
  g_autoptr (ChiaroInterior) whole = self.picker.whole =
      figures->len > 1 ? find_whole (self.drawing, figures, error) : NULL;
  g_autoptr (GHashTable) passing =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);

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
        if (chiaro_figure_trace (figure, self.drawing, t)->is_two_sided)
          color_sides (&self, chiaro_figure_trace (figure, self.drawing, t));
        else
          color_trace (&self, chiaro_figure_trace (figure, self.drawing, t), interior, nodes);
      if (whole)
        sample_passing (&self, figure, interior, nodes, passing);
    }

  for (guint f = 0; f < figures->len; f++)
    {
      const ChiaroFigure *figure = &self.drawing->figures[CHIARO_INT (figures, f)];

      for (guint t = 0; t < figure->traces->len; t++)
        harden (self.drawing, chiaro_figure_trace (figure, self.drawing, t), passing);
    }

  return TRUE;
}

gboolean
chiaro_object_sample_colors (ChiaroObject    *object,
                             ChiaroSampleFunc sample,
                             gpointer         data,
                             GError         **error)
{
  const ChiaroMonitor       *monitor = NULL;
  g_autoptr (ChiaroWatchdog) watchdog = chiaro_watchdog_new (&monitor, INFINITY, error);
  g_autoptr (ChiaroDrawing)  drawing = chiaro_settings_check (&object->settings, error)
                                           ? chiaro_mesh_new_drawing (object, 1, monitor, error)
                                           : NULL;
  g_autoptr (GPtrArray)      areas = chiaro_rings_array_new (), visible = NULL;
  g_autofree guint8         *is_settled = drawing ? g_new0 (guint8, drawing->n_anchors + 1) : NULL;

  if (! drawing)
    return FALSE;

  for (int f = 0; f < drawing->n_figures; f++)
    {
      g_ptr_array_add (areas, fill_as_drawn (drawing, &drawing->figures[f], error));
      if (! areas->pdata[f])
        return FALSE;
    }
  visible = chiaro_areas_find_visible (areas, error);

  for (guint m = 0; visible && m < drawing->meshes->len; m++)
    if (! color_mesh (
            (Sampler) { drawing, { sample, data, NULL, drawing->weld }, visible, is_settled },
            drawing->meshes->pdata[m], error))
      return FALSE;

  return visible != NULL;
}
