#include "modes/shading/json.h"

#define SHADE_KEYS "extent", "height", "profile", "color"

static const char *const side_keys[] = { "left", "right" };

/* One stroke's anchors, on the sides from `first` to `last`. */
typedef struct
{
  ChiaroShape *shape;
  guint        start, n_nodes;
  int          first, last;
} Target;

/* A profile or a color is itself a list, but of numbers. */
static gboolean
is_for_each_anchor (JsonNode *node, const ChiaroParameter *field)
{
  double numbers[4];

  return JSON_NODE_HOLDS_ARRAY (node) &&
         (field->type == CHIARO_PARAMETER_DOUBLE || ! chiaro_json_get_numbers (node, numbers, 4));
}

static gboolean
read_member (JsonNode *node, const char *place, int index, Target target, GError **error)
{
  const ChiaroParameter *field = &chiaro_shade_parameters[index];
  JsonArray *each = is_for_each_anchor (node, field) ? json_node_get_array (node) : NULL;

  if (each && json_array_get_length (each) != target.n_nodes)
    return chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("The length of %s is %u, but the number of anchors in the stroke is %u."), place,
        json_array_get_length (each), target.n_nodes);

  for (guint i = 0; i < target.n_nodes; i++)
    {
      JsonNode        *item = each ? json_array_get_element (each, i) : node;
      g_autofree char *item_place = each ? g_strdup_printf ("%s[%u]", place, i) : g_strdup (place);

      ChiaroShade shade = { 0 };

      if (JSON_NODE_HOLDS_NULL (item))
        continue;
      if (! chiaro_json_read_parameter (item, item_place, field,
                                        G_STRUCT_MEMBER_P (&shade, field->offset), error))
        return FALSE;
      for (int side = target.first; side <= target.last; side++)
        chiaro_shape_set_shade (target.shape, target.start + i, side, 1 << index, &shade);
    }

  return TRUE;
}

static gboolean
read_members (JsonObject *members, const char *place, Target target, GError **error)
{
  for (int i = 0; members && chiaro_shade_parameters[i].name; i++)
    {
      JsonNode        *node = json_object_get_member (members, chiaro_shade_parameters[i].name);
      g_autofree char *full = g_strconcat (place, ".", chiaro_shade_parameters[i].name, NULL);

      if (node && ! read_member (node, full, i, target, error))
        return FALSE;
    }

  return members != NULL;
}

static gboolean
read_curve (JsonNode *node, const char *place, ChiaroStroke *stroke, Target target, GError **error)
{
  ChiaroObjectForm form = { chiaro_stroke_parameters, CHIARO_KEYS (SHADE_KEYS, "left", "right"),
                            NULL };
  ChiaroObjectForm side_form = { NULL, CHIARO_KEYS (SHADE_KEYS), NULL };
  JsonObject      *members = chiaro_json_read_object (node, place, form, stroke, error);

  if (! read_members (members, place, target, error))
    return FALSE;

  for (int side = 0; side < 2; side++)
    {
      JsonNode        *own = json_object_get_member (members, side_keys[side]);
      g_autofree char *full = g_strconcat (place, ".", side_keys[side], NULL);

      if (own && ! read_members (
                     chiaro_json_read_object (own, full, side_form, NULL, error), full,
                     (Target) { target.shape, target.start, target.n_nodes, side, side }, error))
        return FALSE;
    }

  return TRUE;
}

gboolean
chiaro_curves_read_json (JsonNode *node, const char *place, ChiaroShape *shape, GError **error)
{
  JsonArray *array = chiaro_json_read_array (node, place, error);
  guint      start = 0;

  if (! array)
    return FALSE;
  if (json_array_get_length (array) != shape->strokes->len)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The length of %s is %u, but the number of strokes in the path is %u."),
                        place, json_array_get_length (array), shape->strokes->len);

  for (guint i = 0; i < shape->strokes->len; i++)
    {
      ChiaroStroke    *stroke = &g_array_index (shape->strokes, ChiaroStroke, i);
      g_autofree char *item_place = g_strdup_printf ("%s[%u]", place, i);

      if (! json_array_get_null_element (array, i) &&
          ! read_curve (json_array_get_element (array, i), item_place, stroke,
                        (Target) { shape, start, stroke->n_anchors, 0, 1 }, error))
        return FALSE;
      start += stroke->n_anchors;
    }

  return TRUE;
}

