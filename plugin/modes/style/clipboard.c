#include "plugin/modes/style/clipboard.h"

#include "binding/config.h"
#include "plugin/image/items.h"
#include "plugin/image/links.h"
#include "plugin/layers/replace.h"
#include "plugin/layers/result.h"
#include "plugin/layers/stored.h"
#include "plugin/request/compose.h"
#include "plugin/request/delivery.h"
#include "plugin/request/hiding.h"
#include "plugin/request/live.h"
#include "ui/question.h"

/* A scene with no shapes, after a byte that says whether it was a filter's. */
#define PARASITE "chiaro-copied-style"

/* One layer that is to be made or replaced. */
typedef struct
{
  ChiaroRequest request;
  ChiaroInputs  inputs;
  ChiaroScene  *scene;
} Job;

/* The topmost object with a style in the layer's stored scene, alone and without shapes; or NULL.
 */
static ChiaroScene *
read_stored (GimpLayer *layer)
{
  g_autoptr (ChiaroRecord) record =
      chiaro_layer_has_record (layer) ? chiaro_layer_read_record (layer, NULL, NULL) : NULL;
  const ChiaroScene *stored = record ? record->scenes->pdata[0] : NULL;

  for (int i = stored ? chiaro_scene_count_objects (stored) : 0; i-- > 0;)
    {
      const ChiaroObject *object = chiaro_scene_get_object (stored, i);
      ChiaroScene        *look = chiaro_object_get_style (object) ? chiaro_scene_new (1, 1) : NULL;

      if (! look)
        continue;

      *chiaro_scene_get_settings (look) = *chiaro_object_get_settings (object);
      chiaro_object_set_style (chiaro_scene_get_object (look, 0), chiaro_object_get_style (object));
      return look;
    }

  return NULL;
}

/* The topmost visible layer with a style that was made from this one, or else the layer itself. */
static GimpLayer *
find_shown (GimpImage *image, GimpLayer *layer)
{
  g_autoptr (GPtrArray) all = chiaro_image_list_layers (image);

  for (guint i = 0; i < all->len; i++)
    {
      g_autoptr (ChiaroScene) look =
          gimp_item_get_visible (all->pdata[i]) &&
                  chiaro_layer_is_made_from (all->pdata[i], GIMP_ITEM (layer))
              ? read_stored (all->pdata[i])
              : NULL;

      if (look)
        return all->pdata[i];
    }

  return layer;
}

gboolean
chiaro_clipboard_copy (const ChiaroRequest *request, GError **error)
{
  g_autoptr (GPtrArray) layers = chiaro_request_list_chosen (request);

  for (guint i = 0; i < layers->len; i++)
    {
      g_autoptr (ChiaroScene) live = chiaro_live_read (layers->pdata[i], CHIARO_MODE_STYLE);
      g_autoptr (ChiaroScene) stored =
          live ? NULL : read_stored (find_shown (request->image, layers->pdata[i]));
      g_autofree char *json = live || stored ? chiaro_scene_to_json (live ? live : stored) : NULL;
      g_autofree char *text = g_strconcat (live ? "1" : "0", json, NULL);
      GimpParasite *parasite = json ? gimp_parasite_new (PARASITE, 0, strlen (text), text) : NULL;

      if (! parasite)
        continue;

      gimp_attach_parasite (parasite);
      gimp_parasite_free (parasite);
      return TRUE;
    }

  return chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("Select a layer that has a Chiaro style."));
}

static ChiaroScene *
read_copied (gboolean *is_live, GError **error)
{
  GimpParasite           *parasite = gimp_get_parasite (PARASITE);
  guint32                 size = 0;
  const char             *text = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  g_autoptr (ChiaroScene) look =
      size > 1 ? chiaro_scene_from_json (text + 1, size - 1, NULL) : NULL;

  *is_live = size > 1 && *text == '1';
  g_clear_pointer (&parasite, gimp_parasite_free);
  if (look && chiaro_object_get_style (chiaro_scene_get_first (look)))
    return g_steal_pointer (&look);

  chiaro_fail (
      error, CHIARO_ERROR_EMPTY,
      _ ("No style has been copied. Select a layer that has one, and choose Copy Chiaro Style."));
  return NULL;
}

static void
free_job (gpointer data)
{
  Job *job = data;

  g_ptr_array_unref (job->request.layers);
  chiaro_inputs_clear (&job->inputs);
  chiaro_scene_free (job->scene);
  g_free (job);
}

/* The object of the layer that is to be replaced, in the style mode. */
static ChiaroObject *
reopen (Job *job, GError **error)
{
  GimpLayer               *layer = job->request.replaced;
  gboolean                 is_painted = FALSE;
  g_autofree char         *name = gimp_item_get_name (GIMP_ITEM (layer));
  g_autoptr (ChiaroRecord) record =
      chiaro_layer_open_record (layer, job->inputs.cache, &is_painted, error);
  ChiaroObject *draft;

  if (! record)
    return NULL;
  if (! chiaro_scene_is_plain (record->scenes->pdata[0]))
    {
      chiaro_fail (error, CHIARO_ERROR_INVALID,
                   _ ("The layer has several objects. Give one of them a style in the dialog."));
      return NULL;
    }
  if (is_painted && ! job->request.is_from_user)
    {
      chiaro_fail (error, CHIARO_ERROR_INVALID,
                   _ ("The layer has been painted on or changed since Chiaro made it."));
      return NULL;
    }
  if (is_painted && chiaro_ask_to_replace (NULL, name, NULL) != CHIARO_ANSWER_REPLACE)
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "");
      return NULL;
    }

  draft = chiaro_object_copy (chiaro_scene_get_first (record->scenes->pdata[0]));
  chiaro_object_get_settings (draft)->mode = CHIARO_MODE_STYLE;
  g_ptr_array_set_size (record->scenes, 0);
  chiaro_record_free (job->inputs.record);
  job->inputs.n_stored = record->origins->len;
  job->inputs.record = g_steal_pointer (&record);

  return draft;
}

