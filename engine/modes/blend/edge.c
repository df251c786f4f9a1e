#include "modes/blend/edge.h"

#include "base/lanes.h"
#include "color/blend-space.h"
#include "geometry/tidy.h"
#include "scene/cursor.h"

/* A lone stroke's width, as a share of its size, and in px at the least. Chosen. */
#define USUAL_WIDTH 0.15
#define LEAST_WIDTH 4

/* Of an edge's length. Chosen: stops this close are a jump. */
#define JUMP 1e-6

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

  edge->wraps = TRUE;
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

/* The last that is not beyond `place`, or else the first. */
static int
find_stop (const ChiaroBlendEdge *edge, double place)
{
  guint found = 0;

  for (guint n = edge->stops->len; n > 1; n -= n / 2)
    if (g_array_index (edge->stops, ChiaroEdgeStop, found + n / 2).place <= place)
      found += n / 2;

  return (int) found;
}

ChiaroColor
chiaro_blend_edge_get_color (const ChiaroBlendEdge *edge, double place, ChiaroBlendSpace space)
{
  int                   i = find_stop (edge, place);
  const ChiaroEdgeStop *stop = &g_array_index (edge->stops, ChiaroEdgeStop, i);

  if (i + 1 == (int) edge->stops->len || place <= stop->place)
    return stop->color;

  return chiaro_blend_space_mix (space, stop[0].color, stop[1].color,
                                 (place - stop[0].place) / (stop[1].place - stop[0].place));
}

static ChiaroLanes
premultiply (ChiaroBlendSpace space, ChiaroColor color)
{
  float coordinates[4] = { 0, 0, 0, 1 };

  chiaro_blend_space_enter (space, color, coordinates);
  return *(ChiaroLanes *) coordinates * (float) color.a;
}

/* The change for each unit of length along span `i`. Beyond an end of the edge or a jump, that is
 * taken to be `own`; and where the color stays as it is toward an end, nothing. */
static ChiaroLanes
find_slope (const ChiaroBlendEdge *edge, int i, ChiaroBlendSpace space, ChiaroLanes own)
{
  const ChiaroEdgeStop *stops = (const ChiaroEdgeStop *) edge->stops->data;
  int                   n_spans = (int) edge->stops->len - 1;

  if (edge->wraps && (i < 0 || i == n_spans))
    i = i < 0 ? n_spans - 2 : 1;
  if (i < 0 || i == n_spans)
    return (i < 0 ? stops[0].place > JUMP : stops[i].place < 1 - JUMP) ? chiaro_lanes (0) : own;
  if (stops[i + 1].place - stops[i].place < JUMP)
    return own;

  return (premultiply (space, stops[i + 1].color) - premultiply (space, stops[i].color)) /
         (float) (stops[i + 1].place - stops[i].place);
}

/* Their harmonic mean keeps a cubic from overshooting. */
static ChiaroLanes
blend_slopes (ChiaroLanes a, ChiaroLanes b)
{
  for (int c = 0; c < 4; c++)
    a[c] = a[c] * b[c] > 0 ? 2 * a[c] * b[c] / (a[c] + b[c]) : 0;

  return a;
}

ChiaroColor
chiaro_blend_edge_get_smooth_color (const ChiaroBlendEdge *edge,
                                    double                 place,
                                    ChiaroBlendSpace       space)
{
  int                   i = find_stop (edge, place);
  const ChiaroEdgeStop *stop = &g_array_index (edge->stops, ChiaroEdgeStop, i);
  ChiaroLanes           own, before, after, mixed;
  float                 length, t;

  if (i + 1 == (int) edge->stops->len || place <= stop->place ||
      stop[1].place - stop[0].place < JUMP || chiaro_color_equal (stop[0].color, stop[1].color))
    return chiaro_blend_edge_get_color (edge, place, space);

  length = (float) (stop[1].place - stop[0].place);
  t = (float) (place - stop[0].place) / length;
  own = find_slope (edge, i, space, chiaro_lanes (0));
  before = blend_slopes (find_slope (edge, i - 1, space, own), own) - own;
  after = blend_slopes (find_slope (edge, i + 1, space, own), own) - own;
  mixed = premultiply (space, stop->color) +
          length * t * (own + (1 - t) * ((1 - t) * before - t * after));

  return chiaro_blend_space_get_color (space, (float *) &mixed);
}
