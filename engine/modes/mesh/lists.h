/* The anchors' values, from the lists that scripts give. scene/object.h has two more of these. */
#pragma once

#include "scene/object.h"

/* After the colors of the left. */
gboolean chiaro_object_parse_right_colors (ChiaroObject *object, const char *text, GError **error);

/* Spreads or blurs. `name` is the argument's. */
gboolean chiaro_object_parse_lengths (ChiaroObject   *object,
                                      ChiaroValueKind kind,
                                      const char     *name,
                                      const char     *text,
                                      GError        **error);
