/* Lets the engine read a layer or the selection. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* With `uses_mask`, its alpha is multiplied by its mask if that is on. */
ChiaroHostLayer *chiaro_reader_open_layer (GimpLayer *layer, gboolean uses_mask);

/* Something must be selected. */
ChiaroHostLayer *chiaro_reader_open_selection (GimpImage *image);

void chiaro_reader_close (ChiaroHostLayer *layer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroHostLayer, chiaro_reader_close)
