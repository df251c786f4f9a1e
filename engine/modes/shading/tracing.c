/* Lays out the strips of all cycles, or finds them in the cache. */
#include "base/digest.h"
#include "base/memory.h"
#include "base/sub-monitor.h"
#include "modes/shading/columns.h"

/* Chosen: an A2 poster of the finest wavy hatching has half as many. They take 2 GB. */
#define MAX_RIBS 12000000

/* Of the progress bar. Measured on pages of text. */
#define NETWORK_SHARE 0.3

typedef struct
{
  ChiaroTracing *tracing;
  ChiaroSite     site;
  int            n_ribs; /* so far */
  GArray        *order;  /* of the cycles */
  gboolean       lacks_memory;
} Tracer;

static void
free_tracing (ChiaroTracing *tracing)
{
  if (! tracing)
    return;

  for (guint i = 0; tracing->strips && i < tracing->network->cycles->len; i++)
    {
      g_clear_pointer (&tracing->strips[i].ribs, g_atomic_rc_box_release);
      chiaro_surface_unref (tracing->strips[i].sheets);
    }
  g_free (tracing->strips);

  chiaro_network_free (tracing->network);
  chiaro_walls_free (tracing->walls);
  g_free (tracing);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroTracing, free_tracing)

static char *
take_fingerprint (const ChiaroObject *object, const ChiaroSite *site)
{
  const ChiaroCurves   *curves = site->curves;
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  chiaro_digest (sum,
                 (double[]) { site->detail, object->settings.shading.gap,
                              chiaro_shading_merges (&object->settings.shading) },
                 3, sizeof (double));
  chiaro_digest (sum, &site->showing, 1, sizeof site->showing);
  for (int i = 0; i < curves->n_curves; i++)
    {
      const ChiaroCurveView *curve = &curves->all[i];
      int                    flags[] = { i > 0 && curve[-1].shape == curve->shape,
                                         (int) curve->shape->fill_rule,
                                         curve->stroke->closed,
                                         (int) curve->type,
                                         (int) curve->sides,
                                         curve->has_extents[0],
                                         curve->has_extents[1] };

      chiaro_digest (sum, flags, G_N_ELEMENTS (flags), sizeof (int));
      chiaro_digest (sum, curve->stroke->anchors, curve->stroke->n_anchors, sizeof (ChiaroAnchor));
      for (int k = 0; k < 2 * (int) curve->stroke->n_anchors; k++)
        chiaro_digest (sum, &(double) { chiaro_curves_at_anchor (curves, i, k % 2, k / 2).extent },
                       1, sizeof (double));
    }

  return g_strdup (g_checksum_get_string (sum));
}

static void
trace_cycle (int turn, int worker, gpointer data)
{
  Tracer              *self = data;
  int                  cycle = CHIARO_INT (self->order, turn);
  const ChiaroNetwork *network = self->tracing->network;
  const GArray        *links = network->cycles->pdata[cycle];
  ChiaroCycleStrip    *strip = &self->tracing->strips[cycle];
  int                  room = MAX_RIBS - g_atomic_int_get (&self->n_ribs);
  g_autoptr (GArray)   columns = NULL;
  gboolean             is_on = FALSE, lacks_memory = FALSE;

  for (guint i = 0; i < links->len; i++)
    is_on |= network->links[CHIARO_INT (links, i)].is_on;
  if (! is_on || room <= 0)
    return;

  columns = chiaro_columns_trace (&self->site, cycle, MIN (room, CHIARO_MAX_POINTS), &lacks_memory);
  if (lacks_memory)
    g_atomic_int_set (&self->lacks_memory, TRUE);
  g_atomic_int_add (&self->n_ribs, columns ? (int) columns->len : room);
  if (! columns || g_cancellable_is_cancelled (self->site.cancellable))
    return;

  strip->ribs = chiaro_ribs_new (columns);
  strip->sheets = chiaro_strips_new (strip->ribs, self->tracing->walls);
}

/* The longest first, so that no thread is left with it at the end. */
static int
compare_cycles (gconstpointer a, gconstpointer b, gpointer firsts)
{
  const int *first = (const int *) firsts + *(const int *) a,
            *second = (const int *) firsts + *(const int *) b;

  return (second[1] - second[0]) - (first[1] - first[0]);
}

static ChiaroTracing *
trace (const ChiaroObject  *object,
       ChiaroSite           site,
       int                  n_ribs,
       const ChiaroMonitor *monitor,
       GError             **error)
{
  g_autoptr (ChiaroTracing) tracing = g_new0 (ChiaroTracing, 1);
  g_autoptr (GArray)        order = chiaro_ints_new ();
  Tracer                    tracer = { tracing, site, n_ribs, order, FALSE };

  tracing->network = chiaro_network_new (
      object, site.curves,
      (ChiaroFlatness) { CHIARO_WALL_TOLERANCE / site.detail, CHIARO_WALL_TURN },
      CHIARO_SUB_MONITOR (monitor, 0, NETWORK_SHARE), error);
  if (! tracing->network)
    return NULL;

  if (tracing->network->cycles->len == 0)
    return g_steal_pointer (&tracing);

  tracing->walls = chiaro_walls_new (tracing->network, site.detail, error);
  if (! tracing->walls)
    return NULL;

  tracer.site.network = tracing->network;
  tracer.site.walls = tracing->walls;
  tracing->strips = g_new0 (ChiaroCycleStrip, tracing->network->cycles->len);
  for (int i = 0; i < (int) tracing->network->cycles->len; i++)
    g_array_append_val (order, i);
  g_array_sort_with_data (order, compare_cycles, tracing->walls->firsts);

  if (! chiaro_parallel_for ((int) tracing->network->cycles->len, 0, trace_cycle, &tracer,
                             CHIARO_SUB_MONITOR (monitor, NETWORK_SHARE, 1), error))
    return NULL;
  tracing->n_ribs = tracer.n_ribs - n_ribs;
  if (tracer.n_ribs < MAX_RIBS)
    return g_steal_pointer (&tracing);

  if (tracer.lacks_memory)
    chiaro_memory_fail (error);
  else
    chiaro_fail (error, CHIARO_ERROR_LIMIT,
                 _ ("The curves are too long for how closely they lie. Shade a part of the drawing "
                    "at a time."));
  return NULL;
}

const ChiaroTracing *
chiaro_tracing_get (const ChiaroObject  *object,
                    ChiaroSite           site,
                    int                  n_ribs,
                    ChiaroSolveJob      *job,
                    const ChiaroMonitor *monitor,
                    GError             **error)
{
  g_autofree char *fingerprint = take_fingerprint (object, &site);
  ChiaroTracing   *tracing = chiaro_solve_job_find (job, fingerprint);

  if (tracing)
    return tracing;

  tracing = trace (object, site, n_ribs, monitor, error);
  return tracing ? chiaro_solve_job_store (job, fingerprint, tracing, (GDestroyNotify) free_tracing)
                 : NULL;
}
