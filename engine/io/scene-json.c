/* The scene's JSON form, which docs/scene-format.md describes. */
#include "io/scene-json.h"

#include "io/contour-json.h"
#include "io/json-syntax.h"
#include "io/matte-json.h"
#include "io/nodes-json.h"
#include "io/paint-json.h"
#include "io/ramp-json.h"
#include "io/replace.h"
#include "io/shading-json.h"
#include "io/svg-path.h"
#include "io/text.h"
#include "scene/scene.h"

#define VERSION 1

/* One mode's settings, and where they lie in ChiaroScene. */
typedef struct
{
  const char        *key;
  const ChiaroField *fields;
  gsize              settings, gradient;
  const char *const *others;
} Section;

static const Section sections[] = {
  { "contour", chiaro_contour_fields, offsetof (ChiaroScene, settings.contour),
    offsetof (ChiaroScene, contour_gradient),
    CHIARO_KEYS ("gradient", "preset", "layer", "layer-x", "layer-y") },
  { "diffusion-mesh", chiaro_mesh_fields, offsetof (ChiaroScene, settings.mesh),
    offsetof (ChiaroScene, mesh_gradient), CHIARO_KEYS ("gradient") },
  { "blend", chiaro_blend_fields, offsetof (ChiaroScene, settings.blend),
    offsetof (ChiaroScene, blend_gradient), CHIARO_KEYS ("gradient") },
  { "paint", chiaro_paint_fields, offsetof (ChiaroScene, settings.paint),
    offsetof (ChiaroScene, paint_gradient),
    CHIARO_KEYS ("gradient", "points", "colors", "transform") },
};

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
                        _ ("The scene must give its format, as \"version\": %d."), version);

  if (json_node_get_double (node) > version)
    return chiaro_fail (error, CHIARO_ERROR_VERSION,
                        _ ("The scene has format version %g, but this Chiaro reads up to version "
                           "%d. Update Chiaro to open it."),
                        json_node_get_double (node), version);

  return TRUE;
}

static gboolean
read_clip (JsonNode *node, const char *shape_place, ChiaroShape *shape, GError **error)
{
  ChiaroObjectForm form = { chiaro_box_fields, NULL,
                            CHIARO_KEYS ("left", "top", "right", "bottom") };
  g_autofree char *place = g_strconcat (shape_place, ".clip", NULL);

  shape->has_clip = node != NULL;
  return ! node || chiaro_json_read_object (node, place, form, &shape->clip, error);
}

static gboolean
read_texture (JsonNode *node, const char *shape_place, ChiaroShape *shape, GError **error)
{
  g_autofree char *place = g_strconcat (shape_place, ".texture", NULL);

  chiaro_shape_set_texture (shape, node ? chiaro_json_read_string (node, place, error) : NULL);
  return ! node || shape->texture;
}

static gboolean
read_shape (JsonNode *node, const char *place, ChiaroShape *shape, GError **error)
{
  ChiaroObjectForm form = { chiaro_shape_fields,
                            CHIARO_KEYS ("path", "clip", "colors", "uv", "texture", "curves",
                                         "arrivals", "flips", "hard", "matte"),
                            CHIARO_KEYS ("path") };
  JsonObject      *object = chiaro_json_read_object (node, place, form, shape, error);
  g_autofree char *path = g_strconcat (place, ".path", NULL);
  const char      *data =
      object ? chiaro_json_read_string (json_object_get_member (object, "path"), path, error)
                  : NULL;

  if (! data || ! read_clip (json_object_get_member (object, "clip"), place, shape, error) ||
      ! read_texture (json_object_get_member (object, "texture"), place, shape, error))
    return FALSE;
  if (chiaro_shape_add_svg (shape, data, error))
    return chiaro_nodes_read_json (object, place, shape, error) &&
           chiaro_curves_read_json (object, place, shape, error) &&
           chiaro_matte_read_json (json_object_get_member (object, "matte"), place, shape, error);

  g_prefix_error (error, "%s: ", path);
  return FALSE;
}

static gboolean
read_shapes (JsonNode *node, ChiaroScene *scene, GError **error)
{
  JsonArray *array = chiaro_json_read_array (node, "shapes", error);
  gsize      n_anchors = 0;

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    {
      g_autofree char *place = g_strdup_printf ("shapes[%u]", i);
      ChiaroShape     *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);

      chiaro_scene_add_shape (scene, shape);
      if (! read_shape (json_array_get_element (array, i), place, shape, error))
        return FALSE;

      n_anchors += chiaro_shape_count_anchors (shape);
      if (! chiaro_check_counts (json_array_get_length (array), n_anchors, error))
        return FALSE;
    }

  return array != NULL;
}

static gboolean
read_section (JsonNode *node, const Section *section, ChiaroScene *scene, GError **error)
{
  ChiaroObjectForm form = { section->fields, section->others, NULL };
  JsonObject      *object = chiaro_json_read_object (
      node, section->key, form, G_STRUCT_MEMBER_P (scene, section->settings), error);
  g_autofree char *place = g_strconcat (section->key, ".gradient", NULL);
  ChiaroRamp     **slot = G_STRUCT_MEMBER_P (scene, section->gradient), *ramp;

  if (! object || ! json_object_has_member (object, "gradient"))
    return object != NULL;

  ramp = chiaro_ramp_read_json (json_object_get_member (object, "gradient"), place, error);
  if (! ramp)
    return FALSE;

  chiaro_ramp_unref (*slot);
  *slot = ramp;
  return TRUE;
}

