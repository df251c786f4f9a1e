/* A button that names the material, and opens all of them, each drawn on the user's own shape. */
#pragma once

#include <gtk/gtk.h>

#include "ui/panels/finish.h"

/* `parameter` is the material. `model` must outlive it. */
GtkWidget *chiaro_material_chooser_new (const ChiaroFinishModel *model,
                                        ChiaroDocument          *document,
                                        const ChiaroParameter   *parameter);
