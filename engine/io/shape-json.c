/* Some keys give something for each anchor. Unless a mode has its own form, such a key holds an
 * item for each, or null where it has none. */
#include "io/shape-json.h"

#include "io/embedded.h"
#include "io/lists.h"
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

/* The flag that “none” stands for among the values of a kind; or the kind itself. */
static ChiaroValueKind
get_free_kind (ChiaroValueKind kind)
{
  return kind == CHIARO_VALUE_COLOR   ? CHIARO_VALUE_FREE
         : kind == CHIARO_VALUE_RIGHT ? CHIARO_VALUE_RIGHT_FREE
                                      : kind;
}

static gboolean
read_item (JsonNode       *item,
           const char     *place,
           ChiaroValueKind kind,
           ChiaroShape    *shape,
           guint           anchor,
           GError        **error)
{
  static const ChiaroParameter flag = { CHIARO_BOOLEAN (0) };
  static const ChiaroParameter length = { CHIARO_DOUBLE (0, 0, CHIARO_MAX_COORDINATE) };
  gsize                        size = chiaro_value_get_class (kind)->size;
  union
  {
    gboolean    is_set;
    double      length;
    ChiaroPoint uv;
    ChiaroColor color;
  } value = { 0 };

  if (get_free_kind (kind) != kind && JSON_NODE_HOLDS_VALUE (item) &&
      json_node_get_value_type (item) == G_TYPE_STRING &&
      chiaro_list_is_none (json_node_get_string (item)))
    {
      chiaro_shape_set_value (shape, get_free_kind (kind), anchor, "", 0);
      return TRUE;
    }

  if (! (size <= sizeof (double)
             ? chiaro_json_read_parameter (item, place, size ? &length : &flag, &value, error)
         : kind == CHIARO_VALUE_UV ? read_uv (item, place, &value.uv, error)
                                   : chiaro_json_read_color (item, place, &value.color, error)))
    return FALSE;

  if (size > 0 || value.is_set)
    chiaro_shape_set_value (shape, kind, anchor, &value, size);
  return TRUE;
}

static gboolean
read_values (JsonNode       *node,
             const char     *place,
             ChiaroValueKind kind,
             ChiaroShape    *shape,
             GError        **error)
{
  JsonArray *array = chiaro_json_read_array (node, place, error);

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

      if (! JSON_NODE_HOLDS_NULL (item) && ! read_item (item, full, kind, shape, i, error))
        return FALSE;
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

/* In hexadecimal where that loses nothing, since a fitted picture has thousands. */
static void
write_color (const ChiaroColor *color, JsonBuilder *builder)
{
  const double parts[] = { color->r, color->g, color->b, color->a };
  char         text[sizeof "#rrggbbaa"] = "#";
  ChiaroColor  read;

  for (gsize i = 0; i < (color->a == 1 ? 3 : 4); i++)
    g_snprintf (text + 1 + 2 * i, 3, "%02x", (guint) lround (255 * CLAMP (parts[i], 0, 1)));

  if (chiaro_color_parse (text, &read) && chiaro_color_equal (read, *color))
    json_builder_add_string_value (builder, text);
  else
    chiaro_json_write_numbers (builder, parts, G_N_ELEMENTS (parts));
}

static void
write_values (const ChiaroShape *shape, ChiaroValueKind kind, JsonBuilder *builder)
{
  const ChiaroAnchorClass *class = chiaro_value_get_class (kind);
  ChiaroValueKind free_kind = get_free_kind (kind);
  gboolean        is_needed = FALSE;

  for (guint i = 0;
       class->key && (shape->values[kind] || shape->values[free_kind]) && i < shape->nodes->len;
       i++)
    is_needed |=
        chiaro_shape_get_value (shape, kind, i) || chiaro_shape_get_value (shape, free_kind, i);
  if (! is_needed)
    return;

  json_builder_begin_array (json_builder_set_member_name (builder, class->key));
  for (guint i = 0; i < shape->nodes->len; i++)
    if (free_kind != kind && chiaro_shape_get_value (shape, free_kind, i))
      json_builder_add_string_value (builder, "none");
    else if (! chiaro_shape_get_value (shape, kind, i))
      json_builder_add_null_value (builder);
    else if (class->size == sizeof (double))
      json_builder_add_double_value (builder, chiaro_shape_get_length (shape, kind, i));
    else if (class->size == 0)
      json_builder_add_boolean_value (builder, TRUE);
    else if ((kind == CHIARO_VALUE_COLOR || kind == CHIARO_VALUE_RIGHT) &&
             shape->values[CHIARO_VALUE_RIGHT])
      write_color (chiaro_shape_get_value (shape, kind, i), builder);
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
