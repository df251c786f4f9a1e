/* Layers whose pixels GIMP makes from something else: text, and since 3.2 a path or a file. */
#pragma once

#include <libgimp/gimp.h>

/* Whether it is one of those, and has not been rasterized. */
gboolean chiaro_layer_is_editable (GimpLayer *layer);

/* Whether it is a text layer that shows what its text and font give. */
gboolean chiaro_layer_shows_text (GimpLayer *layer);

/* The path of a vector layer that shows it filled, or else NULL. */
GimpPath *chiaro_layer_get_filled_path (GimpLayer *layer);
