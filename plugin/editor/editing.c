#include "plugin/editor/editing.h"

#include "plugin/editor/host.h"
#include "plugin/editor/recovery.h"
#include "plugin/image/items.h"
#include "plugin/layers/stored.h"
#include "plugin/request/arguments.h"
#include "plugin/request/delivery.h"
#include "plugin/request/hiding.h"
#include "plugin/request/live.h"
#include "plugin/sources/editable.h"
#include "ui/dialog.h"
#include "ui/question.h"

/* In px. Chosen: how far the box round a traced outline may be from its selection's bounds. */
#define SAME_BOUNDS 3

/* What the dialog opens with. */
typedef struct
{
  GimpLayer *layer; /* that was reopened, or NULL */
  gboolean   is_painted, is_recovered;
  GPtrArray *scenes; /* as for chiaro_document_new() */
} Opening;

static GimpLayer *
find_layer_to_reopen (const ChiaroRequest *request)
{
  g_autoptr (GimpPath) path = NULL;

  g_object_get (request->config, "path", &path, NULL);
  return ! path && request->layers->len == 1 && chiaro_layer_has_record (request->layers->pdata[0])
             ? request->layers->pdata[0]
             : NULL;
}

/* GIMP counts tattoos up. */
static gboolean
is_newer_than_all_results (GimpImage *image, GimpItem *path)
{
  g_autoptr (GPtrArray) layers = chiaro_image_list_layers (image);
  guint                 tattoo = gimp_item_get_tattoo (path);

  for (guint i = 0; i < layers->len; i++)
    if (gimp_item_get_tattoo (layers->pdata[i]) > tattoo &&
        chiaro_layer_has_record (layers->pdata[i]))
      return FALSE;

  return TRUE;
}

static gboolean
came_from_selection (const ChiaroRecord *record)
{
  return record->origins->len > 0 &&
         g_array_index (record->origins, ChiaroOrigin, 0).kind == CHIARO_ORIGIN_SELECTION;
}

static gboolean
is_source_path (GimpImage *image, ChiaroRecord *record, GimpItem *path)
{
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      GimpItem *item = chiaro_item_find (image, &origin->item, origin->kind == CHIARO_ORIGIN_PATH);

      if (item == path || (GIMP_IS_LAYER (item) &&
                           chiaro_layer_get_filled_path (GIMP_LAYER (item)) == GIMP_PATH (path)))
        return TRUE;
    }

  return FALSE;
}

static gboolean
has_strokes (GimpPath *path)
{
  gsize n_strokes = 0;

  g_free (gimp_path_get_strokes (path, &n_strokes));
  return n_strokes > 0;
}

static gboolean
has_new_selection (GimpImage *image, const ChiaroRecord *record)
{
  gboolean  is_selected = FALSE;
  int       x0, y0, x1, y1;
  ChiaroBox bounds;

  if (! gimp_selection_bounds (image, &is_selected, &x0, &y0, &x1, &y1) || ! is_selected)
    return FALSE;

  bounds = (ChiaroBox) { x0, y0, x1, y1 };
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroBox hull = chiaro_shape_hull (g_array_index (record->origins, ChiaroOrigin, i).outline);

      if (chiaro_box_holds (chiaro_box_grow (bounds, SAME_BOUNDS), hull) &&
          chiaro_box_holds (chiaro_box_grow (hull, SAME_BOUNDS), bounds))
        return FALSE;
    }

  return TRUE;
}

/* The user may have drawn or selected something else to be shaded. Returns the value of "source"
 * that would take it, or NULL. `name` gets the first path's, and stays as it is for the selection.
 *
 * An image nearly always has some path selected. So in the layer's own mode, only one that has just
 * been drawn counts. */
