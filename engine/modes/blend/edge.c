#include "modes/blend/edge.h"

#include "color/blend-space.h"
#include "geometry/tidy.h"
#include "scene/cursor.h"

/* A lone stroke's width, as a share of its size, and in px at the least. Chosen. */
#define USUAL_WIDTH 0.15
#define LEAST_WIDTH 4

static void
clear_edge (gpointer data)
{
  ChiaroBlendEdge *edge = data;

  chiaro_polyline_unref (edge->line);
  g_array_unref (edge->stops);
  g_free (edge->places);
}

static void
add_stop (GArray *stops, double place, ChiaroColor color)
{
  g_array_append_vals (stops, &(ChiaroEdgeStop) { place, color }, 1);
}

/* Colors go on round a closed stroke, and stay as they are toward the ends of an open one. */
static void
list_stops (ChiaroBlendEdge *edge, const ChiaroCursor *at, gboolean wraps)
{
  ChiaroEdgeStop first, last;

  for (gsize i = 0; i < at->stroke->n_anchors; i++)
    {
      gsize              anchor = chiaro_cursor_place (at) + i;
      const ChiaroColor *arrival = chiaro_shape_get_value (at->shape, CHIARO_VALUE_ARRIVAL, anchor);
      const ChiaroColor *color = chiaro_shape_get_color (at->shape, anchor);

      if (arrival)
        add_stop (edge->stops, edge->places[i], *arrival);
      if (color)
        add_stop (edge->stops, edge->places[i], *color);
      edge->is_flipped |= chiaro_shape_get_value (at->shape, CHIARO_VALUE_FLIP, anchor) != NULL;
    }
  if (edge->stops->len == 0 || ! wraps)
    return;

  first = g_array_index (edge->stops, ChiaroEdgeStop, 0);
  last = g_array_index (edge->stops, ChiaroEdgeStop, edge->stops->len - 1);
  add_stop (edge->stops, first.place + 1, first.color);
  last.place -= 1;
  g_array_prepend_val (edge->stops, last);
}

static ChiaroBlendEdge
make_edge (const ChiaroCursor *at, const GArray *points, const int *indices)
{
  const ChiaroStroke *stroke = at->stroke;
  ChiaroPolyline     *line =
      chiaro_polyline_new ((const ChiaroPoint *) points->data, (int) points->len);
  gboolean        wraps = stroke->closed || stroke->n_anchors == 1;
  ChiaroBlendEdge edge = {
    .line = line,
    .stops = g_array_new (FALSE, FALSE, sizeof (ChiaroEdgeStop)),
    .places = g_new (double, stroke->n_anchors),
    .is_closed = line->length > 0 &&
                 chiaro_point_distance (line->points[0], line->points[line->n_points - 1]) <=
                     CHIARO_WELD_DISTANCE,
    .way = 1,
  };

  for (gsize i = 0; i < stroke->n_anchors; i++)
    edge.places[i] = line->length > 0 ? line->places[indices[i]] / line->length
                                      : (double) i / (double) (stroke->n_anchors - ! wraps);
  list_stops (&edge, at, wraps);

  return edge;
}

GArray *
chiaro_blend_edges_new (const ChiaroObject *object, ChiaroFlatness flatness, GError **error)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (ChiaroBlendEdge));
  int                room = CHIARO_MAX_POINTS;

  g_array_set_clear_func (edges, clear_edge);
  CHIARO_FOR_ANCHORS (at, object)
    if (at.index == 0)
      {
        g_autofree int    *indices = g_new (int, at.stroke->n_anchors + 1);
        g_autoptr (GArray) points = chiaro_stroke_flatten (at.stroke, flatness, room, indices);
        ChiaroBlendEdge    edge;

        room -= (int) points->len;
        if (room < 0)
          {
            chiaro_fail_too_detailed (error);
            return NULL;
          }
        edge = make_edge (&at, points, indices);
        g_array_append_val (edges, edge);
      }

  return g_steal_pointer (&edges);
}

gboolean
chiaro_blend_has_colors (const ChiaroObject *object)
{
  CHIARO_FOR_ANCHORS (at, object)
    if (chiaro_cursor_get_color (&at) || chiaro_cursor_get_value (&at, CHIARO_VALUE_ARRIVAL))
      return TRUE;

  return FALSE;
}

double
chiaro_blend_get_width (const ChiaroObject *object, const GArray *edges)
{
  if (object->settings.blend.width > 0 || edges->len != 1)
    return object->settings.blend.width;

  return MAX (USUAL_WIDTH * chiaro_box_size (chiaro_blend_edge (edges, 0)->line->box), LEAST_WIDTH);
}

double
chiaro_blend_edge_get_place (const ChiaroBlendEdge *edge, double u)
{
  double place = edge->start + edge->way * u;

  return place < 0 ? place + 1 : place > 1 ? place - 1 : place;
}

ChiaroPoint
chiaro_blend_edge_get_point (const ChiaroBlendEdge *edge, double u)
{
  /* A ring must close on the very same point. */
  return chiaro_polyline_at (
      edge->line,
      edge->line->length * chiaro_blend_edge_get_place (edge, edge->is_closed && u == 1 ? 0 : u));
}

ChiaroColor
chiaro_blend_edge_get_color (const ChiaroBlendEdge *edge, double place, ChiaroBlendSpace space)
{
  const ChiaroEdgeStop *stop = (const ChiaroEdgeStop *) edge->stops->data;
  const ChiaroEdgeStop *last = stop + edge->stops->len - 1;

  for (guint n = edge->stops->len; n > 1; n -= n / 2)
    if (stop[n / 2].place <= place)
      stop += n / 2;

  if (stop == last || place <= stop->place)
    return stop->color;

  return chiaro_blend_space_mix (space, stop[0].color, stop[1].color,
                                 (place - stop[0].place) / (stop[1].place - stop[0].place));
}
