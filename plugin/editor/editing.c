#include "plugin/editor/editing.h"

#include "plugin/editor/host.h"
#include "plugin/editor/new-source.h"
#include "plugin/image/items.h"
#include "plugin/layers/stored.h"
#include "plugin/request/arguments.h"
#include "plugin/request/delivery.h"
#include "plugin/request/live.h"
#include "ui/dialog.h"
#include "ui/question.h"

/* What the dialog opens with. */
typedef struct
{
  GimpLayer *layer; /* that was reopened, or NULL */
  gboolean   is_painted;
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
  const char *source = record ? chiaro_new_source_find (request, record, &path_name) : NULL;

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

  /* Reset, and saved settings, bring another image's mark. */
  chiaro_last_values_claim (request->config, request->image);
  gimp_progress_init (_ ("Shading"));
  if (! scene || ! chiaro_image_check (request->image, error))
    return NULL;
  if (chiaro_live_is_wanted (request->config))
    return chiaro_live_apply (request, inputs, scene, error);

  return chiaro_deliver (request, inputs,
                         (ChiaroDelivery) { chiaro_scene_copy (scene),
                                            chiaro_document_list_other_modes (document), NULL },
                         error);
}

static GimpLayer *
edit (const ChiaroRequest *request, ChiaroInputs *inputs, const Opening *opening, GError **error)
{
  gboolean      offers_filter = ! opening->layer && chiaro_live_is_installed ();
  GimpDrawable *backdrop = chiaro_live_reopen (request, inputs, offers_filter, opening->scenes);
  g_autoptr (ChiaroImageHost) host =
      chiaro_image_host_new (request, inputs, opening->layer, backdrop);
  g_autoptr (ChiaroDocument) document = NULL;
  gboolean                   accepted;

  host->host.is_painted = opening->is_painted;
  host->host.offers_filter = offers_filter;
  document = chiaro_document_new (G_OBJECT (request->config), &host->host, opening->scenes);

  chiaro_image_cache_limit_time (inputs->cache, TRUE);
  accepted = chiaro_dialog_run (gimp_procedure_config_get_procedure (request->config), document);
  chiaro_image_cache_limit_time (inputs->cache, FALSE);

  return accepted || cancel (error)
             ? finish (chiaro_image_host_get_request (host), inputs, document, error)
             : NULL;
}

GimpLayer *
chiaro_editing_run (const ChiaroRequest *request, GError **error)
{
  g_auto (ChiaroInputs) inputs = chiaro_inputs_make (request->image);
  g_autoptr (GPtrArray) scenes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_scene_free);
  GimpLayer *selected = find_layer_to_reopen (request), *layer = NULL;
  Opening    opening = { .layer = selected, .scenes = scenes };

  if (! selected || reopen (request, &inputs, &opening, error))
    layer = edit (request, &inputs, &opening, error);

  /* The answer to the question set the source, for this run only. */
  if (selected && ! opening.layer)
    g_object_set (request->config, "source", "auto", NULL);

  return layer;
}
