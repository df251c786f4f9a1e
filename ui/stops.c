/* Each pair of neighboring stops is one segment, and a hard stop is two stops at one position.
 * Before the first stop and after the last, their colors go on.
 *
 * A ramp comes back from its stops bit for bit, since a stop holds its segment's numbers as they
 * are. An edit writes only to the segments that meet at the stop, and to the one that it lands in.
 *
 * The two parts of an eased segment are no segments that GIMP can describe. So a new stop leaves
 * straight ones, which agree with the old blend at their ends and midpoints. A curved segment is
 * not symmetric either, and its reverse agrees with it at those three points.
 */
#include "ui/stops.h"

/* As a fraction of a segment. Chosen: a midpoint on a stop would hide behind its marker. */
#define MIDDLE_MARGIN 0.01

/* Derived: the bits of a double. */
#define N_HALVINGS 53

static ChiaroSegment
make_flat (double left, double right, ChiaroColor color)
{
  return (ChiaroSegment) {
    left, (left + right) / 2, right, color, color, CHIARO_EASING_LINEAR, CHIARO_COLORING_RGB
  };
}

/* Whether make_flat() gives it. */
static gboolean
is_flat (const ChiaroSegment *segment)
{
  return segment->left < segment->right &&
         segment->middle == (segment->left + segment->right) / 2 &&
         chiaro_color_equal (segment->left_color, segment->right_color) &&
         segment->easing == CHIARO_EASING_LINEAR && segment->coloring == CHIARO_COLORING_RGB;
}

static ChiaroSegment
get_segment (const ChiaroStop *stop)
{
  return (ChiaroSegment) { stop->at,      stop->middle, stop[1].at,    stop->color,
                           stop[1].color, stop->easing, stop->coloring };
}

GArray *
chiaro_stops_from_ramp (const ChiaroRamp *ramp)
{
  GArray              *stops = g_array_new (FALSE, FALSE, sizeof (ChiaroStop));
  gsize                n;
  const ChiaroSegment *segments = chiaro_ramp_get_segments (ramp, &n);

  if (n == 1 && is_flat (segments))
    return g_array_append_vals (stops, &(ChiaroStop) { .at = 0.5, .color = segments->left_color },
                                1);

  for (gsize i = 0; i < n; i++)
    {
      const ChiaroSegment *s = &segments[i];
      ChiaroStop left = { s->left, s->left_color, s->middle, s->easing, s->coloring, FALSE };
      ChiaroStop right = {
        .at = s->right, .color = s->right_color, .middle = s->right, .is_hard = i + 1 < n
      };

      g_array_append_val (stops, left);
      if (i + 1 == n || ! chiaro_color_equal (s->right_color, s[1].left_color))
        g_array_append_val (stops, right);
    }

  if (stops->len > 2 && is_flat (&segments[n - 1]))
    g_array_set_size (stops, stops->len - 1);
  if (stops->len > 2 && is_flat (&segments[0]))
    g_array_remove_index (stops, 0);

  return stops;
}

ChiaroRamp *
chiaro_stops_to_ramp (const GArray *stops)
{
  const ChiaroStop         *first = chiaro_stops_get (stops, 0), *last = first + stops->len - 1;
  g_autofree ChiaroSegment *segments = g_new (ChiaroSegment, stops->len + 1);
  gsize                     n = 0;

  if (first == last)
    segments[n++] = make_flat (0, 1, first->color);
  else if (first->at > 0)
    segments[n++] = make_flat (0, first->at, first->color);

  /* At an end of the ramp, only a segment of no length can hold the outer color. */
  for (const ChiaroStop *stop = first; stop < last; stop++)
    if (! stop->is_hard || stop->at < stop[1].at || (stop == first && stop->at == 0) ||
        (stop + 1 == last && stop->at == 1))
      segments[n++] = get_segment (stop);

  if (first != last && last->at < 1)
    segments[n++] = make_flat (last->at, 1, last->color);

  return chiaro_ramp_new (segments, n, NULL);
}

/* Where the midpoint lies in the segment after a stop, from 0 to 1. */
static double
get_fraction (const GArray *stops, guint index)
{
  const ChiaroStop *stop = chiaro_stops_get (stops, index);

  return index + 1 < stops->len && stop[1].at > stop->at
             ? (stop->middle - stop->at) / (stop[1].at - stop->at)
             : 0.5;
}

static void
set_fraction (GArray *stops, guint index, double fraction)
{
  ChiaroStop *stop = chiaro_stops_get (stops, index);

  if (index + 1 < stops->len)
    stop->middle = CLAMP (stop->at * (1 - fraction) + stop[1].at * fraction, stop->at, stop[1].at);
}

/* Where the segment has come halfway from what it is at `from` to what it is at `to`. */
static double
find_middle (const ChiaroSegment *segment, double from, double to)
{
  double low = chiaro_segment_get_amount (segment, from);
  double high = chiaro_segment_get_amount (segment, to);

  for (int i = 0; low < high && i < N_HALVINGS; i++)
    if (chiaro_segment_get_amount (segment, (from + to) / 2) < (low + high) / 2)
      from = (from + to) / 2;
    else
      to = (from + to) / 2;

  return (from + to) / 2;
}

