/* Gradients in scene files: a list of stops, or GIMP's segments. Segments are written. */
#pragma once

#include "io/json-parameters.h"

#define CHIARO_NO_COLORING (-1)

/* With the hint that follows it. A position that is not given is NAN. */
typedef struct
{
  ChiaroColor color;
  double      at, middle;
  int         easing, coloring;
  gboolean    has_hint;
  gboolean    is_stored; /* it is as chiaro_ramp_to_text() would have it */
} ChiaroRampStop;

/* The stops are in order, and all have positions. See ramp-text.c for how they mix. */
ChiaroRamp *chiaro_ramp_join_stops (const ChiaroRampStop *stops, guint n, GError **error);

ChiaroRamp *chiaro_ramp_read_json (JsonNode *node, const char *place, GError **error);
void        chiaro_ramp_write_json (const ChiaroRamp *ramp, JsonBuilder *builder);
