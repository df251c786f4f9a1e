#include "plugin/layers/update.h"

#include "plugin/image/items.h"
#include "plugin/layers/replace.h"
#include "plugin/layers/result.h"
#include "plugin/layers/stored.h"
#include "plugin/sources/source.h"
#include "ui/question.h"

typedef struct
{
  GimpLayer        *layer;
  ChiaroImageCache *cache;
  ChiaroRecord     *record;
  ChiaroSurface    *surface;
  ChiaroOpening     opening;
} Job;

static void
clear_job (gpointer data)
{
  Job *job = data;

  chiaro_image_cache_free (job->cache);
  chiaro_record_free (job->record);
  chiaro_surface_unref (job->surface);
  g_string_free (job->opening.notices, TRUE);
}

/* After retyping, the user has the text layer selected, and means all. */
static GPtrArray *
choose_layers (GimpImage *image, GimpDrawable **drawables, gboolean is_from_user, GError **error)
{
  g_autoptr (GPtrArray) chosen = chiaro_drawables_get_layers (image, drawables, error);
  gboolean              is_given = drawables && drawables[0];
  g_autoptr (GPtrArray) layers =
      chosen ? chiaro_image_list_results (image, is_given ? chosen : NULL) : NULL;

  if (layers && layers->len == 0 && is_given && is_from_user)
    return choose_layers (image, NULL, TRUE, error);
  if (! layers || layers->len > 0 || ! (is_given || is_from_user))
    return g_steal_pointer (&layers);

  chiaro_fail (error, CHIARO_ERROR_EMPTY, "%s",
               is_given ? _ ("None of the drawables is a layer that Chiaro made.")
                        : _ ("The image has no layer that Chiaro made."));
  return NULL;
}

/* Drops the jobs whose painting the user wants to keep. */
static gboolean
settle_painted (GArray *jobs, gboolean may_ask, GError **error)
{
  for (guint i = jobs->len; i-- > 0;)
    {
      const Job       *job = &g_array_index (jobs, Job, i);
      g_autofree char *name = gimp_item_get_name (GIMP_ITEM (job->layer));
      ChiaroAnswer     answer;

      if (! job->opening.is_painted)
        continue;
      if (! may_ask)
        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            _ ("“%s” has been painted on or changed since Chiaro made it. Set "
                               "overwrite to replace its pixels anyway."),
                            name);

      answer = chiaro_ask_to_replace (NULL, name, jobs->len > 1 ? _ ("_Skip This Layer") : NULL);
      if (answer == CHIARO_ANSWER_OTHER)
        g_array_remove_index (jobs, i);
      if (answer == CHIARO_ANSWER_CANCEL)
        {
          g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "");
          return FALSE;
        }
    }

  return TRUE;
}

static gboolean
reads_pixels (const ChiaroRecord *record)
{
  for (guint i = 0; i < record->origins->len; i++)
    if (g_array_index (record->origins, ChiaroOrigin, i).kind == CHIARO_ORIGIN_PIXELS)
      return TRUE;

  return record->pictures->len > 0;
}

/* A layer that the scene shades or traces may just have been updated. */
static gboolean
finish (Job *job, GimpImage *image, gboolean is_first, GError **error)
{
  if (! is_first && reads_pixels (job->record))
    {
      g_auto (ChiaroSources) sources = { 0 };

      if (! chiaro_source_read_again (image, job->record->origins, &sources, error))
        return FALSE;

      chiaro_record_follow_sources (job->record, sources);
      chiaro_image_cache_refresh (job->cache);
      chiaro_surface_unref (job->surface);
      job->surface = chiaro_result_solve (image, job->record, job->cache, error);
    }

  return job->surface &&
         chiaro_result_replace (job->layer, job->record, job->cache, job->surface, error);
}

static void
tell_notices (const GArray *jobs)
{
  g_autoptr (GString) all = g_string_new (NULL);

  for (guint i = 0; i < jobs->len; i++)
    {
      const GString *notices = g_array_index (jobs, Job, i).opening.notices;

      if (notices->len > 0)
        g_string_append_printf (all, "%s%s", all->len > 0 ? "\n" : "", notices->str);
    }
  if (all->len > 0)
    gimp_message (all->str);
}

GPtrArray *
chiaro_update_run (GimpImage     *image,
                   GimpDrawable **drawables,
                   GimpPath      *path,
                   GimpRunMode    run_mode,
                   gboolean       overwrite,
                   GError       **error)
{
  gboolean              is_from_user = run_mode != GIMP_RUN_NONINTERACTIVE, succeeded = TRUE;
  g_autoptr (GPtrArray) layers = choose_layers (image, drawables, is_from_user, error);
  g_autoptr (GArray)    jobs = g_array_new (FALSE, FALSE, sizeof (Job));
  g_autoptr (GPtrArray) named = g_ptr_array_new ();

  /* What the user has selected says nothing about sources. */
  for (GimpDrawable **drawable = drawables; ! is_from_user && drawable && *drawable; drawable++)
    g_ptr_array_add (named, *drawable);
  if (path)
    g_ptr_array_add (named, path);

  g_array_set_clear_func (jobs, clear_job);
  for (guint i = 0; layers && succeeded && i < layers->len; i++)
    {
      Job job = { layers->pdata[i], chiaro_image_cache_new (image),
                  .opening = { { is_from_user, named }, g_string_new (NULL), FALSE } };

      job.record = chiaro_layer_open_record_with (job.layer, job.cache, &job.opening, error);
      job.surface = job.record ? chiaro_result_solve (image, job.record, job.cache, error) : NULL;
      succeeded = (job.surface && chiaro_layer_check_locks (job.layer, job.surface, error)) ||
                  chiaro_layer_blame (job.layer, error);
      g_array_append_val (jobs, job);
    }
  if (! layers || ! succeeded || (! overwrite && ! settle_painted (jobs, is_from_user, error)))
    return NULL;

  g_ptr_array_set_size (layers, 0);
  gimp_image_undo_group_start (image);
  for (guint i = 0; succeeded && i < jobs->len; i++)
    {
      Job *job = &g_array_index (jobs, Job, i);

      succeeded = finish (job, image, i == 0, error) || chiaro_layer_blame (job->layer, error);
      g_ptr_array_add (layers, job->layer);
    }
  gimp_image_undo_group_end (image);
  if (succeeded)
    tell_notices (jobs);

  return succeeded ? g_steal_pointer (&layers) : NULL;
}
