#include "modes/shading/shading.h"

#include "base/digest.h"
#include "base/memory.h"
#include "base/sub-monitor.h"
#include "color/image.h"
#include "modes/shading/bases.h"
#include "modes/shading/columns.h"
#include "modes/shading/shader.h"
#include "scene/settings.h"

/* Chosen: an A2 poster of the finest wavy hatching has half as many. They take 2 GB. */
#define MAX_RIBS 12000000

/* Chosen: enough to tell whether curves reach far beyond the canvas. */
#define ROUGHLY ((ChiaroFlatness) { 100, G_PI })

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

  chiaro_digest (sum, (double[]) { site->detail, object->settings.shading.gap }, 2,
                 sizeof (double));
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
trace (const ChiaroObject *object, ChiaroSite site, const ChiaroMonitor *monitor, GError **error)
{
  g_autoptr (ChiaroTracing) tracing = g_new0 (ChiaroTracing, 1);
  g_autoptr (GArray)        order = chiaro_ints_new ();
  Tracer                    tracer = { tracing, site, 0, order, FALSE };

  tracing->network = chiaro_network_new (
      object, site.curves,
      (ChiaroFlatness) { CHIARO_WALL_TOLERANCE / site.detail, CHIARO_WALL_TURN },
      CHIARO_SUB_MONITOR (monitor, 0, NETWORK_SHARE), error);
  if (! tracing->network)
    return NULL;

  if (tracing->network->cycles->len == 0)
    {
      chiaro_fail (error, CHIARO_ERROR_EMPTY,
                   _ ("There is no curve to shade from. Draw a path with at least two anchors."));
      return NULL;
    }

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

/* A shaded layer shows wherever it lies. */
static ChiaroBox
find_showing (const ChiaroObject *object, const ChiaroCurves *curves)
{
  const ChiaroShadingSettings *settings = &object->settings.shading;
  const char                  *layer = chiaro_object_get_used_base_layer (object);
  ChiaroBox                    bounds = CHIARO_BOX_EMPTY, showing;

  for (int i = 0; i < curves->n_curves; i++)
    {
      g_autoptr (GArray) points =
          chiaro_stroke_flatten (curves->all[i].stroke, ROUGHLY, CHIARO_MAX_POINTS, NULL);

      for (guint k = 0; k < points->len; k++)
        chiaro_box_add (&bounds, g_array_index (points, ChiaroPoint, k));
    }

  showing = chiaro_settings_find_showing (&object->settings, bounds);
  if (layer && isfinite (showing.x0))
    {
      const ChiaroImage *image = g_hash_table_lookup (object->textures, layer);

      showing = chiaro_box_union (showing, (ChiaroBox) { settings->layer_x, settings->layer_y,
                                                         settings->layer_x + image->width,
                                                         settings->layer_y + image->height });
    }

  return showing;
}

static ChiaroSurface *
paint_field (const ChiaroObject *object, const ChiaroCurves *curves, const ChiaroTracing *tracing)
{
  ChiaroSurface       *field = chiaro_surface_new (FALSE);
  int                  n_cycles = (int) tracing->network->cycles->len;
  g_autofree gpointer *paints = chiaro_tracing_paint (tracing, &object->settings, curves);

  for (int i = 0; i < n_cycles; i++)
    if (paints[i])
      {
        const GPtrArray *sheets = tracing->strips[i].sheets->sheets;

        for (guint k = 0; k < sheets->len; k++)
          chiaro_surface_add_repainted (field, sheets->pdata[k],
                                        g_atomic_rc_box_acquire (paints[i]));
        chiaro_strip_shader.free_paint (paints[i]);
      }

  return field;
}

/* Strips take no notice of clips, but the picture stops at them. */
static ChiaroBox
keep_within_clips (const ChiaroObject *object, ChiaroBox bounds)
{
  ChiaroBox clips = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < object->shapes->len; i++)
    {
      const ChiaroShape *shape = object->shapes->pdata[i];

      clips = chiaro_box_union (clips, shape->has_clip ? shape->clip : bounds);
    }

  return chiaro_box_intersect (bounds, clips);
}

static gboolean
keeps_inside (const ChiaroNetwork *network)
{
  for (int i = 0; i < network->n_links; i++)
    if (network->links[i].is_on && ! network->links[i].is_inside)
      return FALSE;

  return TRUE;
}

static ChiaroSurface *
make_surface (const ChiaroObject  *object,
              const ChiaroNetwork *network,
              ChiaroSurface       *field,
              GCancellable        *cancellable)
{
  const ChiaroSettings *settings = &object->settings;
  const char           *layer = chiaro_object_get_used_base_layer (object);
  ChiaroSurface        *surface = chiaro_surface_new (settings->dither);
  ChiaroMixing mixing = { settings->shading.apply, settings->shading.output, settings->blend_space,
                          ! layer, settings->shading.sides == CHIARO_SIDES_OUTSIDE };

  if (layer)
    chiaro_surface_add_image (surface, g_hash_table_lookup (object->textures, layer),
                              settings->shading.layer_x, settings->shading.layer_y);
  else if (mixing.output == CHIARO_SHADING_SHADED)
    chiaro_surface_add_regions (surface, network, chiaro_object_get_seeds (object), cancellable);

  surface->bounds = chiaro_surface_get_bounds (surface);
  if (mixing.output == CHIARO_SHADING_HEIGHT)
    surface->bounds = (ChiaroBox) { 0, 0, settings->width, settings->height };
  else if (mixing.spills)
    surface->bounds = keep_within_clips (
        object, chiaro_box_union (surface->bounds, chiaro_surface_get_bounds (field)));

  surface->keeps_inside = keeps_inside (network);
  surface->field = field;
  surface->mixer = &chiaro_shading_mixer;
  surface->mixer_paint = g_memdup2 (&mixing, sizeof mixing);

  return surface;
}

ChiaroSurface *
chiaro_shading_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  g_auto (ChiaroCurves)     curves = chiaro_curves_new (object);
  ChiaroSite                site = { .curves = &curves,
                                     .detail = MAX (job->detail / CHIARO_SPARE_DETAIL, 1),
                                     .cancellable = chiaro_monitor_cancellable (job->monitor) };
  g_autofree char          *fingerprint = NULL;
  g_autoptr (ChiaroSurface) surface = NULL;
  ChiaroTracing            *tracing;

  if (! chiaro_object_check_textures (object, error))
    return NULL;
  if (chiaro_object_wants_base_layer (object) && object->settings.shading.base == CHIARO_BASE_LAYER)
    {
      chiaro_fail (error, CHIARO_ERROR_EMPTY,
                   _ ("There is no layer to shade. Select one, or use the regions as the base."));
      return NULL;
    }

  site.showing = find_showing (object, &curves);
  fingerprint = take_fingerprint (object, &site);
  tracing = chiaro_solve_job_find (job, fingerprint);
  if (! tracing)
    {
      tracing = trace (object, site, job->monitor, error);
      if (! tracing)
        return NULL;
      chiaro_solve_job_store (job, fingerprint, tracing, (GDestroyNotify) free_tracing);
    }

  surface = make_surface (object, tracing->network, paint_field (object, &curves, tracing),
                          site.cancellable);
  if (g_cancellable_set_error_if_cancelled (site.cancellable, error))
    return NULL;
  if (surface->bounds.x0 < surface->bounds.x1 && surface->bounds.y0 < surface->bounds.y1)
    return g_steal_pointer (&surface);

  chiaro_fail (error, CHIARO_ERROR_EMPTY,
               _ ("There is nothing to show: no side of any curve is shaded."));
  return NULL;
}
