/* The stops are kept with the document for as long as its draft has the ramp that they gave, since
 * a ramp cannot tell a stop from the flat stretch around it. */
#include "ui/tools/gradient-stops.h"

#include "ui/stops.h"
#include "ui/tools/selection.h"

#define STATE "chiaro-gradient-stops"

/* In the window's pixels. */
#define RADIUS  5
#define DIAMOND 5

/* In the window's pixels. Chosen: marks that are this close are in one place. */
#define SAME_PLACE 0.5

typedef struct
{
  ChiaroMode  mode;
  int         object; /* its number */
  ChiaroRamp *ramp;
  GArray     *stops;
  int         selected; /* or -1 */

  /* Each move of a drag starts from the same stops, so that the segments which a stop passes
   * through get their blends back. */
  ChiaroStopLine line;
  GArray        *unmoved;
} State;

static void
free_state (gpointer data)
{
  State *state = data;

  g_clear_pointer (&state->ramp, chiaro_ramp_unref);
  g_clear_pointer (&state->stops, g_array_unref);
  g_clear_pointer (&state->unmoved, g_array_unref);
  g_free (state);
}

static ChiaroRamp *
get_ramp (const ChiaroDocument *document)
{
  return chiaro_object_get_gradient (chiaro_document_get_draft (document));
}

/* Takes over `stops`. */
static void
keep (State *state, ChiaroRamp *ramp, GArray *stops)
{
  g_autoptr (ChiaroRamp) old_ramp = state->ramp;
  g_autoptr (GArray)     old_stops = state->stops;

  state->ramp = chiaro_ramp_ref (ramp);
  state->stops = stops;
}

/* The selection follows the strip, if there is one. */
static void
on_choice (ChiaroDocument *document, const ChiaroStopChoice *choice)
{
  State *state = g_object_get_data (G_OBJECT (document), STATE);
  int    old = state->selected;

  if (choice->is_on_canvas || ! chiaro_document_get_draft (document) ||
      choice->ramp != get_ramp (document))
    return;

  keep (state, choice->ramp, g_array_copy ((GArray *) choice->stops));
  state->selected = old >= 0 ? choice->index : -1;
  if (state->selected != old)
    g_signal_emit_by_name (document, "changed");
}

/* The selection outlasts any change of the ramp that leaves it as many stops. */
static State *
get_state (ChiaroDocument *document)
{
  State      *state = g_object_get_data (G_OBJECT (document), STATE);
  ChiaroRamp *ramp = get_ramp (document);

  if (! state)
    {
      state = g_new0 (State, 1);
      g_object_set_data_full (G_OBJECT (document), STATE, state, free_state);
      chiaro_stops_listen (G_CALLBACK (on_choice), document);
    }

  if (! state->ramp || ! chiaro_ramp_is_near (ramp, state->ramp, 0))
    {
      GArray *stops = chiaro_stops_from_ramp (ramp);

      if (! state->stops || stops->len != state->stops->len)
        state->selected = -1;
      keep (state, ramp, stops);
    }
  if (state->mode != document->mode || state->object != document->chosen)
    state->selected = -1;
  state->mode = document->mode;
  state->object = document->chosen;

  return state;
}

static void
select_stop (ChiaroDocument *document, int index, gboolean wants_color)
{
  State *state = get_state (document);

  state->selected = index;
  if (index >= 0)
    chiaro_stops_announce (
        &(ChiaroStopChoice) { get_ramp (document), state->stops, index, TRUE, wants_color });
}

/* Takes over `stops`. Nothing changes if they are too many. */
static void
commit (ChiaroDocument *document, GArray *stops, int selected)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_stops_to_ramp (stops);

  if (! ramp)
    {
      g_array_unref (stops);
      return;
    }

  keep (get_state (document), ramp, stops);
  if (! chiaro_ramp_is_near (ramp, get_ramp (document), 0))
    chiaro_document_set_gradient (document, document->mode, ramp);
  select_stop (document, selected, FALSE);
}

/* The line */

static gboolean
has_length (const ChiaroStopLine *line)
{
  return ! chiaro_point_equal (line->ends[0], line->ends[1]);
}

