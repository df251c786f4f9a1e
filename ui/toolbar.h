#pragma once

#include "ui/canvas/canvas.h"

/* The mode's tools, and buttons for the canvas's commands. `keys` gets those for files. */
GtkWidget *chiaro_toolbar_new (ChiaroCanvas *canvas, GtkAccelGroup *keys);
