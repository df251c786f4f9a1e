#include "modes/paint/json.h"

#include "modes/paint/rig.h"

static gboolean
read_points (JsonNode *node, ChiaroRig *rig, GError **error)
{
  JsonArray *array = node ? chiaro_json_read_array (node, "paint.points", error) : NULL;

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    {
      double numbers[3];
      guint  n = chiaro_json_get_numbers (json_array_get_element (array, i), numbers, 3);

      if (! chiaro_rig_add_point (rig, numbers, n, error))
        {
          g_prefix_error (error, "paint.points[%u]: ", i);
          return FALSE;
        }
    }

  return array || ! node;
}

static gboolean
read_tints (JsonNode *node, ChiaroRig *rig, GError **error)
{
  static const ChiaroParameter position = { .type = CHIARO_PARAMETER_DOUBLE,
                                            .min = -CHIARO_MAX_TINT_POSITION,
                                            .max = CHIARO_MAX_TINT_POSITION };
  JsonArray *array = node ? chiaro_json_read_array (node, "paint.colors", error) : NULL;

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    {
      g_autofree char *place = g_strdup_printf ("paint.colors[%u]", i);
      JsonNode        *item = json_array_get_element (array, i);
      ChiaroRigTint    tint = { .has_color = ! JSON_NODE_HOLDS_VALUE (item) ||
                                             json_node_get_value_type (item) == G_TYPE_STRING };

      if (tint.has_color
              ? ! chiaro_json_read_color (item, place, &tint.color, error)
              : ! chiaro_json_read_parameter (item, place, &position, &tint.position, error))
        return FALSE;
      g_array_append_val (rig->tints, tint);
    }

  return array || ! node;
}

static gboolean
read_transform (JsonNode *node, ChiaroRig *rig, GError **error)
{
  double numbers[6];

  if (! node ||
      chiaro_rig_set_transform (rig, numbers, chiaro_json_get_numbers (node, numbers, 6), error))
    return TRUE;

  g_prefix_error (error, "paint.transform: ");
  return FALSE;
}

gboolean
chiaro_paint_read_json (ChiaroObject *object, JsonObject *section, GError **error)
{
  ChiaroRig *rig = chiaro_rig_new (&object->settings.paint);

  chiaro_object_take_rig (object, rig);

  return read_points (json_object_get_member (section, "points"), rig, error) &&
         read_tints (json_object_get_member (section, "colors"), rig, error) &&
         read_transform (json_object_get_member (section, "transform"), rig, error) &&
         chiaro_rig_check (rig, error);
}

static void
write_points (const ChiaroRig *rig, JsonBuilder *builder)
{
  json_builder_set_member_name (builder, "points");
  json_builder_begin_array (builder);
  for (guint i = 0; i < rig->points->len; i++)
    if (! chiaro_rig_ignores (rig, (int) i))
      chiaro_json_write_numbers (builder,
                                 (double[]) { CHIARO_RIG_POINT (rig, i).x,
                                              CHIARO_RIG_POINT (rig, i).y, rig->radii[i % 2] },
                                 2 + (i < chiaro_paint_count_radii (rig->kind)));
  json_builder_end_array (builder);
}

static void
write_tints (const ChiaroRig *rig, JsonBuilder *builder)
{
  json_builder_set_member_name (builder, "colors");
  json_builder_begin_array (builder);
  for (guint i = 0; i < rig->tints->len; i++)
    if (CHIARO_RIG_TINT (rig, i).has_color)
      chiaro_json_write_color (builder, &CHIARO_RIG_TINT (rig, i).color);
    else
      json_builder_add_double_value (builder, CHIARO_RIG_TINT (rig, i).position);
  json_builder_end_array (builder);
}

void
chiaro_paint_write_json (const ChiaroObject *object, JsonBuilder *builder)
{
  const ChiaroRig    *rig = chiaro_object_get_rig (object);
  const ChiaroMatrix *m = &rig->transform;

  if (! chiaro_rig_suits (rig, &object->settings.paint))
    return;

  if (rig->points->len > 0)
    write_points (rig, builder);
  if (rig->tints->len > 0)
    write_tints (rig, builder);
  json_builder_set_member_name (builder, "transform");
  chiaro_json_write_numbers (builder, (double[]) { m->xx, m->yx, m->xy, m->yy, m->x0, m->y0 }, 6);
}
