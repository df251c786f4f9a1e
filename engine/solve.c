/* Hands each object to its mode, and stacks the surfaces.
 *
 * A solver keeps each object's surface under a digest of the object, so an edit solves only what it
 * changed. An object that is as it was in the last scene needs no digest: the solver's snapshots
 * then share its shapes. Within an object, the mode keeps what it can in the cache that all objects
 * share. */
#include "base/digest.h"
#include "base/sub-monitor.h"
#include "chiaro-edit.h"
#include "geometry/shape.h"
#include "io/object-json.h"
#include "scene/layers.h"
#include "scene/object.h"
#include "scene/snapshot.h"

/* Derived: at more detail, curves would be cut finer than their points are welded. */
#define MAX_DETAIL 64

/* Of one object, or of several that are alike. */
typedef struct
{
  char      *key;  /* or NULL */
  GPtrArray *held; /* the pictures whose addresses are in the key */
  const ChiaroModeClass *class;
  ChiaroSolveJob job;
  ChiaroSurface *surface; /* NULL if it is empty, or has failed */
  GError        *error;

  /* The surface `laid`, as it was last laid on `base`. All may be NULL. */
  ChiaroSurface *atop, *laid, *base;
} Result;

struct ChiaroSolver
{
  ChiaroScene   *scene;   /* a snapshot of the last one, unless that was plain */
  GPtrArray     *results; /* for each object: a Result, or NULL */
  GPtrArray     *spare;   /* those from before a failure */
  ChiaroScene   *spare_scene;
  ChiaroSurface *surface;       /* the last one, or NULL after a failure */
  gboolean       is_for_editor; /* whose objects are empty until something is drawn in them */
};

static void
forget_atop (Result *result)
{
  g_clear_pointer (&result->atop, chiaro_surface_unref);
  g_clear_pointer (&result->laid, chiaro_surface_unref);
  g_clear_pointer (&result->base, chiaro_surface_unref);
}

static void
clear_result (gpointer data)
{
  Result *result = data;

  g_free (result->key);
  g_ptr_array_unref (result->held);
  g_ptr_array_unref (result->job.entries);
  chiaro_surface_unref (result->surface);
  g_clear_error (&result->error);
  forget_atop (result);
}

static void
release_result (gpointer result)
{
  if (result)
    g_rc_box_release_full (result, clear_result);
}

ChiaroSolver *
chiaro_solver_new (void)
{
  ChiaroSolver *solver = g_new0 (ChiaroSolver, 1);

  solver->results = g_ptr_array_new_with_free_func (release_result);
  solver->spare = g_ptr_array_new_with_free_func (release_result);

  return solver;
}

void
chiaro_solver_free (ChiaroSolver *solver)
{
  if (! solver)
    return;

  chiaro_scene_free (solver->scene);
  chiaro_scene_free (solver->spare_scene);
  g_ptr_array_unref (solver->results);
  g_ptr_array_unref (solver->spare);
  chiaro_surface_unref (solver->surface);
  g_free (solver);
}

/* What is known while one scene is solved. */
typedef struct
{
  ChiaroSolveJob job;           /* the model of each object's */
  GHashTable    *results;       /* by their keys; NULL for a plain scene */
  GHashTable    *shape_digests; /* for each array of shapes */
} Run;

static const char *
digest_shapes (Run *run, GPtrArray *shapes)
{
  if (! g_hash_table_contains (run->shape_digests, shapes))
    {
      g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

      for (guint i = 0; i < shapes->len; i++)
        chiaro_shape_digest (shapes->pdata[i], sum);
      g_hash_table_insert (run->shape_digests, shapes, g_strdup (g_checksum_get_string (sum)));
    }

  return g_hash_table_lookup (run->shape_digests, shapes);
}

/* Adds the object's pictures to `held`. */
static char *
make_key (Run *run, const ChiaroObject *object, GPtrArray *held)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
  g_autoptr (GPtrArray) names = chiaro_object_list_textures (object);
  g_autofree char      *settings = chiaro_object_describe_settings (object);

  for (guint i = 0; i < names->len; i++)
    if (g_hash_table_contains (object->textures, names->pdata[i]))
      g_ptr_array_add (held,
                       chiaro_image_ref (g_hash_table_lookup (object->textures, names->pdata[i])));

  chiaro_digest (sum, held->pdata, held->len, sizeof (gpointer));
  chiaro_digest (sum, settings, strlen (settings), 1);
  chiaro_digest (sum,
                 (double[]) { run->job.detail, object->settings.width, object->settings.height }, 3,
                 sizeof (double));

  return g_strconcat (g_checksum_get_string (sum), digest_shapes (run, object->shapes), NULL);
}