/* At the line's nearest point. */
static double
find_position (const ChiaroStopLine *line, ChiaroPoint p)
{
  double steps = chiaro_point_project (p, line->ends[0], line->ends[1]) * CHIARO_STOP_LINE_STEPS;
  int    i = MIN ((int) steps, CHIARO_STOP_LINE_STEPS - 1);

  return line->positions[i] + (line->positions[i + 1] - line->positions[i]) * (steps - i);
}

/* FALSE if the position does not come on the line. */
static gboolean
find_place (const ChiaroStopLine *line, double at, ChiaroPoint *place)
{
  for (int i = 0; i < CHIARO_STOP_LINE_STEPS && has_length (line); i++)
    {
      double from = line->positions[i], to = line->positions[i + 1];

      if (at >= MIN (from, to) && at <= MAX (from, to))
        {
          *place = chiaro_point_mix (line->ends[0], line->ends[1],
                                     (i + (from == to ? 0 : (at - from) / (to - from))) /
                                         CHIARO_STOP_LINE_STEPS);
          return TRUE;
        }
    }

  return FALSE;
}

gboolean
chiaro_stop_line_find (const ChiaroStopLine *line, ChiaroGesture *gesture)
{
  if (! has_length (line) ||
      chiaro_segment_distance (gesture->point, line->ends[0], line->ends[1]) >
          CHIARO_LINE_REACH * gesture->pixel)
    return FALSE;

  gesture->t = find_position (line, gesture->point);
  return find_place (line, gesture->t, &gesture->place);
}

/* Drawing */

static void
draw_diamond (ChiaroPen *pen, ChiaroPoint place, ChiaroInk ink, ChiaroColor color)
{
  ChiaroPoint center = chiaro_point_transform (place, &pen->matrix), way = { DIAMOND, 0 };

  chiaro_pen_diamond (pen, place, ink);
  for (int i = 0; i < 4; i++, way = chiaro_point_turn (way))
    cairo_line_to (pen->cr, center.x + way.x, center.y + way.y);
  cairo_set_source_rgba (pen->cr, color.r, color.g, color.b, color.a);
  cairo_fill (pen->cr);
}

static void
draw_stop (const ChiaroStopLine *line, const ChiaroStop *stop, gboolean is_selected, ChiaroPen *pen)
{
  ChiaroInk   ink = is_selected ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN;
  gboolean    is_diamond = FALSE;
  ChiaroPoint place;

  if (! find_place (line, stop->at, &place) || ! chiaro_box_contains (pen->seen, place))
    return;

  for (int end = 0; end < 2; end++)
    is_diamond |= line->has_diamond[end] &&
                  chiaro_point_distance (place, line->ends[end]) <= SAME_PLACE * pen->pixel;
  if (is_diamond)
    draw_diamond (pen, place, ink, stop->color);
  else
    chiaro_pen_dot (pen, place, RADIUS + is_selected, ink, &stop->color);
}

void
chiaro_stop_line_draw (const ChiaroStopLine *line, ChiaroDocument *document, ChiaroPen *pen)
{
  const State *state = get_state (document);

  for (int i = 0; i < (int) state->stops->len; i++)
    if (i != state->selected)
      draw_stop (line, chiaro_stops_get (state->stops, i), FALSE, pen);
  if (state->selected >= 0)
    draw_stop (line, chiaro_stops_get (state->stops, state->selected), TRUE, pen);
}

static void
draw_hover (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  if (! gesture->has_moved)
    chiaro_pen_ring (pen, gesture->place, CHIARO_INK_HOVER);
}

void
chiaro_stop_draw_new (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  if (! gesture->has_moved)
    chiaro_pen_dot (pen, gesture->place, 2, CHIARO_INK_HOVER, NULL);
}

/* Gestures */

void
chiaro_stop_press (ChiaroGesture *gesture)
{
  select_stop (gesture->document, gesture->part, FALSE);
}

void
chiaro_stop_recolor (ChiaroGesture *gesture)
{
  select_stop (gesture->document, chiaro_stop_get_selected (gesture->document), TRUE);
}

