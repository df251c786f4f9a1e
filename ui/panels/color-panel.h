#pragma once

#include "ui/panels/form.h"

/* Adds GIMP's color chooser and the recent colors, which color what is selected in the form's mode.
 */
GtkWidget *chiaro_color_panel_add (const ChiaroForm *form);
