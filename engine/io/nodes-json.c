#include "io/nodes-json.h"

/* A list with an item for each anchor, which is null where the anchor has none. */
typedef struct
{
  const char *key;
  gsize       flag; /* the offset in ChiaroNode of whether it has one */
  gboolean (*read) (JsonNode *item, const char *place, ChiaroNode *node, GError **error);
  void (*write) (const ChiaroNode *node, JsonBuilder *builder);
} List;

static gboolean
read_color (JsonNode *item, const char *place, ChiaroNode *node, GError **error)
{
  return chiaro_json_read_color (item, place, &node->color, error);
}

static void
write_color (const ChiaroNode *node, JsonBuilder *builder)
{
  chiaro_json_write_color (builder, &node->color);
}

static gboolean
read_uv (JsonNode *item, const char *place, ChiaroNode *node, GError **error)
{
  double uv[2] = { 0 };
  guint  n_numbers = chiaro_json_get_numbers (item, uv, 2);

  node->uv = (ChiaroPoint) { uv[0], uv[1] };
  if (n_numbers == 2 && chiaro_uv_is_valid (node->uv))
    return TRUE;

  return chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("%s must be two numbers within %d of zero, such as [0.5, 1]."), place,
                      CHIARO_MAX_UV);
}

static void
write_uv (const ChiaroNode *node, JsonBuilder *builder)
{
  chiaro_json_write_numbers (builder, (double[]) { node->uv.x, node->uv.y }, 2);
}

static gboolean
read_arrival (JsonNode *item, const char *place, ChiaroNode *node, GError **error)
{
  return chiaro_json_read_color (item, place, &node->arrival, error);
}

static void
write_arrival (const ChiaroNode *node, JsonBuilder *builder)
{
  chiaro_json_write_color (builder, &node->arrival);
}

static gboolean
read_flip (JsonNode *item, const char *place, ChiaroNode *node, GError **error)
{
  return chiaro_json_read_parameter (item, place,
                                     &(ChiaroParameter) { .type = CHIARO_PARAMETER_BOOLEAN },
                                     &node->is_flipped, error);
}

static gboolean
read_hard (JsonNode *item, const char *place, ChiaroNode *node, GError **error)
{
  return chiaro_json_read_parameter (
      item, place, &(ChiaroParameter) { .type = CHIARO_PARAMETER_BOOLEAN }, &node->is_hard, error);
}

static void
write_true (const ChiaroNode *node, JsonBuilder *builder)
{
  json_builder_add_boolean_value (builder, TRUE);
}

static const List lists[] = {
  { "colors", offsetof (ChiaroNode, has_color), read_color, write_color },
  { "uv", offsetof (ChiaroNode, has_uv), read_uv, write_uv },
  { "arrivals", offsetof (ChiaroNode, has_arrival), read_arrival, write_arrival },
  { "flips", offsetof (ChiaroNode, is_flipped), read_flip, write_true },
  { "hard", offsetof (ChiaroNode, is_hard), read_hard, write_true },
};

static gboolean *
flag_of (const List *list, const ChiaroShape *shape, guint anchor)
{
  return &G_STRUCT_MEMBER (gboolean, &g_array_index (shape->nodes, ChiaroNode, anchor), list->flag);
}

static gboolean
read_list (const List *list, JsonNode *node, const char *place, ChiaroShape *shape, GError **error)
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
      g_autofree char *item_place = g_strdup_printf ("%s[%u]", place, i);
      JsonNode        *item = json_array_get_element (array, i);

      *flag_of (list, shape, i) = ! JSON_NODE_HOLDS_NULL (item);
      if (*flag_of (list, shape, i) &&
          ! list->read (item, item_place, &g_array_index (shape->nodes, ChiaroNode, i), error))
        return FALSE;
    }

  return TRUE;
}

gboolean
chiaro_nodes_read_json (JsonObject *object, const char *place, ChiaroShape *shape, GError **error)
{
  for (const List *list = lists; list < lists + G_N_ELEMENTS (lists); list++)
    {
      g_autofree char *list_place = g_strconcat (place, ".", list->key, NULL);
      JsonNode        *node = json_object_get_member (object, list->key);

      if (node && ! read_list (list, node, list_place, shape, error))
        return FALSE;
    }

  return TRUE;
}

void
chiaro_nodes_write_json (const ChiaroShape *shape, JsonBuilder *builder)
{
  for (const List *list = lists; list < lists + G_N_ELEMENTS (lists); list++)
    {
      gboolean is_needed = FALSE;

      for (guint i = 0; i < shape->nodes->len; i++)
        is_needed |= *flag_of (list, shape, i);
      if (! is_needed)
        continue;

      json_builder_set_member_name (builder, list->key);
      json_builder_begin_array (builder);
      for (guint i = 0; i < shape->nodes->len; i++)
        if (*flag_of (list, shape, i))
          list->write (&g_array_index (shape->nodes, ChiaroNode, i), builder);
        else
          json_builder_add_null_value (builder);
      json_builder_end_array (builder);
    }
}