/* A layer that is replaced leaves its sources as the user has set them. */
static void
choose_hiding (const Job *job)
{
  chiaro_config_set_switch (job->request.config, CHIARO_MODE_STYLE, "hide-source",
                            ! job->request.replaced);
}

static gboolean
prepare (Job *job, GError **error)
{
  const ChiaroRequest     *request = &job->request;
  g_autoptr (ChiaroObject) draft =
      request->replaced ? reopen (job, error)
                        : chiaro_inputs_start_draft (&job->inputs, request, NULL, error);
  ChiaroObject *object = draft ? chiaro_compose_object (request, &job->inputs, draft, error) : NULL;
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (GPtrArray)     toggled = NULL;

  if (! object)
    return FALSE;

  job->scene = chiaro_scene_new_take (object);
  choose_hiding (job);
  toggled = chiaro_hiding_list_toggled (request, &job->inputs, job->scene);
  g_ptr_array_add (job->inputs.record->scenes, job->scene);
  surface = chiaro_result_solve (request->image, job->inputs.record, job->inputs.cache, error);
  g_ptr_array_steal_index (job->inputs.record->scenes, 0);

  return surface && chiaro_hiding_check (toggled, error) &&
         (! request->replaced || chiaro_layer_check_locks (request->replaced, surface, error));
}

static gboolean
add_job (GPtrArray *jobs, const ChiaroRequest *request, GimpLayer *layer, GError **error)
{
  Job *job = g_memdup2 (
      &(Job) { .request = *request, .inputs = chiaro_inputs_make (request->image) }, sizeof (Job));
  g_autofree char *name = gimp_item_get_name (GIMP_ITEM (layer));

  job->request.layers = g_ptr_array_new ();
  g_ptr_array_add (job->request.layers, layer);
  job->request.replaced = chiaro_layer_has_record (layer) ? layer : NULL;
  g_ptr_array_add (jobs, job);
  if (prepare (job, error))
    return TRUE;

  g_prefix_error (error, _ ("“%s”: "), name);
  return FALSE;
}

/* Sorts the request's layers into those that get a filter, and jobs. */
static gboolean
plan (const ChiaroRequest *request,
      gboolean             is_live,
      GPtrArray           *filtered,
      GPtrArray           *jobs,
      GError             **error)
{
  g_autoptr (GPtrArray) layers = chiaro_request_list_chosen (request), seen = g_ptr_array_new ();

  if (layers->len == 0)
    return chiaro_fail (error, CHIARO_ERROR_EMPTY,
                        _ ("No layer is selected. Select one in the Layers dock."));

  for (guint i = 0; i < layers->len; i++)
    {
      g_autoptr (ChiaroScene) live = chiaro_live_read (layers->pdata[i], CHIARO_MODE_STYLE);
      GimpLayer *layer = live ? layers->pdata[i] : find_shown (request->image, layers->pdata[i]);

      if (g_ptr_array_find (seen, layer, NULL))
        continue;

      g_ptr_array_add (seen, layer);
      if (live || (is_live && ! chiaro_layer_has_record (layer)))
        g_ptr_array_add (filtered, layer);
      else if (! add_job (jobs, request, layer, error))
        return FALSE;
    }

  return filtered->len == 0 || chiaro_live_check_layers (filtered, CHIARO_MODE_STYLE, error);
}

GPtrArray *
chiaro_clipboard_paste (const ChiaroRequest *request, GError **error)
{
  gboolean                is_live, is_done;
  g_autoptr (ChiaroScene) look = read_copied (&is_live, error);
  g_autoptr (GPtrArray)   shown = g_ptr_array_new (),
                        jobs = g_ptr_array_new_with_free_func (free_job);

  if (! look)
    return NULL;

  chiaro_config_write_object (request->config, FALSE, chiaro_scene_get_first (look));
  g_object_set (request->config, "source", "layers", NULL);
  if (! plan (request, is_live, shown, jobs, error))
    return NULL;

  gimp_image_undo_group_start (request->image);
  is_done = shown->len == 0 ||
            chiaro_live_set (request->image, shown, chiaro_scene_get_first (look), error);
  for (guint i = 0; is_done && i < jobs->len; i++)
    {
      Job       *job = jobs->pdata[i];
      GimpLayer *layer;

      choose_hiding (job);
      layer = chiaro_deliver (&job->request, &job->inputs,
                              (ChiaroDelivery) { .scene = g_steal_pointer (&job->scene) }, error);
      g_ptr_array_add (shown, layer);
      is_done = layer != NULL;
    }
  gimp_image_undo_group_end (request->image);

  return is_done ? g_steal_pointer (&shown) : NULL;
}
