/* Controls that stand for a selection whose values differ. */
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

/* While it is mixed, a control says so in place of its value. A slider then takes any number that
 * is typed as a change, and a combo box has no active item. */
void chiaro_control_set_mixed (GtkWidget *control, gboolean is_mixed);
