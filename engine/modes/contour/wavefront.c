/* The straight skeleton of Aichholzer and Aurenhammer, by moving the polygon's edges inward.
 *
 * Only two things can happen to a front in general position: an edge shrinks to nothing
 * (collapse), or a reflex vertex runs into an edge (split). Both make convex vertices only. The
 * set-up jitters every point by about 2^-41 of the polygon's size, which puts any polygon in
 * general position: parallel stems, regular polygons and simultaneous events become rapid
 * sequences of those two. Their times differ by as little as the jitter squared, so all are
 * computed in Wide numbers, and no tolerance takes part in ordering them.
 *
 * Jitter changes heights only by its own size, with one exception. Where two reflex vertices meet
 * exactly, as they do in symmetric shapes, one of them would win by chance and run on as a spike.
 * The sign of this is an edge that is born shorter than CHIARO_NEAR_MISS and grows. trim() cuts
 * such an edge away a moment later, which leaves the one blunter vertex of an exact meeting.
 *
 * With reach.c finding the splits, the time is about n log n. Nothing here is proved free of
 * rounding trouble: faces.c checks the result, and skeleton.c tries again.
 */
#include "modes/contour/reach.h"

/* In px. Chosen: planes that share a corner meet there at time 0, give or take far less than this.
 */
#define FIRST_TIME 1e-16

/* Nodes that the searches may test before the run is given up. Chosen: far above a search's usual
 * cost for each plane, and some seconds in all. The first searches, one from each corner, show
 * within half a second if they would pass that. */
#define WORK_PER_PLANE 2e3
#define WORK_FIXED     2e8
#define WORK_AT_ONCE   3e7

static int
up (int vertex)
{
  return 2 * vertex + CHIARO_SIDE_UP;
}

static int
down (int vertex)
{
  return 2 * vertex + CHIARO_SIDE_DOWN;
}

static void
chain (ChiaroWavefront *front, int side, int after)
{
  front->vertices[side / 2].after[side % 2] = after;
}

static void
join (ChiaroWavefront *front, int start, int end, int piece)
{
  front->vertices[start].next = end;
  front->vertices[start].piece = piece;
  front->vertices[end].previous = start;
  front->piece_starts[piece] = start;
}

static void
stop (ChiaroWavefront *front, int vertex, int node)
{
  front->vertices[vertex].to = node;
  front->n_moving--;
}

static WidePoint
position (const ChiaroWavefront *front, int vertex, Wide time)
{
  const ChiaroFrontVertex *v = &front->vertices[vertex];

  return chiaro_plane_point (&front->planes[v->out], chiaro_vertex_u_out (v, time), time);
}

static int
add_node (ChiaroWavefront *front, WidePoint at, Wide time)
{
  ChiaroPoint point = { at.x.hi + front->origin.x, at.y.hi + front->origin.y };

  return chiaro_roof_add_node (front->roof, point, time.hi);
}

static void
schedule (ChiaroWavefront *front, ChiaroEvent event)
{
  if (event.time.hi <= front->end_time)
    chiaro_event_queue_push (&front->events, event);
}

/* Schedules the end of the edge that leaves `start`. */
static void
watch_edge (ChiaroWavefront *front, int start, Wide now)
{
  const ChiaroFrontVertex *a = &front->vertices[start];
  const ChiaroFrontVertex *b = &front->vertices[a->next];
  Wide                     first_length = wide_sub (b->u_in, a->u_out);
  Wide                     shrinking = wide_add (a->slide, b->slide);
  double                   spike = MIN (a->slide.hi, b->slide.hi);

  if (shrinking.hi > 0)
    {
      schedule (front, (ChiaroEvent) { wide_div (first_length, shrinking), start, a->next,
                                       CHIARO_EVENT_COLLAPSE });
    }
  else if (front->options.trim && now.hi > 0 && spike < CHIARO_SPIKE_SLIDE &&
           MAX (a->slide.hi, b->slide.hi) > 0 &&
           first_length.hi - shrinking.hi * now.hi < CHIARO_NEAR_MISS)
    {
      /* Late enough for the other events of this instant to be over. */
      Wide delay = wide (CHIARO_NEAR_MISS / 16 / (1 - spike));

      schedule (front, (ChiaroEvent) { wide_add (now, delay), start, a->next, CHIARO_EVENT_TRIM });
    }
}

static void
watch_vertex (ChiaroWavefront *front, int vertex, Wide now)
{
  watch_edge (front, front->vertices[vertex].previous, now);
  watch_edge (front, vertex, now);
}

/* Ends the edge that leaves `start`, and with it a peak of its face. */
static void
close_piece (ChiaroWavefront *front, int start)
{
  const ChiaroFrontVertex *v = &front->vertices[start];

  chain (front, up (v->next), down (start));
  front->piece_starts[v->piece] = -1;
  if (--front->planes[v->out].n_pieces == 0)
    chiaro_reach_remove (front->reach, v->out);
}