/* Puts a stop after all that are not beyond it. */
static guint
insert (GArray *stops, double at, ChiaroColor color)
{
  ChiaroStop stop = { .at = at, .color = color };
  guint      index = 0;

  while (index < stops->len && chiaro_stops_get (stops, index)->at <= at)
    index++;

  if (index > 0 && index < stops->len)
    {
      ChiaroStop   *before = chiaro_stops_get (stops, index - 1);
      ChiaroSegment old = get_segment (before);

      before->easing = old.easing == CHIARO_EASING_STEP ? old.easing : CHIARO_EASING_LINEAR;
      before->middle = find_middle (&old, old.left, at);
      stop.middle = find_middle (&old, at, old.right);
      stop.easing = before->easing;
      stop.coloring = old.coloring;

      /* Between equal hues, HSV would make a whole turn. */
      if (chiaro_color_equal (color, old.left_color))
        before->coloring = CHIARO_COLORING_RGB;
      if (chiaro_color_equal (color, old.right_color))
        stop.coloring = CHIARO_COLORING_RGB;
    }
  else if (index > 0)
    {
      ChiaroStop *last = chiaro_stops_get (stops, index - 1);

      *last = (ChiaroStop) { .at = last->at, .color = last->color, .middle = (last->at + at) / 2 };
    }
  else
    {
      stop.middle = (at + chiaro_stops_get (stops, 0)->at) / 2;
    }
  g_array_insert_val (stops, index, stop);

  return index;
}

static ChiaroColor
find_color (const GArray *stops, double at, ChiaroBlendSpace space)
{
  const ChiaroStop *stop = chiaro_stops_get (stops, 0), *last = stop + stops->len - 1;
  ChiaroSegment     segment;

  while (stop < last && stop[1].at <= at)
    stop++;
  if (stop == last || at <= stop->at)
    return stop->color;

  segment = get_segment (stop);
  return chiaro_segment_get_color (&segment, space, at);
}

guint
chiaro_stops_add (GArray *stops, double at, ChiaroBlendSpace space)
{
  at = CLAMP (at, 0, 1);
  return insert (stops, at, find_color (stops, at, space));
}

guint
chiaro_stops_move (GArray *stops, guint index, double at)
{
  ChiaroStop *stop = chiaro_stops_get (stops, index);
  ChiaroColor color = stop->color;
  double      before, after;

  at = CLAMP (at, 0, 1);
  if (at == stop->at)
    return index;
  if ((index > 0 && at < stop[-1].at) || (index + 1 < stops->len && at > stop[1].at))
    {
      chiaro_stops_remove (stops, index);
      return insert (stops, at, color);
    }

  before = index > 0 ? get_fraction (stops, index - 1) : 0;
  after = get_fraction (stops, index);
  stop->at = at;
  set_fraction (stops, index, after);
  if (index > 0)
    set_fraction (stops, index - 1, before);

  return index;
}

/* The segment before the stop takes over the one after it, unless it has no length. */
gboolean
chiaro_stops_remove (GArray *stops, guint index)
{
  ChiaroStop *stop = chiaro_stops_get (stops, index);
  double      fraction = index > 0 ? get_fraction (stops, index - 1) : 0;

  if (stops->len == 1)
    return FALSE;

  if (index > 0 && stop[-1].at == stop->at)
    {
      stop->color = stop[-1].color;
      g_array_remove_index (stops, index - 1);
      return TRUE;
    }

  g_array_remove_index (stops, index);
  if (index > 0)
    set_fraction (stops, index - 1, fraction);

  return TRUE;
}

void
chiaro_stops_move_middle (GArray *stops, guint index, double at)
{
  ChiaroStop *stop = chiaro_stops_get (stops, index);
  double      margin = MIDDLE_MARGIN * (stop[1].at - stop->at);

  stop->middle = CLAMP (at, stop->at + margin, stop[1].at - margin);
}

static ChiaroEasing
reverse_easing (ChiaroEasing easing)
{
  return easing == CHIARO_EASING_SPHERE_INCREASING   ? CHIARO_EASING_SPHERE_DECREASING
         : easing == CHIARO_EASING_SPHERE_DECREASING ? CHIARO_EASING_SPHERE_INCREASING
                                                     : easing;
}

static ChiaroColoring
reverse_coloring (ChiaroColoring coloring)
{
  return coloring == CHIARO_COLORING_HSV_CW    ? CHIARO_COLORING_HSV_CCW
         : coloring == CHIARO_COLORING_HSV_CCW ? CHIARO_COLORING_HSV_CW
                                               : coloring;
}

void
chiaro_stops_reverse (GArray *stops)
{
  g_autofree ChiaroStop *old = g_memdup2 (stops->data, stops->len * sizeof (ChiaroStop));

  for (guint i = 0; i < stops->len; i++)
    {
      ChiaroStop blend = i > 0 ? old[i - 1] : (ChiaroStop) { 0 };

      *chiaro_stops_get (stops, stops->len - 1 - i) = (ChiaroStop) {
        1 - old[i].at,
        old[i].color,
        1 - blend.middle,
        reverse_easing (blend.easing),
        reverse_coloring (blend.coloring),
        blend.is_hard,
      };
    }
}

/* Choices */

static GObject *
get_announcer (void)
{
  static GObject *announcer;

  if (! announcer)
    {
      GType type =
          g_type_register_static_simple (G_TYPE_OBJECT, "ChiaroStopAnnouncer",
                                         sizeof (GObjectClass), NULL, sizeof (GObject), NULL, 0);

      announcer = g_object_new (type, NULL);
      g_signal_new ("chosen", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                    G_TYPE_POINTER);
    }

  return announcer;
}

void
chiaro_stops_announce (const ChiaroStopChoice *choice)
{
  g_signal_emit_by_name (get_announcer (), "chosen", choice);
}

void
chiaro_stops_listen (GCallback hear, gpointer listener)
{
  g_signal_connect_object (get_announcer (), "chosen", hear, listener, G_CONNECT_SWAPPED);
}
