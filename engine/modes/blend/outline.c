/* A blend through many small islands, as a selection's path has them, runs to and fro. The borders
 * of its tiles then cross quadratically often, though the edges never do, and mostly deep inside
 * it. Where that passes the limit, a tangled run of tiles is halved, and each half is reduced to
 * its outline before the two meet. */
#include "geometry/crossings.h"
#include "geometry/fill.h"
#include "geometry/triangles.h"
#include "modes/blend/rung.h"

/* A run of tiles whose borders cross more often is halved. Chosen: milliseconds for GEOS. */
#define MAX_CROSSINGS 2000

/* Tiles. Measured on the fuzzer's very-wide-ribbon.json, whose million take 35 s. */
#define MAX_HALVED 250000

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

static ChiaroRings *
unite (const ChiaroRings *tiles, int first, int end, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroRings) borders = merge (tiles, first, end), before = NULL, after = NULL;
  int                     middle = first + (end - first) / 2;

  if (borders->n_rings == 0)
    return g_steal_pointer (&borders);
  if (middle == first || ! is_tangled (borders))
    return chiaro_rings_combine (borders, CHIARO_OPERATOR_ADD, NULL, cancellable, error);

  g_clear_pointer (&borders, chiaro_rings_free);
  before = unite (tiles, first, middle, cancellable, error);
  after = before ? unite (tiles, middle, end, cancellable, error) : NULL;
  if (! after)
    return NULL;

  chiaro_rings_append (before, after);
  return before->n_rings > 0
             ? chiaro_rings_combine (before, CHIARO_OPERATOR_ADD, NULL, cancellable, error)
             : g_steal_pointer (&before);
}

ChiaroRings *
chiaro_tiles_unite (const ChiaroRings *tiles, GCancellable *cancellable, GError **error)
{
  g_autoptr (GError)      failure = NULL;
  g_autoptr (ChiaroRings) borders = chiaro_tiles_merge (tiles);
  ChiaroRings *outline = borders->n_rings > 0 ? chiaro_rings_combine (borders, CHIARO_OPERATOR_ADD,
                                                                      NULL, cancellable, &failure)
                                              : g_steal_pointer (&borders);

  if (g_error_matches (failure, CHIARO_ERROR, CHIARO_ERROR_LIMIT) && tiles->n_rings <= MAX_HALVED)
    {
      g_clear_error (&failure);
      outline = unite (tiles, 0, tiles->n_rings, cancellable, &failure);
    }

  /* The limits speak of outlines, which the user would take for the edges. */
  if (g_error_matches (failure, CHIARO_ERROR, CHIARO_ERROR_LIMIT))
    chiaro_fail (error, CHIARO_ERROR_LIMIT,
                 _ ("The bands of color from each stroke to the next cross too often. Blend fewer "
                    "strokes, or make a ribbon narrower."));
  else if (failure)
    g_propagate_error (error, g_steal_pointer (&failure));

  return outline;
}
