/* Each ladder is reduced to its outline by itself, so memory holds the tiles of only a few. */
#include "modes/blend/ladders.h"

#include "base/digest.h"
#include "base/sub-monitor.h"
#include "patch/patch.h"

/* Of all the folds together. Chosen: a second or so. With more, every fold gets coarser. */
#define MAX_FOLD_STEPS 300000

typedef struct
{
  ChiaroLadders *ladders;
  double         detail, fold_share;
  GCancellable  *cancellable;
  ChiaroRings  **covers;
} Sweeping;

static void
free_ladders (ChiaroLadders *ladders)
{
  for (int i = 0; i < ladders->n_ladders; i++)
    g_clear_pointer (&ladders->rungs[i], g_array_unref);
  g_free (ladders->key);
  g_free (ladders->rungs);
  g_free (ladders->pairings);
  chiaro_rings_free (ladders->cover);
  g_free (ladders);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroLadders, free_ladders)

static gboolean
check_steps (gsize n_steps, GError **error)
{
  return n_steps <= CHIARO_MAX_PATCHES ||
         chiaro_fail (error, CHIARO_ERROR_LIMIT,
                      _ ("The edges are too long or too detailed to blend: they need more than %d "
                         "steps. Blend fewer strokes at a time, or simplify them."),
                      CHIARO_MAX_PATCHES);
}

/* Those that surely get a step of their own. */
static gsize
count_stretches (const ChiaroPolyline *line, double tolerance)
{
  gsize n = 0;

  for (int i = 1; i < line->n_points; i++)
    n +=
        line->places[i] - line->places[i - 1] > MAX (tolerance, 2 * CHIARO_RUNG_TIE * line->length);

  return n;
}

/* Before anything slow is done. */
static gboolean
check_edges (const GArray *edges, const ChiaroLadders *ladders, double tolerance, GError **error)
{
  gsize n_steps = 0;

  for (int i = 0; i < ladders->n_ladders; i++)
    {
      gsize own = count_stretches (chiaro_blend_edge (edges, i)->line, tolerance);
      gsize next = ladders->is_ribbon
                       ? 0
                       : count_stretches (chiaro_blend_edge (edges, i + 1)->line, tolerance);

      n_steps += MAX (own, next);
    }

  return check_steps (n_steps, error);
}

static gboolean
list_rungs (ChiaroLadders       *ladders,
            const GArray        *edges,
            double               width,
            double               tolerance,
            const ChiaroMonitor *monitor,
            GError             **error)
{
  GCancellable *cancellable = chiaro_monitor_cancellable (monitor);
  gsize         n_steps = 0;

  for (int i = 0; i < ladders->n_ladders; i++)
    {
      ladders->rungs[i] = width > 0 ? chiaro_ribbon_list_rungs (chiaro_blend_edge (edges, i), width,
                                                                tolerance, cancellable)
                                    : chiaro_blend_list_rungs (edges, i);
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;

      n_steps += MAX (ladders->rungs[i]->len, 1) - 1;
      if (! check_steps (n_steps, error))
        return FALSE;
      chiaro_monitor_report (monitor, (i + 1.0) / ladders->n_ladders);
    }

  return TRUE;
}

static gboolean
sweep_ladder (int i, gpointer data, GError **error)
{
  const Sweeping         *self = data;
  g_autoptr (ChiaroRings) tiles =
      chiaro_rungs_sweep (self->ladders->rungs[i], self->detail, self->fold_share);

  self->covers[i] = chiaro_tiles_unite (tiles, self->cancellable, error);
  return self->covers[i] != NULL;
}

