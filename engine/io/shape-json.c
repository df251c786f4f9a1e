/* Some keys give something for each anchor. Unless a mode has its own form, such a key holds an
 * item for each, or null where it has none. */
#include "io/shape-json.h"

#include "io/embedded.h"
#include "io/matte-json.h"
#include "io/svg-path.h"
#include "scene/object.h"

static gboolean
read_uv (JsonNode *item, const char *place, ChiaroPoint *uv, GError **error)
{
  double numbers[2] = { 0 };
  guint  n_numbers = chiaro_json_get_numbers (item, numbers, 2);

  *uv = (ChiaroPoint) { numbers[0], numbers[1] };

  return (n_numbers == 2 && chiaro_uv_is_valid (*uv)) ||
         chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("%s must be two numbers within %d of zero, such as [0.5, 1]."), place,
                      CHIARO_MAX_UV);
}

static gboolean
read_values (JsonNode       *node,
             const char     *place,
             ChiaroValueKind kind,
             ChiaroShape    *shape,
             GError        **error)
{
  JsonArray *array = chiaro_json_read_array (node, place, error);
  gsize      size = chiaro_value_get_class (kind)->size;

  if (! array)
    return FALSE;
  if (json_array_get_length (array) != shape->nodes->len)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The length of %s is %u, but the number of anchors in the path is %u."),
                        place, json_array_get_length (array), shape->nodes->len);

  for (guint i = 0; i < shape->nodes->len; i++)
    {
      g_autofree char *full = g_strdup_printf ("%s[%u]", place, i);
      JsonNode        *item = json_array_get_element (array, i);
      gboolean         is_set = ! JSON_NODE_HOLDS_NULL (item);
      ChiaroColor      color;
      ChiaroPoint      uv;

      if (is_set &&
          ! (size == 0 ? chiaro_json_read_parameter (
                             item, full, &(ChiaroParameter) { .type = CHIARO_PARAMETER_BOOLEAN },
                             &is_set, error)
             : kind == CHIARO_VALUE_UV ? read_uv (item, full, &uv, error)
                                       : chiaro_json_read_color (item, full, &color, error)))
        return FALSE;
      if (is_set)
        chiaro_shape_set_value (shape, kind, i, kind == CHIARO_VALUE_UV ? (gpointer) &uv : &color,
                                size);
    }

  return TRUE;
}

/* The shape has its strokes already. */
static gboolean
read_anchors (JsonObject *members, const char *place, ChiaroShape *shape, GError **error)
{
  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    {
      const ChiaroAnchorClass *class = chiaro_value_get_class (kind);
      JsonNode        *node = class->key ? json_object_get_member (members, class->key) : NULL;
      g_autofree char *full = node ? g_strconcat (place, ".", class->key, NULL) : NULL;

      if (node && ! (class->read ? class->read (node, full, shape, error)
                                 : read_values (node, full, kind, shape, error)))
        return FALSE;
    }

  return TRUE;
}

static void
write_values (const ChiaroShape *shape, ChiaroValueKind kind, JsonBuilder *builder)
{
  const ChiaroAnchorClass *class = chiaro_value_get_class (kind);
  gboolean is_needed = FALSE;

  for (guint i = 0; shape->values[kind] && i < shape->nodes->len; i++)
    is_needed |= chiaro_shape_get_value (shape, kind, i) != NULL;
  if (! is_needed)
    return;

  json_builder_begin_array (json_builder_set_member_name (builder, class->key));
  for (guint i = 0; i < shape->nodes->len; i++)
    if (! chiaro_shape_get_value (shape, kind, i))
      json_builder_add_null_value (builder);
    else if (class->size == 0)
      json_builder_add_boolean_value (builder, TRUE);
    else
      chiaro_json_write_numbers (builder, chiaro_shape_get_value (shape, kind, i),
                                 class->size / sizeof (double));
  json_builder_end_array (builder);
}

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
read_area (JsonNode *node, const char *shape_place, ChiaroShape *shape, GError **error)
{
  g_autofree char *place = node ? g_strconcat (shape_place, ".area", NULL) : NULL;

  shape->area = (ChiaroFlatArea) { .is_set = node != NULL, .rise = 1 };
  return ! node || chiaro_json_read_object (
                       node, place, (ChiaroObjectForm) { .parameters = chiaro_area_parameters },
                       &shape->area, error);
}

static gboolean
read_shape (JsonNode *node, const char *place, ChiaroShape *shape, GError **error)
{
  const char *keys[5 + CHIARO_N_VALUE_KINDS + 1] = { "path", "clip", "texture", "matte", "area" };
  g_autofree char *path = g_strconcat (place, ".path", NULL);
  JsonObject      *object;
  const char      *data;

  for (int kind = 0, n = 5; kind < CHIARO_N_VALUE_KINDS; kind++)
    if (chiaro_value_get_class (kind)->key)
      keys[n++] = chiaro_value_get_class (kind)->key;
  object = chiaro_json_read_object (
      node, place, (ChiaroObjectForm) { chiaro_shape_parameters, keys, CHIARO_KEYS ("path") },
      shape, error);
  data = object ? chiaro_json_read_string (json_object_get_member (object, "path"), path, error)
                : NULL;
  if (! data || ! read_clip (json_object_get_member (object, "clip"), place, shape, error) ||
      ! read_area (json_object_get_member (object, "area"), place, shape, error) ||
      ! chiaro_json_read_text (object, place, "texture", &shape->texture, error))
    return FALSE;
  if (! chiaro_shape_unpack_texture (shape, error))
    {
      g_prefix_error (error, "%s.texture: ", place);
      return FALSE;
    }
  if (chiaro_shape_add_svg (shape, data, error))
    return read_anchors (object, place, shape, error) &&
           chiaro_matte_read_json (json_object_get_member (object, "matte"), place, shape, error);

  g_prefix_error (error, "%s: ", path);
  return FALSE;
}

gboolean
chiaro_shapes_read_json (JsonNode *node, ChiaroObject *object, GError **error)
{
  JsonArray *array = chiaro_json_read_array (node, "shapes", error);
  gsize      n_anchors = 0;

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    {
      g_autofree char        *place = g_strdup_printf ("shapes[%u]", i);
      g_autoptr (ChiaroShape) shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);

      if (! read_shape (json_array_get_element (array, i), place, shape, error))
        return FALSE;

      n_anchors += chiaro_shape_count_anchors (shape);
      chiaro_object_add_shape (object, g_steal_pointer (&shape));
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
  chiaro_json_write_text (builder, "path", data);
  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    if (chiaro_value_get_class (kind)->write)
      chiaro_value_get_class (kind)->write (shape, builder);
    else
      write_values (shape, kind, builder);
  chiaro_matte_write_json (shape, builder);
  chiaro_json_write_text (builder, "texture", chiaro_shape_get_packed_texture (shape));
  if (shape->area.is_set)
    {
      json_builder_begin_object (json_builder_set_member_name (builder, "area"));
      chiaro_json_write_parameters (builder, chiaro_area_parameters, &shape->area);
      json_builder_end_object (builder);
    }
  if (shape->has_clip)
    {
      json_builder_begin_object (json_builder_set_member_name (builder, "clip"));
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
