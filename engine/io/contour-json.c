#include "io/contour-json.h"

#include "scene/scene.h"

static JsonNode *
find (JsonNode *section, const char *key)
{
  return section && JSON_NODE_HOLDS_OBJECT (section)
             ? json_object_get_member (json_node_get_object (section), key)
             : NULL;
}

gboolean
chiaro_contour_read_preset (JsonNode *section, ChiaroScene *scene, GError **error)
{
  JsonNode   *node = find (section, "preset");
  const char *name = node ? chiaro_json_read_string (node, "contour.preset", error) : NULL;

  if (! name)
    return ! node;
  if (g_str_equal (name, "none") || chiaro_scene_apply_preset (scene, name, error))
    return TRUE;

  g_prefix_error (error, "contour.preset: ");
  return FALSE;
}

gboolean
chiaro_contour_read_layer (JsonNode *section, ChiaroScene *scene, GError **error)
{
  JsonNode *layer = find (section, "layer");

  for (const ChiaroField *field = chiaro_shading_fields; field->name; field++)
    {
      JsonNode *node =
          g_str_has_prefix (field->name, "layer-") ? find (section, field->name) : NULL;
      g_autofree char *place = g_strconcat ("contour.", field->name, NULL);

      if (node && ! chiaro_json_read_field (
                      node, place, field,
                      G_STRUCT_MEMBER_P (&scene->settings.shading, field->offset), error))
        return FALSE;
    }

  if (layer)
    chiaro_scene_set_base_layer (scene, chiaro_json_read_string (layer, "contour.layer", error));

  return ! layer || scene->base_layer;
}
