#pragma once

#include <libgimp/gimp.h>

/* Asks which of the items a layer is to follow, and sets its place among them. With `offers_none`,
 * that may be -1. FALSE if the user cancels. */
gboolean
chiaro_ask_for_source (GimpLayer *layer, const GPtrArray *items, gboolean offers_none, int *chosen);
