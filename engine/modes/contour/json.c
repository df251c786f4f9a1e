#include "modes/contour/json.h"

#include "scene/object.h"

gboolean
chiaro_contour_read_preset (ChiaroObject *object, JsonObject *section, GError **error)
{
  JsonNode   *node = json_object_get_member (section, "preset");
  const char *name = node ? chiaro_json_read_string (node, "contour.preset", error) : NULL;

  if (! name)
    return ! node;
  if (g_str_equal (name, "none") || chiaro_object_apply_preset (object, name, error))
    return TRUE;

  g_prefix_error (error, "contour.preset: ");
  return FALSE;
}

gboolean
chiaro_contour_read_layer (ChiaroObject *object, JsonObject *section, GError **error)
{
  JsonNode *layer = json_object_get_member (section, "layer");

  for (const ChiaroParameter *field = chiaro_shading_parameters; field->name; field++)
    {
      JsonNode        *node = g_str_has_prefix (field->name, "layer-")
                                  ? json_object_get_member (section, field->name)
                                  : NULL;
      g_autofree char *place = g_strconcat ("contour.", field->name, NULL);

      if (node && ! chiaro_json_read_parameter (
                      node, place, field,
                      G_STRUCT_MEMBER_P (&object->settings.shading, field->offset), error))
        return FALSE;
    }

  if (layer)
    chiaro_object_set_base_layer (object, chiaro_json_read_string (layer, "contour.layer", error));

  return ! layer || object->base_layer;
}