static const char *
find_new_source (const ChiaroRequest *request, ChiaroRecord *record, char **name)
{
  g_autofree GimpPath **paths = gimp_image_get_selected_paths (request->image);
  const ChiaroSettings *settings = chiaro_scene_get_settings (record->scenes->pdata[0]);
  gboolean              is_other_mode =
      gimp_procedure_config_get_choice_id (request->config, "mode") != (int) settings->mode;

  for (GimpPath **path = paths; path && *path; path++)
    if (has_strokes (*path) && ! is_source_path (request->image, record, GIMP_ITEM (*path)) &&
        (is_other_mode || is_newer_than_all_results (request->image, GIMP_ITEM (*path))))
      {
        *name = gimp_item_get_name (GIMP_ITEM (*path));
        return "auto";
      }

  return (is_other_mode || came_from_selection (record)) &&
                 has_new_selection (request->image, record)
             ? "selection"
             : NULL;
}

static gboolean
cancel (GError **error)
{
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "");
  return FALSE;
}

static void
take_record (const ChiaroRequest *request,
             ChiaroInputs        *inputs,
             ChiaroRecord        *record,
             GPtrArray           *scenes)
{
  const char *property = chiaro_mode_property (
      request->config, chiaro_scene_get_settings (record->scenes->pdata[0])->mode, "gradient");

  chiaro_record_free (inputs->record);
  inputs->record = record;
  inputs->n_stored = record->origins->len;
  while (record->scenes->len > 0)
    g_ptr_array_add (scenes, g_ptr_array_steal_index (record->scenes, 0));

  if (property && record->gradient && gimp_gradient_get_by_name (record->gradient))
    g_object_set (request->config, property, gimp_gradient_get_by_name (record->gradient), NULL);
}

/* Unless the user would rather shade something new, which leaves the opening without its layer. */
static gboolean
reopen (const ChiaroRequest *request, ChiaroInputs *inputs, Opening *opening, GError **error)
{
  g_autofree char *name = gimp_item_get_name (GIMP_ITEM (opening->layer)), *path_name = NULL;
  g_autoptr (ChiaroRecord) record =
      chiaro_layer_open_record (opening->layer, inputs->cache, &opening->is_painted, error);
  const char *source = record ? find_new_source (request, record, &path_name) : NULL;

  if (! record)
    {
      g_prefix_error (error, _ ("“%s”: "), name);
      return FALSE;
    }

  switch (source ? chiaro_ask_to_edit (name, path_name) : CHIARO_ANSWER_REPLACE)
    {
    case CHIARO_ANSWER_REPLACE:
      take_record (request, inputs, g_steal_pointer (&record), opening->scenes);
      return TRUE;

    case CHIARO_ANSWER_OTHER:
      opening->layer = NULL;
      chiaro_last_values_forget (request->config);
      g_object_set (request->config, "source", source, NULL);
      return TRUE;

    default:
      return cancel (error);
    }
}

/* Sets `is_recovered` if a crash left work, and the user wants it. */
static gboolean
recover (const ChiaroRequest *request, ChiaroInputs *inputs, Opening *opening, GError **error)
{
  GimpLayer               *layer = NULL;
  g_autoptr (ChiaroRecord) record = chiaro_recovery_find (request->image, &layer);
  ChiaroAnswer             answer = record ? chiaro_ask_to_recover () : CHIARO_ANSWER_OTHER;

  if (record && answer == CHIARO_ANSWER_OTHER)
    chiaro_recovery_keep (request->image, inputs, NULL, NULL);
  if (answer != CHIARO_ANSWER_REPLACE)
    return answer == CHIARO_ANSWER_OTHER || cancel (error);

  /* Only to learn whether the layer has been painted on. */
  if (layer)
    chiaro_record_free (
        chiaro_layer_open_record (layer, inputs->cache, &opening->is_painted, NULL));

  opening->layer = layer;
  opening->is_recovered = TRUE;
  chiaro_image_cache_restore (inputs->cache, record);
  take_record (request, inputs, g_steal_pointer (&record), opening->scenes);

  return TRUE;
}

/* The user may have edited the image meanwhile, but gets what the preview showed, unless the layer
 * that it shaded is gone. */
