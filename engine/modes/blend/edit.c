#include "edit/anchors.h"
#include "edit/nodes.h"
#include "edit/recolor.h"
#include "edit/sketch.h"
#include "modes/blend/edge.h"

/* In px and radians. Chosen: fine enough for an overlay. */
#define FLATNESS ((ChiaroFlatness) { 0.1, 0.3 })

/* Between two edges. Chosen: with more than MANY_EDGES, pairing them for each frame would lag. */
#define N_RUNGS    8
#define MANY_EDGES 40

/* Chosen: the steps along an edge that tell whether a point is in its band. */
#define N_STEPS 64

/* Shares of the first stroke's length. Chosen: where the gauge stands, and a step ahead of that. */
#define GAUGE_PLACE 0.4
#define GAUGE_STEP  1e-4

static GArray *
make_edges (const ChiaroObject *object)
{
  GArray *edges = chiaro_blend_edges_new (object, FLATNESS, NULL);

  if (edges && edges->len > 0)
    {
      chiaro_blend_edges_pair (edges, object, NULL);
      chiaro_blend_edges_fill_colors (edges, object);
    }

  return edges;
}

/* NULL if that would be slow. */
static GArray *
make_edges_to_draw (const ChiaroObject *object)
{
  int last_stroke = chiaro_cursor_at (object, chiaro_object_count_anchors (object) - 1).curve;

  return object->settings.blend.width > 0 || last_stroke < MANY_EDGES ? make_edges (object) : NULL;
}

static ChiaroColor
get_anchor_color (const GArray *edges, const ChiaroCursor *at)
{
  const ChiaroBlendEdge *edge = chiaro_blend_edge (edges, at->curve);

  return chiaro_blend_edge_get_color (edge, edge->places[at->index],
                                      at->object->settings.blend_space);
}

static gboolean
is_end (const ChiaroCursor *at)
{
  return at->index == 0 || ! chiaro_cursor_following (at);
}

static ChiaroHandles *
list_handles (const ChiaroEditState *state, gboolean with_colors)
{
  ChiaroHandles     *handles = chiaro_anchors_list_handles (state->draft);
  g_autoptr (GArray) edges =
      with_colors ? make_edges_to_draw (chiaro_edit_get_shown (state)) : NULL;
  gboolean has_colors = edges && chiaro_blend_has_colors (chiaro_edit_get_shown (state));

  CHIARO_FOR_ANCHORS (at, state->draft)
    {
      ChiaroHandle *handle = &handles->at[at.number];

      handle->is_minor =
          ! edges || ! (chiaro_cursor_get_color (&at) || at.node->marks || is_end (&at));
      handle->color = has_colors && ! handle->is_minor ? get_anchor_color (edges, &at)
                                                       : (ChiaroColor) { 1, 1, 1, 1 };
    }

  return handles;
}

/* Only ribbons have one. */
static ChiaroGauge
get_gauge (const ChiaroEditState *state)
{
  g_autoptr (GArray) edges = chiaro_blend_edges_new (chiaro_edit_get_shown (state), FLATNESS, NULL);
  double             width =
      edges && edges->len > 0 ? chiaro_blend_get_width (chiaro_edit_get_shown (state), edges) : 0;
  ChiaroPoint foot, ahead;

  if (! edges || width == 0)
    return (ChiaroGauge) { 0 };

  foot = chiaro_blend_edge_get_point (chiaro_blend_edge (edges, 0), GAUGE_PLACE);
  ahead = chiaro_blend_edge_get_point (chiaro_blend_edge (edges, 0), GAUGE_PLACE + GAUGE_STEP);
  return (ChiaroGauge) { foot,
                         chiaro_point_turn (chiaro_point_unit (chiaro_point_sub (ahead, foot))),
                         width, width };
}

static void
list_guides (const ChiaroEditState *state, ChiaroGuides *guides)
{
  const ChiaroObject *shown = chiaro_edit_get_shown (state);
  g_autoptr (GArray)  edges = shown->settings.blend.width == 0 ? make_edges_to_draw (shown) : NULL;

  for (guint i = 0; edges && i + 1 < edges->len; i++)
    for (int k = 0; k <= N_RUNGS && (chiaro_guides_show (guides, (int) i) ||
                                     chiaro_guides_show (guides, (int) i + 1));
         k++)
      chiaro_guides_add_line (
          guides, CHIARO_INK_FAINT,
          chiaro_blend_edge_get_point (chiaro_blend_edge (edges, i), (double) k / N_RUNGS),
          chiaro_blend_edge_get_point (chiaro_blend_edge (edges, i + 1), (double) k / N_RUNGS));
  chiaro_guides_add_strokes (guides, state->draft);
}

static void
list_colors (const ChiaroEditState *state, GArray *colors)
{
  g_autoptr (GArray) edges = chiaro_anchors_count_marks (state, NULL) > 0
                                 ? make_edges (chiaro_edit_get_shown (state))
                                 : NULL;

  CHIARO_FOR_ANCHORS (at, state->draft)
    if (edges && at.node->marks)
      g_array_append_vals (colors, (ChiaroColor[]) { get_anchor_color (edges, &at) }, 1);
}