/* Puts one vertex, at `at`, in place of the edge that leaves `start`. */
static int
replace_edge (ChiaroWavefront *front, int start, WidePoint at, Wide time, int node)
{
  ChiaroFrontVertex a = front->vertices[start];
  ChiaroFrontVertex b = front->vertices[a.next];
  int               heir = chiaro_wavefront_add_vertex (front, a.in, b.out, at, time, node);

  close_piece (front, start);
  stop (front, start, node);
  stop (front, a.next, node);
  chain (front, up (start), up (heir));
  chain (front, down (heir), down (a.next));
  join (front, a.previous, heir, front->vertices[a.previous].piece);
  join (front, heir, b.next, b.piece);
  watch_vertex (front, heir, time);

  return heir;
}

static void
collapse (ChiaroWavefront *front, int start, Wide time)
{
  const ChiaroFrontVertex *a = &front->vertices[start];
  const ChiaroFrontVertex *b = &front->vertices[a->next];
  WidePoint at = position (front, fabs (a->slide.hi) < fabs (b->slide.hi) ? start : a->next, time);
  int       node = add_node (front, at, time);

  if (b->next != a->previous)
    {
      replace_edge (front, start, at, time, node);
      return;
    }

  /* A triangle vanishes whole. */
  for (int i = 0, vertex = start; i < 3; i++, vertex = front->vertices[vertex].next)
    {
      close_piece (front, vertex);
      stop (front, vertex, node);
    }
}

/* Moves the front back to where the neighbors of the edge that leaves `start` meet. That uncovers
 * only ground that the spike has just crossed, so nothing else is disturbed. */
static void
trim (ChiaroWavefront *front, int start, Wide time)
{
  const ChiaroFrontVertex *a = &front->vertices[start];
  const ChiaroFrontVertex *b = &front->vertices[a->next];
  const ChiaroPlane       *in = &front->planes[a->in];
  const ChiaroPlane       *out = &front->planes[b->out];
  Wide                     sine = wide_cross (in->direction, out->direction);
  Wide                     cosine = wide_dot (in->direction, out->direction);
  WidePoint                notch, at;
  Wide                     u;
  int                      heir;

  if (sine.hi >= CHIARO_SPIKE_SLIDE * (1 + cosine.hi))
    return;

  u = wide_div (
      wide_sub (wide_mul (cosine, wide_add (in->offset, time)), wide_add (out->offset, time)),
      sine);
  at = chiaro_plane_point (in, u, time);
  notch = position (front, a->slide.hi > 0 ? start : a->next, time);
  if (chiaro_point_distance (wide_round (at), wide_round (notch)) > CHIARO_TRIM_REACH ||
      wide_less (u, chiaro_vertex_u_out (&front->vertices[a->previous], time)) ||
      wide_less (chiaro_vertex_u_in (&front->vertices[b->next], time),
                 wide_dot (out->direction, at)))
    return;

  heir = replace_edge (front, start, at, time, add_node (front, notch, time));
  schedule (front, chiaro_reach_find (front->reach, heir, time));
}

/* A split leaves two convex vertices, so the pieces shrink away from the cut and never pass it. */
typedef struct
{
  Wide u;
  int  piece; /* the one beyond */
} Cut;

static int
compare_cuts (gconstpointer a, gconstpointer b, gpointer unused)
{
  Wide u = ((const Cut *) a)->u;
  Wide v = ((const Cut *) b)->u;

  return wide_less (v, u) - wide_less (u, v);
}

/* The first vertex of the only piece of `plane` that can hold `u`, or -1 if that piece is gone. */
static int
find_piece (const ChiaroWavefront *front, int plane, Wide u)
{
  GTree     *cuts = front->planes[plane].later_pieces;
  GTreeNode *cut = NULL;

  if (cuts)
    {
      cut = g_tree_upper_bound (cuts, &(Cut) { u, 0 });
      cut = cut ? g_tree_node_previous (cut) : g_tree_node_last (cuts);
    }

  return front->piece_starts[cut ? ((Cut *) g_tree_node_key (cut))->piece : plane];
}

static int
cut_piece (ChiaroWavefront *front, int plane, Wide u)
{
  ChiaroPlane *target = &front->planes[plane];
  Cut          cut = { u, front->n_pieces };

  if (! target->later_pieces)
    target->later_pieces = g_tree_new_full (compare_cuts, NULL, g_free, NULL);
  g_tree_insert (target->later_pieces, g_memdup2 (&cut, sizeof cut), NULL);
  target->n_pieces++;
  front->piece_starts =
      chiaro_grow (front->piece_starts, front->n_pieces, &front->pieces_capacity, sizeof (int));

  return front->n_pieces++;
}

