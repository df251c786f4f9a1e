#include "modes/paint/paint.h"

static gboolean
read_point (JsonNode *node, const char *place, gpointer geometry, GError **error)
{
  double numbers[3];

  if (chiaro_paint_geometry_add_point (geometry, numbers,
                                       chiaro_json_get_numbers (node, numbers, 3), error))
    return TRUE;

  g_prefix_error (error, "%s: ", place);
  return FALSE;
}

static gboolean
read_tint (JsonNode *node, const char *place, gpointer tints, GError **error)
{
  static const ChiaroParameter position = { .type = CHIARO_PARAMETER_DOUBLE,
                                            .min = -CHIARO_MAX_TINT_POSITION,
                                            .max = CHIARO_MAX_TINT_POSITION };
  ChiaroPaintTint              tint = { .has_color = ! JSON_NODE_HOLDS_VALUE (node) ||
                                                     json_node_get_value_type (node) == G_TYPE_STRING };

  return (tint.has_color
              ? chiaro_json_read_color (node, place, &tint.color, error)
              : chiaro_json_read_parameter (node, place, &position, &tint.position, error)) &&
         g_array_append_val (tints, tint);
}

static gboolean
read_transform (JsonNode *node, ChiaroPaintGeometry *geometry, GError **error)
{
  double numbers[6];

  if (! node || chiaro_paint_geometry_set_transform (
                    geometry, numbers, chiaro_json_get_numbers (node, numbers, 6), error))
    return TRUE;

  g_prefix_error (error, "paint.transform: ");
  return FALSE;
}

gboolean
chiaro_paint_read_json (ChiaroObject *object, JsonObject *section, GError **error)
{
  ChiaroPaintGeometry *geometry = chiaro_paint_geometry_new (&object->settings.paint);

  chiaro_object_take_geometry (object, geometry);

  return chiaro_json_read_list (section, "paint", "points", read_point, geometry, error) &&
         chiaro_json_read_list (section, "paint", "colors", read_tint, geometry->tints, error) &&
         read_transform (json_object_get_member (section, "transform"), geometry, error) &&
         chiaro_paint_geometry_check (geometry, error);
}

static void
write_points (const ChiaroPaintGeometry *geometry, JsonBuilder *builder)
{
  json_builder_begin_array (json_builder_set_member_name (builder, "points"));
  for (guint i = 0; i < geometry->points->len; i++)
    if (! chiaro_paint_geometry_ignores (geometry, (int) i))
      chiaro_json_write_numbers (builder,
                                 (double[]) { CHIARO_PAINT_POINT (geometry, i).x,
                                              CHIARO_PAINT_POINT (geometry, i).y,
                                              geometry->radii[i % 2] },
                                 2 + (i < chiaro_paint_count_radii (geometry->kind)));
  json_builder_end_array (builder);
}

static void
write_tints (const ChiaroPaintGeometry *geometry, JsonBuilder *builder)
{
  json_builder_begin_array (json_builder_set_member_name (builder, "colors"));
  for (guint i = 0; i < geometry->tints->len; i++)
    if (CHIARO_PAINT_TINT (geometry, i).has_color)
      chiaro_json_write_numbers (builder, (const double *) &CHIARO_PAINT_TINT (geometry, i).color,
                                 4);
    else
      json_builder_add_double_value (builder, CHIARO_PAINT_TINT (geometry, i).position);
  json_builder_end_array (builder);
}

void
chiaro_paint_write_json (const ChiaroObject *object, JsonBuilder *builder)
{
  const ChiaroPaintGeometry *geometry = chiaro_object_get_geometry (object);

  if (! chiaro_paint_geometry_suits (geometry, &object->settings.paint))
    return;

  if (geometry->points->len > 0)
    write_points (geometry, builder);
  if (geometry->tints->len > 0)
    write_tints (geometry, builder);
  json_builder_set_member_name (builder, "transform");
  chiaro_json_write_numbers (builder, (const double *) &geometry->transform, 6);
}