static gboolean
read_scene (JsonNode *root, ChiaroScene *scene, GError **error)
{
  ChiaroObjectForm form = { chiaro_scene_fields,
                            CHIARO_KEYS ("$schema", "version", "shapes", "contour",
                                         "diffusion-mesh", "shading-curves", "blend", "paint"),
                            CHIARO_KEYS ("width", "height", "shapes") };
  JsonObject      *object = chiaro_json_read_object (root, "", form, &scene->settings, error);

  if (! object || ! read_shapes (json_object_get_member (object, "shapes"), scene, error) ||
      ! chiaro_contour_read_preset (json_object_get_member (object, "contour"), scene, error))
    return FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (sections); i++)
    {
      JsonNode *node = json_object_get_member (object, sections[i].key);

      if (node && ! read_section (node, &sections[i], scene, error))
        return FALSE;
    }

  return (! json_object_has_member (object, "shading-curves") ||
          chiaro_shading_read_json (json_object_get_member (object, "shading-curves"), scene,
                                    error)) &&
         chiaro_paint_read_json (json_object_get_member (object, "paint"), scene, error) &&
         chiaro_contour_read_layer (json_object_get_member (object, "contour"), scene, error);
}

ChiaroScene *
chiaro_scene_read_json (JsonNode *node, GError **error)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_new (1, 1);

  return check_version (node, VERSION, error) && read_scene (node, scene, error)
             ? g_steal_pointer (&scene)
             : NULL;
}

JsonNode *
chiaro_json_parse (const char *text, gsize length, int version, GError **error)
{
  g_autofree char       *utf8 = chiaro_text_decode (text, length, error);
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError)     syntax = NULL;

  if (! utf8 || ! chiaro_json_check_syntax (utf8, error))
    return NULL;

  if (! json_parser_load_from_data (parser, utf8, -1, &syntax))
    {
      const char *message = syntax->message;

      chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The scene is not valid JSON: %s"),
                   g_str_has_prefix (message, "<data>:") ? message + strlen ("<data>:") : message);
      return NULL;
    }

  return check_version (json_parser_get_root (parser), version, error)
             ? json_parser_steal_root (parser)
             : NULL;
}

ChiaroScene *
chiaro_scene_from_json (const char *text, gssize length, GError **error)
{
  g_autoptr (JsonNode) root =
      chiaro_json_parse (text, length < 0 ? strlen (text) : (gsize) length, VERSION, error);

  return root ? chiaro_scene_read_json (root, error) : NULL;
}

ChiaroScene *
chiaro_scene_load (GFile *file, GError **error)
{
  g_autoptr (GBytes) bytes = chiaro_text_load (file, error);
  ChiaroScene       *scene;

  if (! bytes)
    return NULL;

  scene = chiaro_scene_from_json (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes),
                                  error);
  if (! scene)
    {
      g_autofree char *name = g_file_get_parse_name (file);

      g_prefix_error (error, "%s: ", name);
    }

  return scene;
}

static void
write_shape (const ChiaroShape *shape, JsonBuilder *builder)
{
  g_autofree char *data = chiaro_shape_to_svg (shape);

  json_builder_begin_object (builder);
  chiaro_json_write_fields (builder, chiaro_shape_fields, shape);
  json_builder_set_member_name (builder, "path");
  json_builder_add_string_value (builder, data);
  chiaro_nodes_write_json (shape, builder);
  chiaro_curves_write_json (shape, builder);
  chiaro_matte_write_json (shape, builder);
  if (shape->texture)
    {
      json_builder_set_member_name (builder, "texture");
      json_builder_add_string_value (builder, shape->texture);
    }
  if (shape->has_clip)
    {
      json_builder_set_member_name (builder, "clip");
      json_builder_begin_object (builder);
      chiaro_json_write_fields (builder, chiaro_box_fields, &shape->clip);
      json_builder_end_object (builder);
    }
  json_builder_end_object (builder);
}

void
chiaro_scene_write_json (const ChiaroScene *scene, JsonBuilder *builder)
{

  json_builder_begin_object (builder);
  json_builder_set_member_name (builder, "version");
  json_builder_add_int_value (builder, VERSION);
  chiaro_json_write_fields (builder, chiaro_scene_fields, &scene->settings);

  json_builder_set_member_name (builder, "shapes");
  json_builder_begin_array (builder);
  for (guint i = 0; i < scene->shapes->len; i++)
    write_shape (scene->shapes->pdata[i], builder);
  json_builder_end_array (builder);

  for (const Section *section = sections; section < sections + G_N_ELEMENTS (sections); section++)
    {
      json_builder_set_member_name (builder, section->key);
      json_builder_begin_object (builder);
      chiaro_json_write_fields (builder, section->fields,
                                G_STRUCT_MEMBER_P (scene, section->settings));
      json_builder_set_member_name (builder, "gradient");
      chiaro_ramp_write_json (G_STRUCT_MEMBER (ChiaroRamp *, scene, section->gradient), builder);
      if (section->fields == chiaro_paint_fields)
        chiaro_paint_write_json (scene, builder);
      json_builder_end_object (builder);
    }
  chiaro_shading_write_json (scene, builder);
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
  g_autofree char    *json = chiaro_scene_to_json (scene);
  g_autoptr (GString) text = g_string_append_c (g_string_new (json), '\n');

  if (g_file_peek_path (file))
    return chiaro_file_replace (file, text, error);

  return g_file_replace_contents (file, text->str, text->len, NULL, FALSE, G_FILE_CREATE_NONE, NULL,
                                  NULL, error);
}
