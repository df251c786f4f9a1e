#include "modes/contour/json.h"

#include "scene/object.h"

gboolean
chiaro_contour_read_layer (ChiaroObject *object, JsonObject *section, GError **error)
{
  static const ChiaroParameter corner[] = {
    { "layer-x", CHIARO_INTEGER (offsetof (ChiaroSettings, shading.layer_x), -CHIARO_MAX_COORDINATE,
                             CHIARO_MAX_COORDINATE) },
    { "layer-y", CHIARO_INTEGER (offsetof (ChiaroSettings, shading.layer_y), -CHIARO_MAX_COORDINATE,
                             CHIARO_MAX_COORDINATE) },
    { 0 },
  };
  JsonNode *layer = json_object_get_member (section, "layer");

  if (! chiaro_json_read_parameters (section, "contour", corner, &object->settings, error))
    return FALSE;
  if (layer)
    chiaro_object_set_base_layer (object, chiaro_json_read_string (layer, "contour.layer", error));

  return ! layer || object->base_layer;
}
