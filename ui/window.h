#pragma once

#include <gtk/gtk.h>

/* Gives a GimpProcedureDialog its content. It opens at that size, or as large as leaves a margin
 * round it on the screen. */
void chiaro_window_fill (GtkWidget *dialog, GtkWidget *content, int width, int height);
