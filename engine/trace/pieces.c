/* The cut is the cheapest account of the samples, found by dynamic programming. A piece costs its
 * squared misfit in standard deviations, and a fixed price. A sample may also be skipped, at a
 * price, which is what becomes of those that a corner has spoiled.
 *
 * Pieces start only near the vertices of a rough polygon, and span a bounded number of those
 * places, so the time is linear. Neighbors that one line or arc fits are merged afterward.
 */
#include "trace/pieces.h"

/* In squared standard deviations. Measured on glyphs and polygons, crisp and aliased. */
#define LINE_PRICE 14
#define ARC_PRICE  22
#define SKIP_PRICE 6

/* Derived: two whole pixels then make a line. */
#define WHOLE_SKIP_PRICE 8

/* Chosen, for speed: in samples, in samples, and in places. */
#define MAX_POLYGON_SIDE 512
#define VERTEX_REACH     2
#define MAX_LOOKAHEAD    96

/* Chosen: a piece that cannot win is still fitted at every so many places, to see when to stop. */
#define CHECK_INTERVAL 6

/* Derived: a piece's chord as a share of its length, for a little over a half circle. It keeps a
 * piece from running out along a hairline and back. */
#define MIN_CHORD 0.58

typedef struct
{
  int      sample;
  double   cost; /* of all the samples before it */
  int      from; /* the place at which the last piece or skip starts */
  gboolean skipped, straight;
} Place;

/* Douglas and Peucker's simplification. */
static void
mark_vertices (const ChiaroLoop *loop, int from, int to, guint8 *marks)
{
  ChiaroPoint a = chiaro_loop_at (loop, from)->point, b = chiaro_loop_at (loop, to)->point;
  double      worst = 0;
  int         vertex = -1;

  for (int i = from + 1; i < to; i++)
    {
      double distance = chiaro_segment_distance (loop->samples[i].point, a, b);

      if (distance > worst && distance > loop->samples[i].tolerance)
        {
          worst = distance;
          vertex = i;
        }
    }
  if (vertex >= 0)
    {
      mark_vertices (loop, from, vertex, marks);
      mark_vertices (loop, vertex, to, marks);
      return;
    }
  for (int i = 0; i <= VERTEX_REACH + 1; i++)
    marks[MIN (from + i, to)] = marks[MAX (to - MIN (i, VERTEX_REACH), from)] = TRUE;
}

static Place *
list_places (const ChiaroLoop *loop, int *n_places)
{
  g_autofree guint8 *marks = g_new0 (guint8, loop->n_samples + 1);
  Place             *places = g_new (Place, loop->n_samples + 1);

  for (int i = 0; i < loop->n_samples; i += MAX_POLYGON_SIDE)
    mark_vertices (loop, i, MIN (i + MAX_POLYGON_SIDE, loop->n_samples), marks);
  places[0] = (Place) { .cost = 0 };
  *n_places = 1;
  for (int i = 1; i <= loop->n_samples; i++)
    if (marks[i])
      places[(*n_places)++] = (Place) { .sample = i, .cost = INFINITY };
  return places;
}

static inline void
offer (Place *place, double cost, int from, gboolean skipped, gboolean straight)
{
  if (cost < place->cost)
    *place = (Place) { place->sample, cost, from, skipped, straight };
}

static gboolean
doubles_back (const ChiaroLoop *loop, int first, int last)
{
  return chiaro_point_distance (chiaro_loop_at (loop, first)->point,
                                chiaro_loop_at (loop, last)->point) <
         MIN_CHORD * chiaro_loop_measure (loop, first, last);
}

