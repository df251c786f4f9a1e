/* The chooser of a list's objects, with how the chosen one is laid over those below it. It shows
 * itself only while the document has a list. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document.h"

GtkWidget *chiaro_objects_new (ChiaroDocument *document);

/* Gives the list the keyboard. */
void chiaro_objects_focus (GtkWidget *objects);
