/* The menus that list the commands with their keys. */
#pragma once

#include "ui/canvas/canvas.h"

/* Under `button`, or if that is NULL, at the pointer. The first has every command, and the second
 * the modes that an object can be added in. */
void chiaro_menu_show_commands (ChiaroCanvas *canvas, GtkWidget *button);
void chiaro_menu_show_modes (ChiaroCanvas *canvas, GtkWidget *button);

/* Shows any menu so, and destroys it afterward. */
void chiaro_menu_show (GtkWidget *menu, GtkWidget *owner, GtkWidget *button);
