#pragma once

#include "ui/document.h"

#include <gtk/gtk.h>

/* Writes `scene` as SVG or PDF, and tells the user of any error or warning. Meanwhile the window
 * goes on drawing, and offers to cancel. */
void chiaro_export_run (GtkWindow *parent, ChiaroHost *host, const ChiaroScene *scene, GFile *file);