static guint
gather_flags (const ChiaroShape *shape, gsize start, gsize end, int side)
{
  guint flags = 0;

  for (gsize i = start; i < end; i++)
    flags |= chiaro_shape_get_shade_flags (shape, i, side);

  return flags;
}

static void
write_side (const ChiaroShape *shape, gsize start, gsize end, int side, JsonBuilder *builder)
{
  guint flags = gather_flags (shape, start, end, side);

  if (! flags)
    return;

  json_builder_begin_object (json_builder_set_member_name (builder, side_keys[side]));
  for (int k = 0; chiaro_shade_parameters[k].name; k++)
    if (flags >> k & 1)
      {
        json_builder_begin_array (
            json_builder_set_member_name (builder, chiaro_shade_parameters[k].name));
        for (gsize i = start; i < end; i++)
          {
            const ChiaroShades *shades = chiaro_shape_get_value (shape, CHIARO_VALUE_SHADES, i);

            if (shades && shades->flags[side] >> k & 1)
              chiaro_json_write_parameter (builder, &chiaro_shade_parameters[k],
                                           (const char *) &shades->sides[side] +
                                               chiaro_shade_parameters[k].offset);
            else
              json_builder_add_null_value (builder);
          }
        json_builder_end_array (builder);
      }
  json_builder_end_object (builder);
}

void
chiaro_curves_write_json (const ChiaroShape *shape, JsonBuilder *builder)
{
  const ChiaroStroke *strokes = (const ChiaroStroke *) shape->strokes->data;

  gboolean is_needed = gather_flags (shape, 0, shape->nodes->len, 0) ||
                       gather_flags (shape, 0, shape->nodes->len, 1);

  for (guint i = 0; i < shape->strokes->len; i++)
    is_needed |=
        strokes[i].curve_type != CHIARO_AS_IN_SCENE || strokes[i].sides != CHIARO_AS_IN_SCENE;
  if (! is_needed)
    return;

  json_builder_begin_array (json_builder_set_member_name (builder, "curves"));
  for (gsize i = 0, start = 0; i < shape->strokes->len; start += strokes[i++].n_anchors)
    {
      json_builder_begin_object (builder);
      for (const ChiaroParameter *field = chiaro_stroke_parameters; field->name; field++)
        if (G_STRUCT_MEMBER (int, &strokes[i], field->offset) != CHIARO_AS_IN_SCENE)
          chiaro_json_write_parameters (builder, (ChiaroParameter[]) { *field, { 0 } },
                                        &strokes[i]);
      for (int side = 0; side < 2; side++)
        write_side (shape, start, start + strokes[i].n_anchors, side, builder);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
}

static gboolean
read_seed (JsonNode *node, const char *place, gpointer object, GError **error)
{
  ChiaroObjectForm form = { chiaro_seed_parameters, NULL, CHIARO_KEYS ("x", "y", "color") };
  ChiaroSeed       seed;

  return chiaro_json_read_object (node, place, form, &seed, error) &&
         g_array_append_val (chiaro_object_get_seeds (object), seed);
}

gboolean
chiaro_shading_read_json (ChiaroObject *object, JsonObject *section, GError **error)
{
  return chiaro_json_read_text (section, "shading-curves", "layer", &object->base_layer, error) &&
         chiaro_json_read_list (section, "shading-curves", "regions", read_seed, object, error);
}

void
chiaro_shading_write_json (const ChiaroObject *object, JsonBuilder *builder)
{
  chiaro_json_write_text (builder, "layer", object->base_layer);
  json_builder_begin_array (json_builder_set_member_name (builder, "regions"));
  for (guint i = 0; i < chiaro_object_get_seeds (object)->len; i++)
    {
      json_builder_begin_object (builder);
      chiaro_json_write_parameters (
          builder, chiaro_seed_parameters,
          &g_array_index (chiaro_object_get_seeds (object), ChiaroSeed, i));
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
}
