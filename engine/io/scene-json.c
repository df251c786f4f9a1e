/* The scene's JSON form, which docs/scene-format.md describes. */
#include "io/scene-json.h"

#include "io/json-syntax.h"
#include "io/list-json.h"
#include "io/object-json.h"
#include "io/shape-json.h"
#include "io/text.h"

/* The first has one plain object. */
#define PLAIN_VERSION 1
#define VERSION       2

/* Programs that read a plain scene may count on the sections of the first five modes. */
#define N_PLAIN_SECTIONS 5

/* Read first, since a newer scene's keys would otherwise be reported as misspelled. */
static gboolean
check_version (JsonNode *root, int version, GError **error)
{
  JsonNode *node;

  if (! root || ! JSON_NODE_HOLDS_OBJECT (root))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("This is not a Chiaro scene, which is one JSON object in { }."));

  node = json_object_get_member (json_node_get_object (root), "version");
  if (! node || ! JSON_NODE_HOLDS_VALUE (node) ||
      json_node_get_value_type (node) == G_TYPE_BOOLEAN || json_node_get_double (node) < 1)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The scene must give its format, as \"version\": %d."), PLAIN_VERSION);

  if (json_node_get_double (node) > version)
    return chiaro_fail (error, CHIARO_ERROR_VERSION,
                        _ ("The scene has format version %g, but this Chiaro reads up to version "
                           "%d. Update Chiaro to open it."),
                        json_node_get_double (node), version);

  return TRUE;
}

static gboolean
read_plain (JsonNode *root, ChiaroObject *object, GError **error)
{
  ChiaroObjectForm form = { chiaro_canvas_parameters, CHIARO_KEYS ("$schema", "version", "shapes"),
                            CHIARO_KEYS ("width", "height", "shapes") };
  JsonObject *members = chiaro_object_read_settings (root, form, &object->settings, object, error);

  return members &&
         chiaro_shapes_read_json (json_object_get_member (members, "shapes"), object, error);
}

static ChiaroScene *
read_list (JsonNode *root, GError **error)
{
  ChiaroObjectForm form = { chiaro_canvas_parameters, CHIARO_KEYS ("$schema", "version", "objects"),
                            CHIARO_KEYS ("width", "height") };
  ChiaroSettings   canvas = { 0 };
  JsonObject      *members = chiaro_json_read_object (root, "", form, &canvas, error);

  return members ? chiaro_list_read_json (json_object_get_member (members, "objects"), canvas.width,
                                          canvas.height, error)
                 : NULL;
}

ChiaroScene *
chiaro_scene_read_json (JsonNode *node, GError **error)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_new (1, 1);

  if (! check_version (node, VERSION, error))
    return NULL;
  if (! json_object_has_member (json_node_get_object (node), "objects"))
    return read_plain (node, chiaro_scene_get_first (scene), error) ? g_steal_pointer (&scene)
                                                                    : NULL;
  if (json_object_get_double_member (json_node_get_object (node), "version") == VERSION)
    return read_list (node, error);

  chiaro_fail (error, CHIARO_ERROR_INVALID,
               _ ("A scene with a list of objects must have \"version\": %d."), VERSION);

  return NULL;
}

JsonNode *
chiaro_json_parse (const char *text,
                   gsize       length,
                   int         version,
                   gboolean    is_one_scene,
                   GError    **error)
{
  g_autoptr (JsonNode) root = NULL;

  return chiaro_json_parse_text (text, length, is_one_scene, &root, error) &&
                 check_version (root, version, error)
             ? g_steal_pointer (&root)
             : NULL;
}

ChiaroScene *
chiaro_scene_from_json (const char *text, gssize length, GError **error)
{
  g_autoptr (JsonNode) root =
      chiaro_json_parse (text, length < 0 ? strlen (text) : (gsize) length, VERSION, TRUE, error);

  return root ? chiaro_scene_read_json (root, error) : NULL;
}

void
chiaro_scene_write_json (const ChiaroScene *scene, JsonBuilder *builder)
{
  const ChiaroObject *first = chiaro_scene_get_first (scene);
  gboolean            is_plain = chiaro_scene_is_plain (scene);

  json_builder_set_member_name (json_builder_begin_object (builder), "version");
  json_builder_add_int_value (builder, is_plain ? PLAIN_VERSION : VERSION);
  chiaro_json_write_parameters (builder, chiaro_canvas_parameters, &first->settings);
  if (is_plain)
    {
      chiaro_object_write_settings (first, N_PLAIN_SECTIONS, builder);
      chiaro_shapes_write_json (first->shapes, json_builder_set_member_name (builder, "shapes"));
    }
  else
    {
      chiaro_list_write_json (scene, json_builder_set_member_name (builder, "objects"));
    }
  json_builder_end_object (builder);
}

char *
chiaro_scene_to_json (const ChiaroScene *scene)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  g_autoptr (JsonNode)    root = NULL;

  chiaro_scene_write_json (scene, builder);
  root = json_builder_get_root (builder);
  return json_to_string (root, TRUE);
}

gboolean
chiaro_scene_save (const ChiaroScene *scene, GFile *file, GError **error)
{
  g_autofree char *json = chiaro_scene_to_json (scene);

  return chiaro_text_save (file, json, error);
}