static Result *
get_result (Run *run, const ChiaroObject *object, const ChiaroMonitor *monitor)
{
  Result *result = g_rc_box_new0 (Result), *known;

  result->held = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_image_unref);
  result->class = chiaro_object_get_class (object);
  result->job = run->job;
  result->job.entries = chiaro_cache_entries_new ();
  if (! chiaro_settings_check (&object->settings, &result->error))
    return result;

  result->key = run->results ? make_key (run, object, result->held) : NULL;
  known = result->key ? g_hash_table_lookup (run->results, result->key) : NULL;
  if (known)
    {
      release_result (result);
      return g_rc_box_acquire (known);
    }

  result->job.monitor = monitor;
  result->surface = chiaro_object_solve (object, &result->job, &result->error);
  result->job.cache = NULL;
  if (result->key && result->surface)
    g_hash_table_insert (run->results, result->key, result);

  return result;
}

/* In a list, an object with nothing to show is only warned of. */
static gboolean
has_failed (const Result *result)
{
  return result && result->error &&
         ! g_error_matches (result->error, CHIARO_ERROR, CHIARO_ERROR_EMPTY);
}

/* Gives each object that is as it was in `earlier` the result that it had there. */
static void
take_unchanged (ChiaroSolver      *solver,
                const ChiaroScene *earlier,
                const GPtrArray   *results,
                double             detail)
{
  g_autofree int *numbers =
      solver->scene && earlier ? chiaro_snapshot_find_unchanged (solver->scene, earlier) : NULL;

  for (guint i = 0; numbers && i < solver->results->len; i++)
    {
      Result *result = (guint) numbers[i] < results->len ? results->pdata[numbers[i]] : NULL;

      if (result && ! has_failed (result) && result->job.detail == detail &&
          ! solver->results->pdata[i])
        solver->results->pdata[i] = g_rc_box_acquire (result);
    }
}

/* Every stacking asks for its bounds. It may be NULL. */
static ChiaroSurface *
measure (ChiaroSurface *surface)
{
  if (surface && ! surface->is_measured)
    {
      surface->bounds = chiaro_surface_get_bounds (surface);
      surface->is_measured = TRUE;
    }

  return surface;
}

/* Comparing the two outlines is slow, and a renderer knows a surface only by its address. */
static ChiaroSurface *
lay_atop (int object, int base, gpointer results)
{
  Result        *result = ((Result **) results)[object];
  ChiaroSurface *below = ((Result **) results)[base]->surface;

  if (result->laid != result->surface || result->base != below)
    {
      forget_atop (result);
      result->laid = chiaro_surface_ref (result->surface);
      result->base = chiaro_surface_ref (below);
      result->atop = measure (chiaro_surface_lay_atop (result->surface, below));
    }

  return chiaro_surface_ref (result->atop);
}

static ChiaroSurface *
fail (const ChiaroSolver *solver, guint number, GError **error)
{
  g_propagate_error (error, g_error_copy (((Result *) solver->results->pdata[number])->error));
  if (solver->scene)
    chiaro_scene_blame (solver->scene, solver->scene->objects->pdata[number], error);

  return NULL;
}

static void
gather_warnings (const ChiaroSolver *solver, ChiaroSurface *surface)
{
  for (guint i = 0; i < solver->results->len; i++)
    {
      const Result    *result = solver->results->pdata[i];
      const char      *text = ! result          ? NULL
                              : result->surface ? result->surface->warning
                                                : result->error->message;
      g_autofree char *cited =
          text ? chiaro_scene_cite (solver->scene, solver->scene->objects->pdata[i], text) : NULL;

      if (cited && ! (solver->is_for_editor &&
                      chiaro_scene_get_object (solver->scene, (int) i)->shapes->len == 0))
        chiaro_surface_warn (surface, cited);
    }
}

