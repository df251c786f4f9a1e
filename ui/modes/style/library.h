/* The style's name, with the buttons that save, rename, delete, import and export. */
#pragma once

#include "ui/panels/form.h"

void chiaro_library_add (const ChiaroForm *form, GtkWidget *gallery);