static gboolean
find_cover (ChiaroLadders *ladders, double detail, const ChiaroMonitor *monitor, GError **error)
{
  int                      n = ladders->n_ladders;
  g_autofree ChiaroRings **covers = g_new0 (ChiaroRings *, n + 1);
  Sweeping self = { ladders, detail, 1, chiaro_monitor_cancellable (monitor), covers };
  double   n_fold_steps = 1;

  for (int i = 0; i < n; i++)
    n_fold_steps += chiaro_rungs_count_fold_steps (ladders->rungs[i], detail);
  self.fold_share = MIN (MAX_FOLD_STEPS / n_fold_steps, 1);

  if (chiaro_parallel_try (n, sweep_ladder, &self, CHIARO_SUB_MONITOR (monitor, 0, 0.5), error))
    ladders->cover = chiaro_covers_unite (covers, n, CHIARO_SUB_MONITOR (monitor, 0.5, 1), error);
  for (int i = 0; i < n; i++)
    chiaro_rings_free (covers[i]);

  return ladders->cover != NULL;
}

static ChiaroLadders *
make_ladders (const ChiaroObject *object, GArray *edges, const ChiaroSolveJob *job, GError **error)
{
  g_autoptr (ChiaroLadders) ladders = g_new0 (ChiaroLadders, 1);
  double                    width = chiaro_blend_get_width (object, edges);
  double                    tolerance = CHIARO_BLEND_TOLERANCE / job->detail;

  ladders->is_ribbon = width > 0;
  ladders->n_ladders = MAX ((int) edges->len - ! ladders->is_ribbon, 0);
  ladders->rungs = g_new0 (GArray *, ladders->n_ladders + 1);
  ladders->pairings = g_malloc0_n (edges->len + 1, sizeof *ladders->pairings);
  if (! check_edges (edges, ladders, tolerance, error))
    return NULL;

  chiaro_blend_edges_pair (edges, object, CHIARO_SUB_MONITOR (job->monitor, 0, 0.1));
  for (guint i = 0; i < edges->len; i++)
    {
      ladders->pairings[i][0] = chiaro_blend_edge (edges, i)->start;
      ladders->pairings[i][1] = chiaro_blend_edge (edges, i)->way;
    }

  return list_rungs (ladders, edges, width, tolerance, CHIARO_SUB_MONITOR (job->monitor, 0.1, 0.2),
                     error) &&
                 find_cover (ladders, job->detail, CHIARO_SUB_MONITOR (job->monitor, 0.2, 0.7),
                             error)
             ? g_steal_pointer (&ladders)
             : NULL;
}

static char *
make_key (const ChiaroObject *object, const GArray *edges, double detail)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  chiaro_digest (sum,
                 (double[]) { detail, object->settings.blend.width, object->settings.blend.flip },
                 3, sizeof (double));
  for (guint i = 0; i < edges->len; i++)
    {
      const ChiaroBlendEdge *edge = chiaro_blend_edge (edges, i);

      chiaro_digest (sum, edge->line->points, edge->line->n_points, sizeof (ChiaroPoint));
      chiaro_digest (sum, &edge->is_flipped, 1, sizeof edge->is_flipped);
    }

  return g_strconcat ("ladders ", g_checksum_get_string (sum), NULL);
}

const ChiaroLadders *
chiaro_blend_get_ladders (const ChiaroObject *object,
                          GArray             *edges,
                          ChiaroSolveJob     *job,
                          GError            **error)
{
  g_autofree char *key = job->cache ? make_key (object, edges, job->detail) : NULL;
  ChiaroLadders   *ladders = key ? chiaro_solve_job_find (job, key) : NULL;

  if (! ladders)
    {
      ladders = make_ladders (object, edges, job, error);
      if (ladders)
        ladders->key = g_strdup (key);
      return ladders ? chiaro_solve_job_store (job, key, ladders, (GDestroyNotify) free_ladders)
                     : NULL;
    }

  for (guint i = 0; i < edges->len; i++)
    {
      chiaro_blend_edge (edges, i)->start = ladders->pairings[i][0];
      chiaro_blend_edge (edges, i)->way = ladders->pairings[i][1];
    }

  return ladders;
}
