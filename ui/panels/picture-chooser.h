/* Takes a layer or a file as a matcap, or those or a pattern as a texture. The picture is read when
 * it is chosen, and goes into the settings. */
#pragma once

#include <gtk/gtk.h>

#include "ui/panels/finish.h"

/* `parameter` is the material or the texture. `model` must outlive it. */
GtkWidget *chiaro_picture_chooser_new (const ChiaroFinishModel *model,
                                       ChiaroDocument          *document,
                                       const ChiaroParameter   *parameter);

/* GIMP's chooser without its swatch, which would show one of GIMP's patterns and not the one in
 * use. */
GtkWidget *chiaro_pattern_button_new (const char *title);
