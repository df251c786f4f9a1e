/* The canvas's commands, and their keys. */
#pragma once

#include "ui/canvas/canvas.h"

void chiaro_keys_connect (ChiaroCanvas *canvas);

/* For keys that no other widget wants. FALSE if it means nothing here. */
gboolean chiaro_keys_handle (ChiaroCanvas *canvas, const GdkEventKey *event);

/* As if the key, written as gtk_accelerator_parse() reads it, were pressed. */
void chiaro_keys_press (ChiaroCanvas *canvas, const char *key);
