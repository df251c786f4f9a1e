#pragma once

#include "ui/canvas/canvas.h"

/* The row above the canvas. It also puts the tools of every mode into the box `toolbox`, with a
 * button that shows `objects`. `keys` gets the commands for files. */
GtkWidget *chiaro_toolbar_new (ChiaroCanvas  *canvas,
                               GtkAccelGroup *keys,
                               GtkWidget     *toolbox,
                               GtkWidget     *objects);
