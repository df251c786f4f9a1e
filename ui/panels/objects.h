/* The list of objects, with the controls that arrange them. */
#pragma once

#include "ui/canvas/canvas.h"

/* It shows itself once there is a list, or something is to be drawn. */
GtkWidget *chiaro_objects_new (ChiaroCanvas *canvas);

/* Also shows it. */
void chiaro_objects_focus (GtkWidget *objects);
