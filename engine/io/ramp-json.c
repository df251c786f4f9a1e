#include "io/ramp-json.h"

#include "color/ramp.h"

typedef struct
{
  double      at;
  ChiaroColor color;
} Stop;

static const ChiaroParameter stop_fields[] = {
  { "at", CHIARO_DOUBLE (offsetof (Stop, at), 0, 1) },
  { "color", CHIARO_COLOR (offsetof (Stop, color)) },
  { 0 },
};

static void
add_blend (GArray *segments, Stop from, Stop to)
{
  ChiaroSegment segment = {
    .left = from.at,
    .middle = (from.at + to.at) / 2,
    .right = to.at,
    .left_color = from.color,
    .right_color = to.color,
  };

  if (chiaro_segment_fades (&segment))
    segment.coloring = CHIARO_COLORING_PREMULTIPLIED;
  g_array_append_val (segments, segment);
}

static gboolean
read_stops (JsonArray *array, const char *place, GArray *segments, GError **error)
{
  ChiaroObjectForm form = { stop_fields, NULL, CHIARO_KEYS ("at", "color") };
  Stop             last = { 0 };

  for (guint i = 0; i < json_array_get_length (array); i++)
    {
      g_autofree char *item = g_strdup_printf ("%s[%u]", place, i);
      Stop             stop = { 0 };

      if (! chiaro_json_read_object (json_array_get_element (array, i), item, form, &stop, error))
        return FALSE;
      if (stop.at < last.at)
        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            _ ("%s is out of order: it lies before the stop above it."), item);

      if (i > 0)
        add_blend (segments, last, stop);
      else if (stop.at > 0)
        add_blend (segments, (Stop) { 0, stop.color }, stop);
      last = stop;
    }

  if (last.at < 1)
    add_blend (segments, last, (Stop) { 1, last.color });

  return TRUE;
}

static gboolean
read_segments (JsonArray *array, const char *place, GArray *segments, GError **error)
{
  ChiaroObjectForm form = { chiaro_segment_parameters, NULL,
                            CHIARO_KEYS ("left", "right", "left-color", "right-color") };

  for (guint i = 0; i < json_array_get_length (array); i++)
    {
      g_autofree char *item = g_strdup_printf ("%s[%u]", place, i);
      ChiaroSegment    segment = { .middle = NAN };

      if (! chiaro_json_read_object (json_array_get_element (array, i), item, form, &segment,
                                     error))
        return FALSE;
      if (isnan (segment.middle))
        segment.middle = (segment.left + segment.right) / 2;
      g_array_append_val (segments, segment);
    }

  return TRUE;
}

static gboolean
read_list (JsonObject *object, const char *place, GArray *segments, GError **error)
{
  gboolean         has_stops = json_object_has_member (object, "stops");
  const char      *key = has_stops ? "stops" : "segments";
  g_autofree char *list = g_strconcat (place, ".", key, NULL);
  JsonArray       *array;

  if (json_object_get_size (object) != 1)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("%s must have either “stops” or “segments”."), place);

  array = chiaro_json_read_array (json_object_get_member (object, key), list, error);
  if (! array)
    return FALSE;
  if (json_array_get_length (array) == 0)
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s is empty."), list);

  return (has_stops ? read_stops : read_segments) (array, list, segments, error);
}

ChiaroRamp *
chiaro_ramp_read_json (JsonNode *node, const char *place, GError **error)
{
  ChiaroObjectForm   form = { .others = CHIARO_KEYS ("stops", "segments") };
  JsonObject        *object = chiaro_json_read_object (node, place, form, NULL, error);
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (ChiaroSegment));
  ChiaroRamp        *ramp;

  if (! object || ! read_list (object, place, segments, error))
    return NULL;

  ramp = chiaro_ramp_new ((const ChiaroSegment *) segments->data, segments->len, error);
  if (! ramp)
    g_prefix_error (error, "%s: ", place);

  return ramp;
}

void
chiaro_ramp_write_json (const ChiaroRamp *ramp, JsonBuilder *builder)
{
  json_builder_begin_object (builder);
  json_builder_set_member_name (builder, "segments");
  json_builder_begin_array (builder);
  for (gsize i = 0; i < ramp->n_segments; i++)
    {
      json_builder_begin_object (builder);
      chiaro_json_write_parameters (builder, chiaro_segment_parameters, &ramp->segments[i]);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
  json_builder_end_object (builder);
}
