#include "edit/editing.h"

#include "scene/object.h"

/* In the window's pixels. Chosen: the shortest piece of a polyline that is worth drawing. */
#define LEAST_PIECE 3

static const ChiaroEditClass *
get_class (const ChiaroObject *object)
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
  const ChiaroEditClass *class = get_class (object);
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
  return get_class (object)->get_node_reach ? get_class (object)->get_node_reach (object) : -1;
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

ChiaroHandles *
chiaro_edit_list_handles (ChiaroEditState state, gboolean with_colors)
{
  const ChiaroEditClass *class = get_class (state.draft);
  ChiaroHandles *handles =
      class->list_handles ? class->list_handles (&state, with_colors) : chiaro_handles_new (0);

  handles->can_move = class->move != NULL;
  handles->node_reach = chiaro_object_get_node_reach (state.draft);

  return handles;
}

void
chiaro_edit_set_marks (ChiaroEditState state, const ChiaroHandles *handles)
{
  if (get_class (state.draft)->set_marks)
    get_class (state.draft)->set_marks (&state, handles);
}

void
chiaro_edit_move (ChiaroEditState state, int handle, ChiaroPoint by)
{
  if (get_class (state.draft)->move)
    get_class (state.draft)->move (&state, handle, by);
}

void
chiaro_edit_move_arm (ChiaroEditState state,
                      int             anchor,
                      int             arm,
                      ChiaroPoint     to,
                      gboolean        is_corner)
{
  if (get_class (state.draft)->move_arm)
    get_class (state.draft)->move_arm (&state, anchor, arm, to, is_corner);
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
    if (chiaro_cursor_following (&at))
      chiaro_guides_add (guides, CHIARO_INK_PLAIN, chiaro_cursor_segment (&at));
}

GArray *
chiaro_edit_list_guides (ChiaroEditState state, ChiaroBox seen, double pixel)
{
  ChiaroGuides guides = { g_array_new (FALSE, FALSE, sizeof (ChiaroGuide)), seen, pixel };

  if (get_class (state.draft)->list_guides)
    get_class (state.draft)->list_guides (&state, &guides);

  return guides.list;
}

ChiaroGauge
chiaro_edit_get_gauge (ChiaroEditState state)
{
  return get_class (state.draft)->get_gauge ? get_class (state.draft)->get_gauge (&state)
                                            : (ChiaroGauge) { 0 };
}

/* The selection's values */

ChiaroColor
chiaro_color_take_parts (ChiaroColor old, ChiaroColor color, ChiaroColorParts parts)
{
  ChiaroColor result = parts == CHIARO_PARTS_ALPHA ? old : color;

  result.a = parts == CHIARO_PARTS_RGB ? old.a : color.a;
  return result;
}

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
  return list (&state, get_class (state.draft)->list_colors, sizeof (ChiaroColor));
}

void
chiaro_edit_set_color (ChiaroEditState state, ChiaroColor color, ChiaroColorParts parts)
{
  if (get_class (state.draft)->set_color)
    get_class (state.draft)->set_color (&state, color, parts);
}

GArray *
chiaro_edit_list_values (ChiaroEditState state, gsize item_size)
{
  return list (&state, get_class (state.draft)->list_values, item_size);
}

void
chiaro_edit_set_value (ChiaroEditState state, const char *name, gconstpointer item)
{
  if (get_class (state.draft)->set_value)
    get_class (state.draft)->set_value (&state, name, item);
}

/* Actions */

static const ChiaroAction *
find_action (const ChiaroObject *object, const char *name)
{
  for (const ChiaroAction *action = get_class (object)->actions; action && action->name; action++)
    if (g_str_equal (action->name, name))
      return action;

  return NULL;
}

int
chiaro_edit_query (ChiaroEditState state, const char *name, ChiaroPoint points[2])
{
  const ChiaroAction *action = find_action (state.draft, name);

  return action && action->query ? action->query (&state, points) : action != NULL;
}

void
chiaro_edit_run (ChiaroEditState state, const char *action, const ChiaroPoint points[2])
{
  const ChiaroAction *found = find_action (state.draft, action);

  if (found && found->run)
    found->run (&state, points);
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
