#pragma once

#include "ui/panels/form.h"

/* All the controls beside the canvas. */
GtkWidget *chiaro_column_new (ChiaroDocument *document);
