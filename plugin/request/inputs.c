#include "plugin/request/inputs.h"

#include "plugin/image/items.h"
#include "plugin/layers/layer.h"
#include "plugin/request/values.h"
#include "plugin/sources/source.h"

ChiaroInputs
chiaro_inputs_make (GimpImage *image)
{
  return (ChiaroInputs) { .record = chiaro_record_new (),
                          .hidden = g_ptr_array_new (),
                          .cache = chiaro_image_cache_new (image) };
}

void
chiaro_inputs_clear (ChiaroInputs *inputs)
{
  chiaro_record_free (inputs->record);
  g_ptr_array_unref (inputs->hidden);
  chiaro_image_cache_free (inputs->cache);
}

static gboolean
needs_no_source (const ChiaroRequest *request, const GError *failure)
{
  ChiaroMode mode = chiaro_config_get_mode (request->config);

  return g_error_matches (failure, CHIARO_ERROR, CHIARO_ERROR_EMPTY) &&
         chiaro_config_has (request->config, mode, CHIARO_PARAMETER_DRAWS) &&
         chiaro_config_meets (request->config, mode, "source {auto, none}");
}

static gboolean
add_named_sources (ChiaroRecord        *record,
                   const ChiaroRequest *request,
                   ChiaroObject        *draft,
                   GError             **error)
{
  guint                 first = record->origins->len;
  g_autoptr (GimpPath)  path = NULL;
  g_autoptr (GPtrArray) layers = chiaro_request_list_layers (request);
  GimpDrawable         *under = request->replaced ? chiaro_request_find_base (request) : NULL;
  ChiaroFlatting        flatting = { 0 };
  g_autoptr (GError)    failure = NULL;

  CHIARO_FOR_PARAMETERS (parameter, chiaro_flatting_parameters)
    g_object_get (request->config, parameter->name,
                  G_STRUCT_MEMBER_P (&flatting, parameter->offset), NULL);

  /* A layer cannot be its own source, so the one under it stands in. */
  g_object_get (request->config, "path", &path, NULL);
  if (! chiaro_source_read (request->image,
                            under ? &(GPtrArray) { (gpointer *) &under, 1 } : layers,
                            gimp_procedure_config_get_choice_id (request->config, "source"),
                            flatting, path, record->origins, &failure))
    {
      if (needs_no_source (request, failure))
        return TRUE;

      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }

  chiaro_object_add_origins (draft, record, first, request->is_from_user);

  /* The dialog would show nothing. For a script the surface decides, which may reach farther. */
  return ! request->is_from_user ||
         chiaro_layer_check_place (request->image, chiaro_object_hull (draft), error);
}

ChiaroObject *
chiaro_inputs_start_draft (ChiaroInputs        *inputs,
                           const ChiaroRequest *request,
                           const ChiaroObject  *model,
                           GError             **error)
{
  g_autoptr (ChiaroObject) draft = NULL;

  if (! chiaro_image_check (request->image, error))
    return NULL;

  draft = chiaro_object_new (gimp_image_get_width (request->image),
                             gimp_image_get_height (request->image));
  chiaro_object_get_settings (draft)->mode = chiaro_config_get_mode (request->config);
  if (model)
    chiaro_object_add_origins_of (draft, inputs->record, model, request->is_from_user);

  if ((! model && ! add_named_sources (inputs->record, request, draft, error)) ||
      ! chiaro_arguments_read_gradient (request->config, draft, error) ||
      ! chiaro_config_start_draft (request->config, draft, error))
    return NULL;

  return g_steal_pointer (&draft);
}

GPtrArray *
chiaro_inputs_list_layers (const ChiaroInputs *inputs, GimpImage *image, const ChiaroObject *object)
{
  g_autoptr (GPtrArray) origins = chiaro_object_list_origins (object, inputs->record);
  GPtrArray            *layers = g_ptr_array_new ();

  for (guint i = origins->len; i-- > 0;)
    {
      ChiaroOrigin *origin = origins->pdata[i];
      GimpItem     *layer = origin && origin->kind != CHIARO_ORIGIN_PATH
                                ? chiaro_item_find (image, &origin->item, FALSE)
                                : NULL;

      if (layer)
        g_ptr_array_add (layers, layer);
    }

  return layers;
}

/* Only what came with a reopened layer has been moved with it. */
ChiaroMatrix
chiaro_inputs_get_placement (const ChiaroInputs *inputs, const ChiaroScene *scene)
{
  g_autoptr (GPtrArray) origins =
      chiaro_object_list_origins (chiaro_scene_get_first (scene), inputs->record);
  const ChiaroOrigin *origin = origins->len > 0 ? origins->pdata[0] : NULL;

  return origin && origin - (ChiaroOrigin *) inputs->record->origins->data >= inputs->n_stored
             ? CHIARO_IDENTITY
             : inputs->record->placement;
}
