#include "edit/editing.h"

#include "scene/object.h"

/* In the window's pixels. Chosen: the shortest piece of a polyline that is worth drawing. */
#define LEAST_PIECE 3

const ChiaroEditClass *
chiaro_object_get_edit_class (const ChiaroObject *object)
{
  static const ChiaroEditClass none;
  const ChiaroEditClass *class =
      object && ! object->is_group ? chiaro_object_get_class (object)->edit : NULL;

  return class ? class : &none;
}

/* Analyses */

GPtrArray *
chiaro_polylines_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_polyline_unref);
}

static void
free_area (gpointer data)
{
  ChiaroArea *area = data;

  g_ptr_array_unref (area->lines);
  g_array_unref (area->anchors);
  g_free (area);
}

ChiaroArea *
chiaro_analysis_add_area (ChiaroAnalysis *analysis)
{
  ChiaroArea *area = g_new (ChiaroArea, 1);

  *area = (ChiaroArea) { .lines = chiaro_polylines_new (),
                         .anchors = g_array_new (FALSE, FALSE, sizeof (int)) };
  g_ptr_array_add (analysis->areas, area);

  return area;
}

ChiaroAnalysis *
chiaro_object_analyze (const ChiaroObject *object,
                       ChiaroSurface      *surface,
                       ChiaroSolver       *solver,
                       GCancellable       *cancellable)
{
  const ChiaroEditClass *class = chiaro_object_get_edit_class (object);
  ChiaroAnalysis *analysis;

  if (class->analyze_surface && ! solver)
    return NULL;

  analysis = g_new0 (ChiaroAnalysis, 1);
  analysis->areas = g_ptr_array_new_with_free_func (free_area);
  if (class->analyze)
    class->analyze (analysis, object, cancellable);
  else if (class->analyze_surface && surface)
    class->analyze_surface (analysis, object, surface, solver, cancellable);

  return analysis;
}

void
chiaro_analysis_free (ChiaroAnalysis *analysis)
{
  if (! analysis)
    return;

  g_ptr_array_unref (analysis->areas);
  g_clear_pointer (&analysis->facts, analysis->free_facts);
  g_free (analysis);
}

gboolean
chiaro_area_contains (const ChiaroArea *area, ChiaroPoint p)
{
  gboolean is_inside = FALSE;

  for (guint k = 0; k < area->lines->len; k++)
    {
      const ChiaroPolyline *line = area->lines->pdata[k];

      for (int i = 1;
           i < line->n_points && p.y >= line->box.y0 && p.y <= line->box.y1 && p.x <= line->box.x1;
           i++)
        {
          ChiaroPoint a = line->points[i - 1], b = line->points[i];

          is_inside ^=
              (a.y > p.y) != (b.y > p.y) && (chiaro_triangle_area2 (a, b, p) > 0) == (b.y > a.y);
        }
    }

  return is_inside;
}

void
chiaro_area_trace (const ChiaroArea *area,
                   void (*add) (gpointer data, ChiaroPoint from, ChiaroPoint to),
                   gpointer data)
{
  for (guint k = 0; k < area->lines->len; k++)
    {
      const ChiaroPolyline *line = area->lines->pdata[k];

      for (int i = 1; i < line->n_points; i++)
        add (data, line->points[i - 1], line->points[i]);
    }
}

const ChiaroArea *
chiaro_analysis_find_area (const ChiaroAnalysis *analysis, ChiaroPoint p)
{
  for (guint i = analysis ? analysis->areas->len : 0; i-- > 0;)
    if (chiaro_area_contains (analysis->areas->pdata[i], p))
      return analysis->areas->pdata[i];

  return NULL;
}

/* Handles */

double
chiaro_object_get_node_reach (const ChiaroObject *object)
{
  return chiaro_object_get_edit_class (object)->get_node_reach
             ? chiaro_object_get_edit_class (object)->get_node_reach (object)
             : -1;
}

ChiaroHandles *
chiaro_handles_new (int n)
{
  ChiaroHandles *handles = g_malloc (sizeof (ChiaroHandles) + n * sizeof (ChiaroHandle));

  handles->n = n;
  CHIARO_FOR_HANDLES (handle, handles)
    *handle = (ChiaroHandle) { .parent = -1, .stroke = -1, .next = -1 };

  return handles;
}

