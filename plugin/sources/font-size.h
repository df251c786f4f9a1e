/* The size of a text layer's letters. */
#pragma once

#include <libgimp/gimp.h>

/* In px: that of its largest. It is 0 for any other layer. */
double chiaro_layer_get_font_size (GimpLayer *layer);
