/* The built-in and saved styles, each drawn on the user's own letters. */
#pragma once

#include "ui/document.h"

#include <gtk/gtk.h>

GtkWidget *chiaro_gallery_new (ChiaroDocument *document);

/* To be called when the saved styles have changed. */
void chiaro_gallery_reload (GtkWidget *gallery);

/* The one that has this name, or NULL. It lasts until the next reload. */
const ChiaroStyle *chiaro_gallery_find (GtkWidget *gallery, const char *name);

/* The name as the user is to see it. */
const char *chiaro_style_get_label (const ChiaroStyle *style);