/* The scene's surface, from its objects'. */
static ChiaroSurface *
gather (ChiaroSolver *solver, GError **error)
{
  Result                   **results = (Result **) solver->results->pdata;
  g_autofree ChiaroSurface **surfaces = g_new0 (ChiaroSurface *, solver->results->len + 1);
  g_autoptr (ChiaroSurface)  surface = NULL;

  for (guint i = 0; i < solver->results->len; i++)
    if (has_failed (results[i]))
      return fail (solver, i, error);
    else if (results[i])
      surfaces[i] = solver->scene ? measure (results[i]->surface) : results[i]->surface;

  if (! solver->scene)
    return surfaces[0] ? chiaro_surface_ref (surfaces[0]) : fail (solver, 0, error);

  surface = chiaro_scene_stack (solver->scene, surfaces, lay_atop, results);
  if (surface && surface->bounds.x0 < surface->bounds.x1)
    {
      gather_warnings (solver, surface);
      return g_steal_pointer (&surface);
    }

  for (guint i = 0; i < solver->results->len; i++)
    if (results[i] && results[i]->error)
      return fail (solver, i, error);
  chiaro_fail (error, CHIARO_ERROR_EMPTY,
               _ ("There is nothing to show: every object is hidden, or lies outside its clip."));

  return NULL;
}

/* The limits on shapes and anchors hold for the whole scene. Shared ones count once. */
static gboolean
check_counts (const ChiaroScene *scene, GError **error)
{
  g_autoptr (GPtrArray) shapes = chiaro_scene_list_shapes (scene);
  gsize                 n_anchors = 0;

  for (guint i = 0; i < shapes->len; i++)
    n_anchors += chiaro_shape_count_anchors (shapes->pdata[i]);

  return chiaro_check_counts (shapes->len, n_anchors, error);
}

static void
recall (Run *run, const GPtrArray *results)
{
  for (guint i = 0; i < results->len; i++)
    {
      Result *result = results->pdata[i];

      if (result && run->job.cache)
        chiaro_cache_add_entries (run->job.cache, result->job.entries);
      if (result && run->results && result->key && result->surface)
        g_hash_table_replace (run->results, result->key, result);
    }
}

static ChiaroSurface *
start (ChiaroSolver *solver, const ChiaroScene *scene, ChiaroSolveJob job, GError **error)
{
  g_autoptr (ChiaroWatchdog) watchdog = chiaro_watchdog_new (&job.monitor, INFINITY, error);
  gboolean                   is_plain = chiaro_scene_is_plain (scene);
  g_autoptr (GHashTable)     cache = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable)     known = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable)     digests = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Run                        run = { job, is_plain ? NULL : known, digests };
  g_autoptr (GPtrArray)      last = NULL;
  g_autoptr (ChiaroScene)    last_scene = NULL;
  g_autofree gboolean       *needed = NULL;
  ChiaroSurface             *surface;

  if (! chiaro_scene_check (scene, error) || ! check_counts (scene, error))
    return NULL;

  run.job.detail = job.detail > 1 ? MIN (job.detail, MAX_DETAIL) : 1;
  run.job.cache = job.is_progressive || ! is_plain ? cache : NULL;
  recall (&run, solver->spare);
  recall (&run, solver->results);
  last = solver->results;
  solver->results = g_ptr_array_new_with_free_func (release_result);
  g_ptr_array_set_size (solver->results, (int) scene->objects->len);

  last_scene = solver->scene;
  solver->scene = is_plain             ? NULL
                  : scene->is_snapshot ? chiaro_snapshot_ref (scene)
                                       : chiaro_scene_snapshot (scene, last_scene);
  take_unchanged (solver, last_scene, last, run.job.detail);
  take_unchanged (solver, solver->spare_scene, solver->spare, run.job.detail);

  needed = chiaro_scene_find_needed (scene);
  for (guint i = 0, n = scene->objects->len, goes_on = TRUE; i < n; i++)
    {
      const ChiaroObject *object = (is_plain ? scene : solver->scene)->objects->pdata[i];
      gpointer           *result = &solver->results->pdata[i];

      if (! needed[i] || object->is_group)
        release_result (g_steal_pointer (result));
      else if (! *result && goes_on)
        *result = get_result (&run, object,
                              CHIARO_SUB_MONITOR (job.monitor, (double) i / n, (i + 1.0) / n));
      goes_on &= ! has_failed (*result);
    }

  surface = gather (solver, error);
  if (surface || solver->spare->len == 0)
    {
      g_ptr_array_set_size (solver->spare, 0);
      g_clear_pointer (&solver->spare_scene, chiaro_scene_free);
    }
  if (! surface && solver->spare->len == 0)
    {
      g_ptr_array_extend_and_steal (solver->spare, g_steal_pointer (&last));
      solver->spare_scene = g_steal_pointer (&last_scene);
    }

  return surface;
}

