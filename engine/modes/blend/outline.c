/* A blend through many small islands, as a selection's path has them, runs to and fro. The borders
 * of its tiles then cross quadratically often, though the edges never do, and mostly deep inside
 * it. So a tangled run of tiles is halved, and each half is reduced to its outline before the two
 * meet. Ladders meet in the same way. */
#include "base/sub-monitor.h"
#include "geometry/crossings.h"
#include "geometry/fill.h"
#include "geometry/triangles.h"
#include "modes/blend/rung.h"

/* A run of tiles whose borders cross more often is halved. Chosen: they take milliseconds. */
#define MAX_CROSSINGS 10000

/* Chosen: about what merging takes for each corner of a tile. */
#define BYTES_PER_POINT 80

/* Covers that are united at once. Chosen: more than two, as each round snaps every point. */
#define FAN_IN 4

typedef struct
{
  ChiaroRings **covers;
  int           n_covers, stride;
  GCancellable *cancellable;
} Round;

static gboolean
is_tangled (ChiaroRings *rings)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  int                   count;

  g_ptr_array_add (all, rings);
  count = chiaro_rings_count_crossings (all, MAX_CROSSINGS);

  return count < 0 || count > MAX_CROSSINGS;
}

static ChiaroRings *
merge (const ChiaroRings *tiles, int first, int end)
{
  g_autoptr (ChiaroRings) run = chiaro_rings_new ();

  for (int i = first, n; i < end; i++)
    {
      ChiaroRings tile = chiaro_rings_view (tiles, i, &n);

      chiaro_rings_append (run, &tile);
    }

  return chiaro_tiles_merge (run);
}

/* Takes over `rings`. */
static ChiaroRings *
fill (ChiaroRings *rings, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroRings) given = rings;
  g_autoptr (GError)      failure = NULL;
  ChiaroRings *outline = rings->n_rings > 0 ? chiaro_rings_combine (rings, CHIARO_OPERATOR_ADD,
                                                                    NULL, cancellable, &failure)
                                            : g_steal_pointer (&given);

  /* The limits speak of outlines, which the user would take for the edges. */
  if (g_error_matches (failure, CHIARO_ERROR, CHIARO_ERROR_LIMIT))
    chiaro_fail (error, CHIARO_ERROR_LIMIT,
                 _ ("The bands of color from each stroke to the next cross too often. Blend fewer "
                    "strokes, or make a ribbon narrower."));
  else if (failure)
    g_propagate_error (error, g_steal_pointer (&failure));

  return outline;
}

static ChiaroRings *
unite (const ChiaroRings *tiles, int first, int end, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroRings) borders = merge (tiles, first, end), before = NULL, after = NULL;
  int                     middle = first + (end - first) / 2;

  if (borders->n_rings == 0 || middle == first || ! is_tangled (borders))
    return fill (g_steal_pointer (&borders), cancellable, error);

  g_clear_pointer (&borders, chiaro_rings_free);
  before = unite (tiles, first, middle, cancellable, error);
  after = before ? unite (tiles, middle, end, cancellable, error) : NULL;
  if (! after)
    return NULL;

  chiaro_rings_append (before, after);
  return fill (g_steal_pointer (&before), cancellable, error);
}

ChiaroRings *
chiaro_tiles_unite (const ChiaroRings *tiles, GCancellable *cancellable, GError **error)
{
  return chiaro_memory_check ((double) BYTES_PER_POINT * tiles->n_points, error)
             ? unite (tiles, 0, tiles->n_rings, cancellable, error)
             : NULL;
}

static gboolean
unite_neighbors (int number, gpointer data, GError **error)
{
  const Round *round = data;
  int          first = number * FAN_IN * round->stride;

  if (first + round->stride >= round->n_covers)
    return TRUE;

  for (int i = first + round->stride; i < MIN (first + FAN_IN * round->stride, round->n_covers);
       i += round->stride)
    {
      chiaro_rings_append (round->covers[first], round->covers[i]);
      g_clear_pointer (&round->covers[i], chiaro_rings_free);
    }
  round->covers[first] = fill (round->covers[first], round->cancellable, error);

  return round->covers[first] != NULL;
}

ChiaroRings *
chiaro_covers_unite (ChiaroRings        **covers,
                     int                  n_covers,
                     const ChiaroMonitor *monitor,
                     GError             **error)
{
  Round  round = { covers, n_covers, 1, chiaro_monitor_cancellable (monitor) };
  double n_rounds = ceil (log (MAX (n_covers, 2)) / log (FAN_IN));

  for (int i = 0; round.stride < n_covers; i++, round.stride *= FAN_IN)
    if (! chiaro_parallel_try (
            (n_covers - 1) / (FAN_IN * round.stride) + 1, unite_neighbors, &round,
            CHIARO_SUB_MONITOR (monitor, i / n_rounds, MIN ((i + 1) / n_rounds, 1)), error))
      return NULL;

  return n_covers > 0 ? g_steal_pointer (&covers[0]) : chiaro_rings_new ();
}
