#include "io/shape-json.h"

#include "io/anchors-json.h"
#include "io/matte-json.h"
#include "io/svg-path.h"

static gboolean
read_clip (JsonNode *node, const char *shape_place, ChiaroShape *shape, GError **error)
{
  ChiaroObjectForm form = { chiaro_box_parameters, NULL,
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
  const char      *keys[4 + CHIARO_N_VALUE_KINDS + 1] = { "path", "clip", "texture", "matte" };
  g_autofree char *path = g_strconcat (place, ".path", NULL);
  JsonObject      *object;
  const char      *data;

  chiaro_anchors_list_keys (keys + 4);
  object = chiaro_json_read_object (
      node, place, (ChiaroObjectForm) { chiaro_shape_parameters, keys, CHIARO_KEYS ("path") },
      shape, error);
  data = object ? chiaro_json_read_string (json_object_get_member (object, "path"), path, error)
                : NULL;
  if (! data || ! read_clip (json_object_get_member (object, "clip"), place, shape, error) ||
      ! read_texture (json_object_get_member (object, "texture"), place, shape, error))
    return FALSE;
  if (chiaro_shape_add_svg (shape, data, error))
    return chiaro_anchors_read_json (object, place, shape, error) &&
           chiaro_matte_read_json (json_object_get_member (object, "matte"), place, shape, error);

  g_prefix_error (error, "%s: ", path);
  return FALSE;
}

gboolean
chiaro_shapes_read_json (JsonNode *node, GPtrArray *shapes, GError **error)
{
  JsonArray *array = chiaro_json_read_array (node, "shapes", error);
  gsize      n_anchors = 0;

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    {
      g_autofree char *place = g_strdup_printf ("shapes[%u]", i);
      ChiaroShape     *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);

      g_ptr_array_add (shapes, shape);
      if (! read_shape (json_array_get_element (array, i), place, shape, error))
        return FALSE;

      n_anchors += chiaro_shape_count_anchors (shape);
      if (! chiaro_check_counts (json_array_get_length (array), n_anchors, error))
        return FALSE;
    }

  return array != NULL;
}

static void
write_shape (const ChiaroShape *shape, JsonBuilder *builder)
{
  g_autofree char *data = chiaro_shape_to_svg (shape);

  json_builder_begin_object (builder);
  chiaro_json_write_parameters (builder, chiaro_shape_parameters, shape);
  json_builder_set_member_name (builder, "path");
  json_builder_add_string_value (builder, data);
  chiaro_anchors_write_json (shape, builder);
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
      chiaro_json_write_parameters (builder, chiaro_box_parameters, &shape->clip);
      json_builder_end_object (builder);
    }
  json_builder_end_object (builder);
}

void
chiaro_shapes_write_json (const GPtrArray *shapes, JsonBuilder *builder)
{
  json_builder_begin_array (builder);
  for (guint i = 0; i < shapes->len; i++)
    write_shape (shapes->pdata[i], builder);
  json_builder_end_array (builder);
}
