#include "plugin/request/delivery.h"

#include "plugin/image/items.h"
#include "plugin/layers/layer.h"
#include "plugin/layers/replace.h"
#include "plugin/layers/result.h"
#include "plugin/request/arguments.h"
#include "plugin/request/hiding.h"
#include "plugin/request/values.h"

static char *
name_new_layer (const ChiaroRecord *record, const ChiaroScene *scene)
{
  g_autoptr (GPtrArray) origins =
      chiaro_object_list_origins (chiaro_scene_get_first (scene), record);
  guint               n_more = origins->len - 1;
  const ChiaroOrigin *top = origins->len > 0 ? origins->pdata[n_more] : NULL;
  const char         *kind = chiaro_scene_count_objects (scene) > 1
                                 ? _ ("Scene")
                                 : _ (chiaro_mode_get_info (
                                  chiaro_object_get_settings (chiaro_scene_get_first (scene))->mode)
                                          ->layer_name);

  if (! top)
    return g_strdup (kind);
  if (n_more == 0)
    return g_strdup_printf (C_ ("layer name", "%s: %s"), kind, top->item.name);

  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s: %s and %u more", "%s: %s and %u more", n_more), kind,
      top->item.name, n_more);
}

char *
chiaro_delivery_name_layer (const ChiaroRequest *request,
                            const ChiaroInputs  *inputs,
                            const ChiaroScene   *scene)
{
  return request->replaced && gimp_item_is_valid (GIMP_ITEM (request->replaced))
             ? gimp_item_get_name (GIMP_ITEM (request->replaced))
             : name_new_layer (inputs->record, scene);
}

/* Leaves only the origins that the scenes need. */
static void
complete_record (const ChiaroRequest *request, ChiaroInputs *inputs, ChiaroDelivery delivery)
{
  ChiaroRecord *record = inputs->record;
  GimpGradient *gradient =
      ! delivery.name && chiaro_scene_is_plain (delivery.scene)
          ? chiaro_arguments_find_gradient (request->config,
                                            chiaro_scene_get_settings (delivery.scene)->mode)
          : NULL;

  record->placement = chiaro_inputs_get_placement (inputs, delivery.scene);
  g_free (record->gradient);
  record->gradient = gradient ? gimp_resource_get_name (GIMP_RESOURCE (gradient)) : NULL;
  g_ptr_array_add (record->scenes, delivery.scene);
  if (delivery.drafts)
    g_ptr_array_extend_and_steal (record->scenes, delivery.drafts);
  chiaro_record_drop_unused (record);
}

/* A new layer goes above its sources. Paths have no place among the layers, so their result goes
 * where a new layer would. A copy of a reopened layer goes above that. */
static GPtrArray *
list_below (const ChiaroRequest *request, const ChiaroInputs *inputs, const ChiaroScene *scene)
{
  GPtrArray *below =
      chiaro_inputs_list_layers (inputs, request->image, chiaro_scene_get_first (scene));

  if (below->len == 0 || inputs->n_stored > 0)
    g_ptr_array_extend_and_steal (below, chiaro_request_list_chosen (request));

  return below;
}

static GimpLayer *
add_layer (const ChiaroRequest *request,
           const ChiaroInputs  *inputs,
           ChiaroDelivery       delivery,
           const GPtrArray     *toggled,
           GError             **error)
{
  g_autofree char *name =
      delivery.name ? g_strdup (delivery.name) : name_new_layer (inputs->record, delivery.scene);
  g_autoptr (GPtrArray) below = list_below (request, inputs, delivery.scene);
  g_autoptr (GFile)     file = chiaro_arguments_get_file (request->config, "export");
  gboolean              has_print_size =
      ! delivery.name &&
      chiaro_config_get_switch (request->config, chiaro_config_get_mode (request->config),
                                "physical-size");

  return chiaro_result_add (request->image, inputs->record, inputs->cache,
                            (ChiaroDestination) { name, below, file, toggled, has_print_size },
                            error);
}

static GimpLayer *
replace_layer (const ChiaroRequest *request,
               const ChiaroInputs  *inputs,
               ChiaroSurface       *surface,
               const GPtrArray     *toggled,
               GError             **error)
{
  gboolean is_done;

  gimp_image_undo_group_start (request->image);
  is_done =
      chiaro_result_replace (request->replaced, inputs->record, inputs->cache, surface, error);
  if (is_done)
    chiaro_items_toggle (toggled);
  gimp_image_undo_group_end (request->image);

  return is_done ? request->replaced : NULL;
}

static gboolean
is_in_image (GimpLayer *layer, GimpImage *image)
{
  return layer && gimp_item_is_valid (GIMP_ITEM (layer)) &&
         gimp_image_get_layer_by_tattoo (image, gimp_item_get_tattoo (GIMP_ITEM (layer))) == layer;
}

GimpLayer *
chiaro_delivery_find_place (const ChiaroRequest *request,
                            const ChiaroInputs  *inputs,
                            const ChiaroScene   *scene)
{
  g_autoptr (GPtrArray) below = NULL;

  if (is_in_image (request->replaced, request->image))
    return request->replaced;

  below = list_below (request, inputs, scene);
  return chiaro_layer_find_topmost (request->image, below);
}

GimpLayer *
chiaro_deliver (const ChiaroRequest *request,
                ChiaroInputs        *inputs,
                ChiaroDelivery       delivery,
                GError             **error)
{
  g_autoptr (GPtrArray)     toggled = chiaro_hiding_list_toggled (request, inputs, delivery.scene);
  g_autoptr (ChiaroSurface) surface = NULL;

  complete_record (request, inputs, delivery);
  if (! chiaro_hiding_check (toggled, error))
    return NULL;
  if (! is_in_image (request->replaced, request->image))
    return add_layer (request, inputs, delivery, toggled, error);

  surface = chiaro_result_solve (request->image, inputs->record, inputs->cache, error);
  if (surface && ! chiaro_layer_check_locks (request->replaced, surface, NULL))
    {
      gimp_message (_ ("The layer is locked, so the result is on a new one."));
      return add_layer (request, inputs, delivery, toggled, error);
    }

  return surface ? replace_layer (request, inputs, surface, toggled, error) : NULL;
}