static void
offer_pieces (const ChiaroLoop *loop, Place *places, int n_places, int from)
{
  int    first = places[from].sample, next = first;
  double cost = places[from].cost;
  double line = 0, arc = 0; /* the last misfits, which more samples can only raise */
  double skip = loop->samples[first].kind == CHIARO_EDGE_WHOLE ? WHOLE_SKIP_PRICE : SKIP_PRICE;
  ChiaroMoments moments = { .origin = loop->samples[first].point };

  offer (&places[from + 1], cost + skip * (places[from + 1].sample - first), from, TRUE, FALSE);
  for (int to = from + 1; to < MIN (n_places, from + MAX_LOOKAHEAD); to++)
    {
      gboolean due = (to - from) % CHECK_INTERVAL == 0;

      while (next < places[to].sample)
        chiaro_moments_add (&moments, &loop->samples[next++]);
      if (next - first < 2)
        continue;
      if (! due && cost + MIN (line + LINE_PRICE, arc + ARC_PRICE) >= places[to].cost)
        continue;
      if (doubles_back (loop, first, next - 1))
        break;

      if (line < ARC_PRICE || cost + line + LINE_PRICE < places[to].cost)
        {
          line = chiaro_fit_line (&moments, NULL);
          offer (&places[to], cost + line + LINE_PRICE, from, FALSE, TRUE);
        }
      if (next - first > 3 && line > ARC_PRICE - LINE_PRICE)
        {
          arc = chiaro_fit_circle (&moments, NULL);
          offer (&places[to], cost + arc + ARC_PRICE, from, FALSE, FALSE);

          /* Two pieces would do better from here on. */
          if (cost + arc > places[to].cost + ARC_PRICE || arc > 4 * (next - first + ARC_PRICE))
            break;
        }
    }
}

double
chiaro_loop_piece_fit (ChiaroLoopPiece *piece, const ChiaroLoop *loop)
{
  ChiaroMoments moments = chiaro_moments_of (loop, piece->first, piece->count);
  ChiaroCircle *circle = &piece->circle;
  double        cost = piece->straight ? chiaro_fit_line (&moments, circle) + LINE_PRICE
                                       : chiaro_fit_circle (&moments, circle) + ARC_PRICE;
  ChiaroPoint   start = chiaro_loop_at (loop, piece->first)->point;
  ChiaroPoint   middle = chiaro_loop_at (loop, piece->first + piece->count / 2)->point;

  if (chiaro_point_dot (chiaro_loop_piece_direction (piece, chiaro_point_mix (start, middle, 0.5)),
                        chiaro_point_sub (middle, start)) < 0)
    *circle = (ChiaroCircle) {
      circle->origin, { -circle->normal.x, -circle->normal.y }, -circle->bend, -circle->offset
    };
  return cost;
}

/* Makes `a` take in `b`, which follows it, if they are of a kind and one of that kind fits both. */
static gboolean
merge (const ChiaroLoop *loop, ChiaroLoopPiece *a, const ChiaroLoopPiece *b)
{
  int             n = loop->n_samples;
  ChiaroLoopPiece both = { .first = a->first,
                           .count = (b->first - a->first + n) % n + b->count,
                           .straight = a->straight && b->straight };

  if (doubles_back (loop, both.first, chiaro_loop_piece_last (&both)) ||
      (a->straight != b->straight && (a->straight ? a : b)->count > 2 * VERTEX_REACH))
    return FALSE;

  /* Fitting a long piece again for each short one would take quadratic time. */
  if (a->count > MAX_POLYGON_SIDE && a->count > 64 * b->count)
    return FALSE;
  chiaro_loop_piece_fit (&both, loop);
  if (! chiaro_circle_fits (&both.circle, loop, both.first, both.count, 0))
    return FALSE;
  *a = both;
  return TRUE;
}

GArray *
chiaro_loop_cut (const ChiaroLoop *loop, GCancellable *cancellable)
{
  int               n_places, n_found = 0;
  g_autofree Place *places = list_places (loop, &n_places);
  g_autofree int   *ends = g_new (int, n_places);
  GArray           *pieces = g_array_new (FALSE, FALSE, sizeof (ChiaroLoopPiece));

  for (int from = 0; from < n_places - 1; from++)
    {
      if (from % MAX_LOOKAHEAD == 0 && g_cancellable_is_cancelled (cancellable))
        return pieces;
      offer_pieces (loop, places, n_places, from);
    }
  for (int to = n_places - 1; to > 0; to = places[to].from)
    if (! places[to].skipped)
      ends[n_found++] = to;

  while (n_found-- > 0)
    {
      const Place    *end = &places[ends[n_found]];
      int             first = places[end->from].sample;
      ChiaroLoopPiece piece = { .first = first,
                                .count = end->sample - first,
                                .straight = end->straight };

      chiaro_loop_piece_fit (&piece, loop);
      if (pieces->len == 0 ||
          ! merge (loop, &g_array_index (pieces, ChiaroLoopPiece, pieces->len - 1), &piece))
        g_array_append_val (pieces, piece);
    }
  if (pieces->len > 2 && merge (loop, &g_array_index (pieces, ChiaroLoopPiece, pieces->len - 1),
                                &g_array_index (pieces, ChiaroLoopPiece, 0)))
    g_array_remove_index (pieces, 0);
  return pieces;
}
