/* The rows of the objects list. They follow the document, and select, rename, hide, lock and move
 * its objects. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document.h"

GtkWidget *chiaro_object_tree_new (ChiaroDocument *document);