static const ChiaroScene *
choose_scene (GimpImage *image, ChiaroDocument *document, GError **error)
{
  const char *base = document->object ? chiaro_object_get_used_base_layer (document->object) : NULL;

  if (! document->scene || (base && ! gimp_image_get_layer_by_name (image, base)))
    {
      chiaro_document_invalidate (document);
      chiaro_document_require_object (document);
    }
  if (! document->scene)
    g_propagate_error (error, g_error_copy (document->error));

  return document->scene;
}

static GimpLayer *
finish (const ChiaroRequest *request,
        ChiaroInputs        *inputs,
        ChiaroDocument      *document,
        GError             **error)
{
  const ChiaroScene *scene = choose_scene (request->image, document, error);
  ChiaroScene       *copy;

  /* Reset, and saved settings, bring another image's mark. */
  chiaro_last_values_claim (request->config, request->image);
  gimp_progress_init (_ ("Shading"));
  if (! scene || ! chiaro_image_check (request->image, error))
    return NULL;
  if (chiaro_live_is_wanted (request->config))
    return chiaro_live_apply (request, inputs, scene, error);

  copy = chiaro_scene_copy (scene);
  chiaro_scene_drop_empty (copy);
  return chiaro_deliver (
      request, inputs, (ChiaroDelivery) { copy, chiaro_document_list_other_modes (document), NULL },
      error);
}

static GimpLayer *
edit (const ChiaroRequest *request, ChiaroInputs *inputs, const Opening *opening, GError **error)
{
  gboolean offers_filter =
      ! opening->layer && ! opening->is_recovered && chiaro_live_is_installed ();
  GimpDrawable *backdrop = chiaro_live_reopen (request, inputs, offers_filter, opening->scenes);
  g_autoptr (ChiaroImageHost) host =
      chiaro_image_host_new (request, inputs, opening->layer, backdrop);
  g_autoptr (ChiaroDocument) document = NULL;
  gboolean                   accepted, hid_source[CHIARO_N_MODES];
  GimpLayer                 *layer;

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    hid_source[mode] = chiaro_config_get_switch (request->config, mode, "hide-source");
  if (opening->layer)
    chiaro_hiding_reopen (chiaro_image_host_get_request (host), inputs, opening->scenes->pdata[0]);

  host->host.is_painted = opening->is_painted;
  host->host.is_recovered = opening->is_recovered;
  host->host.offers_filter = offers_filter;
  document = chiaro_document_new (G_OBJECT (request->config), &host->host, opening->scenes);

  chiaro_image_cache_limit_time (inputs->cache, TRUE);
  accepted = chiaro_dialog_run (document);
  chiaro_image_cache_limit_time (inputs->cache, FALSE);

  layer = accepted || cancel (error)
              ? finish (chiaro_image_host_get_request (host), inputs, document, error)
              : NULL;

  /* Work that could not be delivered is offered again. */
  if (layer || ! accepted)
    chiaro_recovery_keep (request->image, inputs, NULL, NULL);
  if (opening->layer)
    g_object_set (request->config, CHIARO_HAS_NEW_WORK_VALUES, FALSE, NULL);

  /* How one layer's sources stand is no wish for the next run. */
  for (int mode = 0; opening->layer && mode < CHIARO_N_MODES; mode++)
    chiaro_config_set_switch (request->config, mode, "hide-source", hid_source[mode]);

  return layer;
}

GimpLayer *
chiaro_editing_run (const ChiaroRequest *request, GError **error)
{
  g_auto (ChiaroInputs) inputs = chiaro_inputs_make (request->image);
  g_autoptr (GPtrArray) scenes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_scene_free);
  GimpLayer *selected = find_layer_to_reopen (request), *layer = NULL;
  Opening    opening = { .layer = selected, .scenes = scenes };

  if (recover (request, &inputs, &opening, error) &&
      (opening.is_recovered || ! selected || reopen (request, &inputs, &opening, error)))
    layer = edit (request, &inputs, &opening, error);

  /* The answer to the question set the source, for this run only. */
  if (selected && ! opening.layer)
    g_object_set (request->config, "source", "auto", NULL);

  return layer;
}