/* `vertex` has reached `at`, on the edge that leaves `start`. */
static void
split (ChiaroWavefront *front, int vertex, int start, WidePoint at, Wide time)
{
  ChiaroFrontVertex spike = front->vertices[vertex];
  ChiaroFrontVertex hit = front->vertices[start];
  int               node = add_node (front, at, time);
  int               before = chiaro_wavefront_add_vertex (front, spike.in, hit.out, at, time, node);
  int               after = chiaro_wavefront_add_vertex (front, hit.out, spike.out, at, time, node);

  stop (front, vertex, node);
  chain (front, up (vertex), up (before));
  chain (front, down (before), up (after));
  chain (front, down (after), down (vertex));
  join (front, spike.previous, before, front->vertices[spike.previous].piece);
  join (front, before, hit.next,
        cut_piece (front, hit.out, wide_dot (front->planes[hit.out].direction, at)));
  join (front, start, after, hit.piece);
  join (front, after, spike.next, spike.piece);
  watch_vertex (front, before, time);
  watch_vertex (front, after, time);
}

/* FALSE if the front is not where `vertex` has reached `plane`. */
static gboolean
hit (ChiaroWavefront *front, int vertex, int plane, Wide time)
{
  const ChiaroFrontVertex *v = &front->vertices[vertex];
  WidePoint                at;
  Wide                     u;
  int                      start;

  /* Reaching the plane beyond a neighbor is the collapse of the edge between. */
  if (plane == front->vertices[v->previous].in || plane == front->vertices[v->next].out)
    {
      collapse (front, plane == front->vertices[v->next].out ? vertex : v->previous, time);
      return TRUE;
    }

  at = position (front, vertex, time);
  u = wide_dot (front->planes[plane].direction, at);
  start = find_piece (front, plane, u);
  if (start < 0 || wide_less (u, chiaro_vertex_u_out (&front->vertices[start], time)) ||
      wide_less (chiaro_vertex_u_in (&front->vertices[front->vertices[start].next], time), u))
    return FALSE;

  split (front, vertex, start, at, time);
  return TRUE;
}

static gboolean
is_fresh (const ChiaroEvent *event, gconstpointer data)
{
  const ChiaroFrontVertex *vertex = &((const ChiaroWavefront *) data)->vertices[event->vertex];

  return vertex->to < 0 && (event->kind == CHIARO_EVENT_HIT || event->kind == CHIARO_EVENT_LOOK ||
                            vertex->next == (int) event->other);
}

static void
handle (ChiaroWavefront *front, ChiaroEvent event)
{
  if (event.kind == CHIARO_EVENT_COLLAPSE)
    collapse (front, event.vertex, event.time);
  else if (event.kind == CHIARO_EVENT_TRIM)
    trim (front, event.vertex, event.time);
  else if (event.kind == CHIARO_EVENT_LOOK || ! hit (front, event.vertex, event.other, event.time))
    schedule (front, chiaro_reach_find (front->reach, event.vertex, event.time));
}

/* `share` is how much of the work that grows with the planes may be done by now. */
static gboolean
can_go_on (ChiaroWavefront *front, guint step, double share)
{
  front->is_too_slow = (double) chiaro_reach_get_work (front->reach) >
                       WORK_AT_ONCE + share * (WORK_FIXED + WORK_PER_PLANE * front->n_planes);

  return ! front->broken && ! front->is_too_slow &&
         (step % 64 != 0 || ! g_cancellable_is_cancelled (front->options.cancellable));
}

/* Stops every vertex where it is at the end time. Equal neighbors share a point of the brim, so
 * the brim has nodes of its own, after theirs. */
static gboolean
halt (ChiaroWavefront *front)
{
  ChiaroRings *brim = chiaro_rings_new ();
  Wide         time = wide (front->end_time);

  front->first_brim_node = front->roof->n_nodes;
  for (int first = 0; first < front->n_vertices; first++)
    {
      if (front->vertices[first].to >= 0)
        continue;

      for (int vertex = first; front->vertices[vertex].to < 0;
           vertex = front->vertices[vertex].next)
        {
          int node = add_node (front, position (front, vertex, time), time);

          chiaro_rings_add_point (brim, front->roof->nodes[node].point);
          close_piece (front, vertex);
          stop (front, vertex, node);
        }
      chiaro_rings_close (brim);
    }
  chiaro_roof_set_brim (front->roof, brim, front->end_time);

  return ! front->broken;
}

gboolean
chiaro_wavefront_run (ChiaroWavefront *front)
{
  for (int vertex = 0; vertex < front->n_planes; vertex++)
    {
      if (! can_go_on (front, vertex, (double) vertex / front->n_planes))
        return FALSE;

      watch_edge (front, vertex, wide (0));
      if (front->vertices[vertex].slide.hi < 0)
        schedule (front, chiaro_reach_find (front->reach, vertex, wide (FIRST_TIME)));
    }

  for (guint step = 0; front->n_moving > 0; step++)
    {
      ChiaroEvent event;

      if (! can_go_on (front, step, 1))
        return FALSE;
      if (! chiaro_event_queue_pop (&front->events, is_fresh, front, &event))
        return front->options.style.reach > 0 && halt (front);
      if (is_fresh (&event, front))
        handle (front, event);
    }

  return TRUE;
}