gboolean
chiaro_stop_set_color (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts)
{
  int     index = chiaro_stop_get_selected (document);
  GArray *stops;

  if (index < 0)
    return FALSE;

  stops = g_array_copy (get_state (document)->stops);
  chiaro_stops_get (stops, index)->color =
      chiaro_color_take_parts (chiaro_stops_get (stops, index)->color, color, parts);
  chiaro_document_show (document);
  commit (document, stops, index);

  return TRUE;
}

void
chiaro_stop_add (ChiaroGesture *gesture)
{
  ChiaroDocument *document = gesture->document;
  GArray         *stops = g_array_copy (get_state (document)->stops);
  guint           index = chiaro_stops_add (
      stops, gesture->t,
      chiaro_object_get_settings (chiaro_document_get_draft (document))->blend_space);

  commit (document, stops, (int) index);
}

static void
begin_drag (ChiaroGesture *gesture)
{
  State *state = get_state (gesture->document);

  g_clear_pointer (&state->unmoved, g_array_unref);
  state->unmoved = g_array_copy (state->stops);
  chiaro_selection_clear (gesture->document);
  chiaro_stop_press (gesture);
}

static void
drag (ChiaroGesture *gesture)
{
  const State *state = get_state (gesture->document);
  GArray      *stops = g_array_copy (state->unmoved);
  ChiaroPoint  to =
      chiaro_point_step (gesture->place, chiaro_point_sub (gesture->point, gesture->start), 1);
  guint index = chiaro_stops_move (stops, gesture->part, find_position (&state->line, to));

  commit (gesture->document, stops, (int) index);
}

/* Of two stops in one place, each is picked from its own side. */
const ChiaroGrip *
chiaro_stop_line_pick (const ChiaroStopLine *line,
                       ChiaroGesture        *gesture,
                       const ChiaroPoint    *handle)
{
  static const ChiaroGrip grip = {
    N_ ("Drag to move this stop. Double-click to color it. Delete removes it."),
    "grab",
    .draw = draw_hover,
    .press = begin_drag,
    .drag = drag,
    .double_click = chiaro_stop_recolor
  };
  State      *state = get_state (gesture->document);
  double      least = CHIARO_POINT_REACH * gesture->pixel;
  double      at = has_length (line) ? find_position (line, gesture->point) : 0;
  ChiaroPoint nearest = { 0 }, place = { 0 };

  gesture->part = -1;
  for (guint i = 0; i < state->stops->len; i++)
    {
      const ChiaroStop *stop = chiaro_stops_get (state->stops, i);
      double            distance = find_place (line, stop->at, &place)
                                       ? chiaro_point_distance (place, gesture->point)
                                       : INFINITY;

      if (distance < least || (distance == least && at >= stop->at))
        {
          least = distance;
          nearest = place;
          gesture->part = (int) i;
        }
    }

  if (gesture->part < 0 || (handle && chiaro_point_distance (*handle, gesture->point) <=
                                          least + SAME_PLACE * gesture->pixel))
    return NULL;

  state->line = *line;
  gesture->place = nearest;
  return &grip;
}

/* The selection */

int
chiaro_stop_get_selected (ChiaroDocument *document)
{
  return chiaro_document_get_draft (document) ? get_state (document)->selected : -1;
}

gboolean
chiaro_stop_deselect (ChiaroDocument *document)
{
  if (chiaro_stop_get_selected (document) < 0)
    return FALSE;

  select_stop (document, -1, FALSE);
  return TRUE;
}

/* Holding makes it a step of its own, which the strip's last edit does not join. */
void
chiaro_stop_line_delete (const ChiaroStopLine *line, ChiaroDocument *document)
{
  const State *state = get_state (document);
  GArray      *stops;
  ChiaroPoint  place;

  if (state->selected < 0 || state->stops->len == 1 ||
      ! find_place (line, chiaro_stops_get (state->stops, state->selected)->at, &place))
    return;

  stops = g_array_copy (state->stops);
  chiaro_stops_remove (stops, state->selected);
  chiaro_document_hold (document);
  commit (document, stops, -1);
  chiaro_document_let_go (document, FALSE);
}
