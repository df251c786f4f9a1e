/* The look of controls. */
#pragma once

#include <gtk/gtk.h>

/* A small flat button with an icon, whose name is also its tooltip. */
void chiaro_button_make_small (GtkWidget *button, const char *name);

/* `clicked` gets `data` first. */
GtkWidget *
chiaro_button_new_small (const char *icon, const char *name, GCallback clicked, gpointer data);
GtkWidget *chiaro_button_add_small (GtkWidget  *box,
                                    const char *icon,
                                    const char *name,
                                    GCallback   clicked,
                                    gpointer    data);

/* For GIMP's widgets that would look the same while they are insensitive. */
void chiaro_widget_fade_when_off (GtkWidget *widget);