void
chiaro_edit_fix_colors (const ChiaroEditState *state)
{
  if (chiaro_object_get_edit_class (state->draft)->fix_colors)
    chiaro_object_get_edit_class (state->draft)->fix_colors (state);
}

/* The overlay */

void
chiaro_guides_add (ChiaroGuides *guides, ChiaroInk ink, ChiaroBezier bezier)
{
  ChiaroGuide guide = { ink, { bezier.p[0], bezier.p[1], bezier.p[2], bezier.p[3] } };

  if (chiaro_boxes_overlap (guides->seen, chiaro_bezier_hull (&bezier)))
    g_array_append_val (guides->list, guide);
}

void
chiaro_guides_add_line (ChiaroGuides *guides, ChiaroInk ink, ChiaroPoint from, ChiaroPoint to)
{
  chiaro_guides_add (guides, ink, (ChiaroBezier) { { from, from, to, to } });
}

void
chiaro_guides_add_polylines (ChiaroGuides *guides, ChiaroInk ink, const GPtrArray *lines)
{
  for (guint k = 0; k < lines->len; k++)
    {
      const ChiaroPolyline *line = lines->pdata[k];

      for (int i = 1, last = 0;
           i < line->n_points && chiaro_boxes_overlap (guides->seen, line->box); i++)
        if (i == line->n_points - 1 ||
            line->places[i] - line->places[last] > LEAST_PIECE * guides->pixel)
          {
            chiaro_guides_add_line (guides, ink, line->points[last], line->points[i]);
            last = i;
          }
    }
}

void
chiaro_guides_add_strokes (ChiaroGuides *guides, const ChiaroObject *object)
{
  CHIARO_FOR_ANCHORS (at, object)
    if (chiaro_cursor_following (&at) && chiaro_guides_show (guides, at.curve))
      chiaro_guides_add (guides, CHIARO_INK_PLAIN, chiaro_cursor_segment (&at));
}

ChiaroGauge
chiaro_edit_get_gauge (ChiaroEditState state)
{
  return chiaro_object_get_edit_class (state.draft)->get_gauge
             ? chiaro_object_get_edit_class (state.draft)->get_gauge (&state)
             : (ChiaroGauge) { 0 };
}

/* The selection's values */

static GArray *
list (const ChiaroEditState *state, void (*append) (const ChiaroEditState *, GArray *), gsize size)
{
  GArray *items = g_array_new (FALSE, FALSE, size);

  if (append)
    append (state, items);

  return items;
}

GArray *
chiaro_edit_list_colors (ChiaroEditState state)
{
  return list (&state, chiaro_object_get_edit_class (state.draft)->list_colors,
               sizeof (ChiaroColor));
}

void
chiaro_edit_set_color (ChiaroEditState state, ChiaroColor color, ChiaroColorParts parts)
{
  if (chiaro_object_get_edit_class (state.draft)->set_color)
    chiaro_object_get_edit_class (state.draft)->set_color (&state, color, parts);
}

GArray *
chiaro_edit_list_values (ChiaroEditState state, gsize item_size)
{
  return list (&state, chiaro_object_get_edit_class (state.draft)->list_values, item_size);
}

void
chiaro_edit_set_value (ChiaroEditState state, const char *name, gconstpointer item)
{
  if (chiaro_object_get_edit_class (state.draft)->set_value)
    chiaro_object_get_edit_class (state.draft)->set_value (&state, name, item);
}

/* Graphs */

void
chiaro_mode_plot_profile (ChiaroMode            mode,
                          const ChiaroSettings *settings,
                          int                   n_steps,
                          GArray               *points)
{
  const ChiaroEditClass *class = chiaro_mode_classes[mode]->edit;

  if (! class || ! class->plot_profile)
    return;

  for (int i = 0; i <= n_steps; i++)
    g_array_append_vals (points, &(ChiaroPoint) { (double) i / n_steps, 0 }, 1);
  class->plot_profile (settings, n_steps,
                       &g_array_index (points, ChiaroPoint, points->len - n_steps - 1));
}