static ChiaroSurface *
keep (ChiaroSolver *solver, ChiaroSurface *surface)
{
  chiaro_surface_unref (solver->surface);
  solver->surface = surface ? chiaro_surface_ref (surface) : NULL;

  return surface;
}

ChiaroSurface *
chiaro_solver_start (ChiaroSolver        *solver,
                     const ChiaroScene   *scene,
                     double               detail,
                     const ChiaroMonitor *monitor,
                     GError             **error)
{
  return keep (solver, start (solver, scene,
                              (ChiaroSolveJob) { detail, monitor, .is_progressive = TRUE }, error));
}

gboolean
chiaro_solver_is_finished (const ChiaroSolver *solver)
{
  for (guint i = 0; solver->surface && i < solver->results->len; i++)
    {
      const Result *result = solver->results->pdata[i];

      if (result && result->surface && result->job.unfinished)
        return FALSE;
    }

  return TRUE;
}

void
chiaro_solver_expect_empty_objects (ChiaroSolver *solver)
{
  solver->is_for_editor = TRUE;
}

ChiaroSurface *
chiaro_solver_ref_part (const ChiaroSolver *solver, int number)
{
  const Result *result = solver->surface ? solver->results->pdata[number] : NULL;

  return result && result->surface ? chiaro_surface_ref (result->surface) : NULL;
}

ChiaroSurface *
chiaro_solver_refine (ChiaroSolver *solver, const ChiaroMonitor *monitor, GError **error)
{
  g_autoptr (ChiaroWatchdog) watchdog = chiaro_watchdog_new (&monitor, INFINITY, error);

  g_return_val_if_fail (solver->surface, NULL);

  if (chiaro_solver_is_finished (solver))
    return chiaro_surface_ref (solver->surface);

  for (guint i = 0, n = solver->results->len; i < n; i++)
    {
      Result                   *result = solver->results->pdata[i];
      g_autoptr (ChiaroSurface) rough = result && result->job.unfinished ? result->surface : NULL;

      if (! rough)
        continue;

      result->job.monitor = CHIARO_SUB_MONITOR (monitor, (double) i / n, (i + 1.0) / n);
      result->surface = result->class->refine (&result->job, &result->error);
      if (! result->surface)
        break;
      if (rough->matting)
        chiaro_surface_set_matting (result->surface, rough->matting);
    }

  return keep (solver, gather (solver, error));
}

ChiaroSurface *
chiaro_scene_solve (const ChiaroScene   *scene,
                    double               detail,
                    const ChiaroMonitor *monitor,
                    GError             **error)
{
  g_autoptr (ChiaroSolver) solver = chiaro_solver_new ();

  return start (solver, scene, (ChiaroSolveJob) { detail, monitor, .is_progressive = FALSE },
                error);
}

ChiaroSurface *
chiaro_solver_start_on (ChiaroSolver        *solver,
                        const ChiaroScene   *scene,
                        int                  full,
                        const ChiaroMonitor *monitor,
                        GError             **error)
{
  ChiaroSolveJob job = { 1, monitor, .is_progressive = TRUE, .backdrop_alpha = full };

  return keep (solver, start (solver, scene, job, error));
}

ChiaroSurface *
chiaro_scene_approximate (const ChiaroScene *scene, const ChiaroMask *alpha, int full)
{
  const ChiaroObject *object = chiaro_scene_get_first (scene);
  const ChiaroModeClass *class = chiaro_object_get_class (object);

  return class->approximate ? class->approximate (object, alpha, full) : NULL;
}

int
chiaro_scene_measure_margin (const ChiaroScene *scene, int width, int height)
{
  const ChiaroObject *object = chiaro_scene_get_first (scene);
  const ChiaroModeClass *class = chiaro_object_get_class (object);

  return class->measure_margin ? class->measure_margin (object, width, height) : 0;
}
