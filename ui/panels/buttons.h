/* Small flat buttons with an icon, whose name is also their tooltip. */
#pragma once

#include <gtk/gtk.h>

void chiaro_button_make_small (GtkWidget *button, const char *name);

/* `clicked` gets `data` first. */
GtkWidget *
chiaro_button_new_small (const char *icon, const char *name, GCallback clicked, gpointer data);
GtkWidget *chiaro_button_add_small (GtkWidget  *box,
                                    const char *icon,
                                    const char *name,
                                    GCallback   clicked,
                                    gpointer    data);
