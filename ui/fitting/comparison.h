/* A picture and its fit, on the two sides of a line that can be dragged. The wheel zooms, and
 * dragging elsewhere pans. */
#pragma once

#include <gtk/gtk.h>

#include "chiaro-edit.h"

/* The picture must outlast it. */
GtkWidget *chiaro_comparison_new (ChiaroPlacedImage picture);

/* Takes references. The surface is shown if there is one; with neither, the fit stays as it was. */
void chiaro_comparison_set_fit (GtkWidget        *comparison,
                                ChiaroPlacedImage preview,
                                ChiaroSurface    *surface);

/* By a factor, round the middle; with 0, to show all. */
void chiaro_comparison_zoom (GtkWidget *comparison, double factor);

/* Screen pixels for each of the picture's. It emits "zoomed" when that changes. */
double chiaro_comparison_get_zoom (GtkWidget *comparison);
