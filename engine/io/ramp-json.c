#include "io/ramp-json.h"

#include "color/ramp.h"

static const ChiaroParameter stop_fields[] = {
  { "at", CHIARO_DOUBLE (offsetof (ChiaroRampStop, at), 0, 1) },
  { "color", CHIARO_COLOR (offsetof (ChiaroRampStop, color)) },
  { 0 },
};

static gboolean
read_stop (JsonNode *node, const char *place, gpointer data, GError **error)
{
  ChiaroObjectForm form = { stop_fields, NULL, CHIARO_KEYS ("at", "color") };
  ChiaroRampStop   stop = { .middle = NAN, .coloring = CHIARO_NO_COLORING };
  GArray          *stops = data;

  if (! chiaro_json_read_object (node, place, form, &stop, error))
    return FALSE;
  if (stops->len > 0 && stop.at < g_array_index (stops, ChiaroRampStop, stops->len - 1).at)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("%s is out of order: it lies before the stop above it."), place);

  g_array_append_val (stops, stop);
  return TRUE;
}

static gboolean
read_segment (JsonNode *node, const char *place, gpointer segments, GError **error)
{
  ChiaroObjectForm form = { chiaro_segment_parameters, NULL,
                            CHIARO_KEYS ("left", "right", "left-color", "right-color") };
  ChiaroSegment    segment = { .middle = NAN };

  if (! chiaro_json_read_object (node, place, form, &segment, error))
    return FALSE;
  if (isnan (segment.middle))
    segment.middle = (segment.left + segment.right) / 2;

  g_array_append_val (segments, segment);
  return TRUE;
}

/* One of the two stays empty. */
static gboolean
read_list (JsonObject *object, const char *place, GArray *stops, GArray *segments, GError **error)
{
  g_autofree char *list =
      g_strconcat (place, json_object_has_member (object, "stops") ? ".stops" : ".segments", NULL);

  if (json_object_get_size (object) != 1)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("%s must have either “stops” or “segments”."), place);

  return chiaro_json_read_list (object, place, "stops", read_stop, stops, error) &&
         chiaro_json_read_list (object, place, "segments", read_segment, segments, error) &&
         (stops->len + segments->len > 0 ||
          chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s is empty."), list));
}

ChiaroRamp *
chiaro_ramp_read_json (JsonNode *node, const char *place, GError **error)
{
  ChiaroObjectForm   form = { .others = CHIARO_KEYS ("stops", "segments") };
  JsonObject        *object = chiaro_json_read_object (node, place, form, NULL, error);
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (ChiaroSegment));
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (ChiaroRampStop));
  ChiaroRamp        *ramp;

  if (! object || ! read_list (object, place, stops, segments, error))
    return NULL;

  ramp = stops->len > 0
             ? chiaro_ramp_join_stops ((const ChiaroRampStop *) stops->data, stops->len, error)
             : chiaro_ramp_new ((const ChiaroSegment *) segments->data, segments->len, error);
  if (! ramp)
    g_prefix_error (error, "%s: ", place);

  return ramp;
}

void
chiaro_ramp_write_json (const ChiaroRamp *ramp, JsonBuilder *builder)
{
  json_builder_begin_object (builder);
  json_builder_begin_array (json_builder_set_member_name (builder, "segments"));
  for (gsize i = 0; i < ramp->n_segments; i++)
    {
      json_builder_begin_object (builder);
      chiaro_json_write_parameters (builder, chiaro_segment_parameters, &ramp->segments[i]);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
  json_builder_end_object (builder);
}
