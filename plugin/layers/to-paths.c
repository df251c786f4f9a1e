#include "plugin/layers/to-paths.h"

#include "plugin/image/digest.h"
#include "plugin/image/items.h"
#include "plugin/layers/stored.h"

typedef struct
{
  GimpLayer        *layer;
  ChiaroImageCache *cache;
  ChiaroRecord     *record;
  gboolean          is_painted;
  GPtrArray        *origins; /* those of the record that are to be paths */
} Job;

static void
clear_job (gpointer data)
{
  Job *job = data;

  chiaro_image_cache_free (job->cache);
  chiaro_record_free (job->record);
  g_clear_pointer (&job->origins, g_ptr_array_unref);
}

static GPtrArray *
choose_layers (GimpImage *image, GimpDrawable **drawables, GError **error)
{
  g_autofree GimpLayer **selected = gimp_image_get_selected_layers (image);
  g_autoptr (GPtrArray)  chosen = chiaro_drawables_get_layers (
      image, drawables && drawables[0] ? drawables : (GimpDrawable **) selected, error);
  g_autoptr (GPtrArray) layers = chosen ? chiaro_image_list_results (image, chosen) : NULL;

  if (! layers || layers->len > 0)
    return g_steal_pointer (&layers);

  chiaro_fail (error, CHIARO_ERROR_EMPTY,
               _ ("None of these is a layer that Chiaro made. Select one in the Layers dock."));
  return NULL;
}

static gboolean
prepare (Job *job, gboolean may_ask, GError **error)
{
  g_autoptr (GString) notices = g_string_new (NULL);
  ChiaroOpening       opening = { .tie_break.may_ask = may_ask, .notices = notices };
  g_autofree char    *name = gimp_item_get_name (GIMP_ITEM (job->layer));

  job->record = chiaro_layer_open_record_with (job->layer, job->cache, &opening, error);
  if (! job->record)
    return chiaro_layer_blame (job->layer, error);

  job->is_painted = opening.is_painted;
  job->origins = chiaro_record_give_paths (job->record, name);
  return TRUE;
}

static gboolean
lacks_paths (const Job *job)
{
  for (guint i = 0; i < job->origins->len; i++)
    if (((ChiaroOrigin *) job->origins->pdata[i])->item.tattoo == 0)
      return TRUE;

  return FALSE;
}

/* It is visible, since GIMP may otherwise save it in a form that has no room for its link. */
static void
add_path (GimpImage *image, const ChiaroRecord *record, ChiaroOrigin *origin)
{
  GimpPath *path = gimp_path_new (image, origin->item.name);
  GArray   *anchors;
  gboolean  closed;

  for (guint s = 0; (anchors = chiaro_record_list_anchors (record, origin, s, &closed)); s++)
    {
      gimp_path_stroke_new_from_points (path, GIMP_PATH_STROKE_TYPE_BEZIER,
                                        6 * (gsize) anchors->len, (const double *) anchors->data,
                                        closed);
      g_array_unref (anchors);
    }
  gimp_item_set_visible (GIMP_ITEM (path), TRUE);
  gimp_image_insert_path (image, path, NULL, 0);
  chiaro_item_describe (&origin->item, GIMP_ITEM (path));
}

/* A layer that was painted on gets a digest that fits no pixels, and so is still asked about. */
static void
add_paths (GimpImage *image, const Job *job)
{
  for (guint i = 0; i < job->origins->len; i++)
    if (((ChiaroOrigin *) job->origins->pdata[i])->item.tattoo == 0)
      add_path (image, job->record, job->origins->pdata[i]);

  chiaro_layer_store_record (job->layer, job->record, job->cache,
                             job->is_painted ? g_strdup ("painted")
                                             : chiaro_pixels_digest (GIMP_DRAWABLE (job->layer)));
}

static void
add_all_paths (GimpImage *image, const GArray *jobs)
{
  g_autofree GimpPath **selected = gimp_image_get_selected_paths (image);

  gimp_image_undo_group_start (image);
  gimp_image_freeze_paths (image);
  for (guint i = 0; i < jobs->len; i++)
    if (lacks_paths (&g_array_index (jobs, Job, i)))
      add_paths (image, &g_array_index (jobs, Job, i));
  gimp_image_thaw_paths (image);

  /* GIMP cannot be told to select none. */
  if (selected && selected[0])
    gimp_image_set_selected_paths (image, (const GimpPath **) selected);
  gimp_image_undo_group_end (image);
}

/* Layers may share a path. */
static GPtrArray *
list_paths (GimpImage *image, const GArray *jobs)
{
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);
  GPtrArray             *paths = g_ptr_array_new ();

  for (const Job *job = (Job *) jobs->data; job < (Job *) jobs->data + jobs->len; job++)
    for (guint i = 0; i < job->origins->len; i++)
      {
        GimpItem *path =
            chiaro_item_find (image, &((ChiaroOrigin *) job->origins->pdata[i])->item, TRUE);

        if (path && g_hash_table_add (listed, path))
          g_ptr_array_add (paths, path);
      }

  return paths;
}

GPtrArray *
chiaro_to_paths_run (GimpImage     *image,
                     GimpDrawable **drawables,
                     GimpRunMode    run_mode,
                     GError       **error)
{
  g_autoptr (GPtrArray) layers = choose_layers (image, drawables, error);
  g_autoptr (GArray)    jobs = g_array_new (FALSE, FALSE, sizeof (Job));
  gboolean              has_work = FALSE;

  if (! layers)
    return NULL;

  g_array_set_clear_func (jobs, clear_job);
  for (guint i = 0; i < layers->len; i++)
    {
      Job job = { .layer = layers->pdata[i], .cache = chiaro_image_cache_new (image) };

      g_array_append_val (jobs, job);
      if (! prepare (&g_array_index (jobs, Job, i), run_mode != GIMP_RUN_NONINTERACTIVE, error))
        return NULL;
      has_work |= lacks_paths (&g_array_index (jobs, Job, i));
    }

  if (has_work)
    add_all_paths (image, jobs);
  return list_paths (image, jobs);
}