/* The ends of all edges first keep the colors that they show, so that only the selection changes.
 */
static void
set_color (const ChiaroEditState *state, ChiaroColor color, ChiaroColorParts parts)
{
  g_autoptr (GArray) edges = make_edges (state->draft);

  CHIARO_FOR_ANCHORS (at, state->draft)
    if (edges && (at.node->marks || (is_end (&at) && ! chiaro_cursor_get_color (&at))))
      {
        ChiaroColor own = get_anchor_color (edges, &at);

        if (at.node->marks)
          own = chiaro_color_take_parts (own, color, parts);
        chiaro_cursor_set_color (&at, &own);
      }
}

/* Pairs each edge that has a selected anchor the other way round. */
static void
flip (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.index == 0)
      {
        gsize    first = chiaro_cursor_place (&at);
        gboolean is_marked = FALSE, is_flipped = FALSE;

        for (gsize i = 0; i < at.stroke->n_anchors; i++)
          {
            is_marked |= at.node[i].marks != 0;
            is_flipped |= chiaro_shape_get_value (at.shape, CHIARO_VALUE_FLIP, first + i) != NULL;
          }
        for (gsize i = 0; i < at.stroke->n_anchors; i++)
          chiaro_shape_set_value (at.shape, CHIARO_VALUE_FLIP, first + i,
                                  is_flipped != is_marked ? "" : NULL, 0);
      }
}

static int
has_colors (const ChiaroEditState *state, ChiaroPoint points[2])
{
  return state->composed && chiaro_blend_has_colors (state->composed);
}

static void
clear_colors (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    chiaro_cursor_set_color (&at, NULL);
}

/* A ribbon has one width, so a line that swells is a blend between its two edges. */
static gboolean
swells (const ChiaroSketch *sketch)
{
  return sketch->pressures->len > 0 && ! sketch->closed;
}

static gboolean
gathers (const ChiaroObject *object, const ChiaroSketch *sketch)
{
  return ! swells (sketch);
}

static void
add_sketch (const ChiaroEditState *state, const ChiaroSketch *sketch)
{
  gboolean has_edges = swells (sketch) && state->draft->shapes->len == 0;

  chiaro_object_unmark (state->draft);
  if (has_edges)
    state->draft->settings.blend.width = 0;
  for (int side = -1; side <= (has_edges ? 1 : -1); side += 2)
    {
      g_autoptr (ChiaroSketch) edge = has_edges ? chiaro_sketch_new_edge (sketch, side) : NULL;

      chiaro_object_add_strand (state->draft, chiaro_sketch_to_strand (edge ? edge : sketch));
    }
}

/* A band is made of rungs from one edge to the next. */
static int
find_stroke (const ChiaroObject *object, ChiaroPoint p)
{
  g_autoptr (GArray) edges = make_edges_to_draw (object);
  double             width = edges && edges->len > 0 ? chiaro_blend_get_width (object, edges) : 0;
  ChiaroPick         pick = chiaro_object_pick (object, p, width / 2, TRUE);

  if (! edges || width > 0)
    return pick.anchor < 0 ? -1 : chiaro_cursor_at (object, pick.anchor).curve;

  for (guint i = 0; i + 1 < edges->len; i++)
    {
      ChiaroPoint last = chiaro_blend_edge_get_point (chiaro_blend_edge (edges, i + 1), 0);
      gboolean    is_inside = FALSE;

      for (int k = 0; k < 2 * N_STEPS + 2; k++)
        {
          gboolean    is_back = k > N_STEPS;
          ChiaroPoint next =
              chiaro_blend_edge_get_point (chiaro_blend_edge (edges, i + is_back),
                                           (double) (is_back ? 2 * N_STEPS + 1 - k : k) / N_STEPS);

          is_inside ^= (last.y > p.y) != (next.y > p.y) &&
                       (chiaro_triangle_area2 (last, next, p) > 0) == (next.y > last.y);
          last = next;
        }
      if (is_inside)
        return (int) i;
    }

  return -1;
}

/* A gradient stays one. */
static gboolean
recolor (ChiaroObject *object, ChiaroColor color, ChiaroColorParts parts)
{
  if (! chiaro_blend_has_colors (object))
    chiaro_object_recolor_gradient (object, color, parts);

  return ! chiaro_blend_has_colors (object);
}

const ChiaroEditClass chiaro_blend_edit_class = {
  .gathers = gathers,
  .add_sketch = add_sketch,
  .find_stroke = find_stroke,
  .recolor = recolor,
  .list_handles = list_handles,
  .set_marks = chiaro_anchors_set_marks,
  .move = chiaro_anchors_move,
  .move_arm = chiaro_anchors_move_arm,
  .list_guides = list_guides,
  .get_gauge = get_gauge,
  .list_colors = list_colors,
  .set_color = set_color,
  .actions =
      (const ChiaroAction[]) {
          { "flip", chiaro_anchors_count_marks, flip },
          { "clear-edge-colors", has_colors, clear_colors },
          { 0 },
      },
};
