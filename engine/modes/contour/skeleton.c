/* Tries skeletons until one passes the check, then falls back on Euclidean distance. */
#include "modes/contour/skeleton.h"

#include "base/memory.h"
#include "geometry/fill.h"
#include "geometry/tidy.h"
#include "geometry/touching.h"
#include "modes/contour/distance.h"
#include "modes/contour/front.h"
#include "modes/contour/thorns.h"

/* In steps of the grid. Derived: the jitter must not carry a point across an edge, and parted
 * corners must stay apart, so JITTER < TOUCH_GAP < 1 with room between. */
#define JITTER    (1.0 / 64)
#define TOUCH_GAP (1.0 / 8)

/* Rounding one corner can let its neighbor's miter run on. Chosen: each round is a new skeleton. */
#define MAX_THORN_ROUNDS 4

/* Chosen: about what a skeleton and its faces take for each point. */
#define BYTES_PER_POINT 600.0

/* NULL if it fails its check, or with an error, if another attempt would be no use. */
static ChiaroRoof *
run_wavefront (const ChiaroRings *base, const ChiaroWavefrontOptions *options, GError **error)
{
  g_autoptr (ChiaroRoof)      roof = chiaro_roof_new (chiaro_rings_copy (base));
  g_autoptr (ChiaroWavefront) wavefront = NULL;

  /* A piece too small to see. */
  if (roof->base->n_points == 0)
    return g_steal_pointer (&roof);

  if (! chiaro_memory_check (BYTES_PER_POINT * base->n_points, error))
    return NULL;

  wavefront = chiaro_wavefront_new (roof, options);
  if (chiaro_wavefront_run (wavefront) && chiaro_wavefront_make_faces (wavefront))
    return g_steal_pointer (&roof);

  if (wavefront->is_too_slow)
    chiaro_fail (error, CHIARO_ERROR_LIMIT,
                 _ ("The outlines are too crowded: thousands of long edges run side by "
                    "side. Do a part of the drawing at a time."));
  return NULL;
}

/* Later attempts give up the two liberties that are taken with the exact skeleton, in case one of
 * them is the trouble, and vary the size of the jitter as well as its seed. */
static ChiaroRoof *
attempt (const ChiaroRings     *polygon,
         const ChiaroRoofStyle *style,
         int                    number,
         GCancellable          *cancellable,
         GError               **error)
{
  double                  grid = chiaro_grid_for (chiaro_rings_bounds (polygon));
  gboolean                drop_short_edges = number < 2 || number % 2 == 0;
  g_autoptr (ChiaroRings) parted = chiaro_rings_part (polygon, grid * TOUCH_GAP);
  g_autoptr (ChiaroRings) base =
      drop_short_edges ? chiaro_rings_drop_short_edges (parted) : g_steal_pointer (&parted);
  g_autofree gboolean   *is_thorny = g_new0 (gboolean, base->n_points + 1);
  ChiaroWavefrontOptions options = {
    .style = *style,
    .jitter = grid * (number < 6 ? JITTER : JITTER / 16),
    .seed = number,
    .trim = number < 4,
    .is_thorny = is_thorny,
    .cancellable = cancellable,
  };
  ChiaroRoof *roof = run_wavefront (base, &options, error);

  for (int round = 0; roof && style->least_thorn > 0 && round < MAX_THORN_ROUNDS &&
                      chiaro_roof_mark_thorns (roof, style->least_thorn, is_thorny) > 0;
       round++)
    {
      chiaro_roof_free (roof);
      roof = run_wavefront (base, &options, error);
    }

  return roof;
}

ChiaroRoof *
chiaro_roof_raise (const ChiaroRings     *polygon,
                   const ChiaroRoofStyle *style,
                   int                    n_attempts,
                   GCancellable          *cancellable,
                   GError               **error)
{
  GError *failure = NULL;

  for (int number = 0; number <= n_attempts && ! failure; number++)
    {
      ChiaroRoof *roof = number < n_attempts
                             ? attempt (polygon, style, number, cancellable, &failure)
                             : chiaro_roof_from_distance (polygon, style->reach, cancellable);

      if (roof)
        {
          roof->n_retries = number;
          return roof;
        }
      if (! failure)
        g_cancellable_set_error_if_cancelled (cancellable, &failure);
    }

  if (failure)
    g_propagate_error (error, failure);
  else
    chiaro_fail (error, CHIARO_ERROR_FAILED,
                 _ ("The distance to the outline could not be measured."));
  return NULL;
}
