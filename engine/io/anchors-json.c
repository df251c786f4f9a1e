/* Unless a mode has its own form, a key holds an item for each anchor, or null where it has none.
 */
#include "io/anchors-json.h"

#include "scene/mode.h"

void
chiaro_anchors_list_keys (const char **keys)
{
  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    if (chiaro_value_get_class (kind)->key)
      *keys++ = chiaro_value_get_class (kind)->key;
  *keys = NULL;
}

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
read_list (JsonNode       *node,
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

gboolean
chiaro_anchors_read_json (JsonObject  *members,
                          const char  *place,
                          ChiaroShape *shape,
                          GError     **error)
{
  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    {
      const ChiaroAnchorClass *class = chiaro_value_get_class (kind);
      JsonNode        *node = class->key ? json_object_get_member (members, class->key) : NULL;
      g_autofree char *full = node ? g_strconcat (place, ".", class->key, NULL) : NULL;

      if (node && ! (class->read ? class->read (node, full, shape, error)
                                 : read_list (node, full, kind, shape, error)))
        return FALSE;
    }

  return TRUE;
}

static void
write_list (const ChiaroShape *shape, ChiaroValueKind kind, JsonBuilder *builder)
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

void
chiaro_anchors_write_json (const ChiaroShape *shape, JsonBuilder *builder)
{
  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    if (chiaro_value_get_class (kind)->write)
      chiaro_value_get_class (kind)->write (shape, builder);
    else
      write_list (shape, kind, builder);
}
