/* Edits a ramp in place: a strip with its stops and midpoints, and the chosen one's values.
 *
 * It works with the model alone. An owner that has more to it may also use:
 *
 *   signal "hold"                  The changes that follow are one gesture, such as a drag.
 *   signal "let-go" (gboolean)     It is over. TRUE if it was canceled, and the old ramp set again.
 *   property "blend-space" (int)   The ChiaroBlendSpace in which the ramp is shown.
 *   property "chooser" (widget)    Takes the place of the button that loads one of GIMP's.
 */
#pragma once

#include <gtk/gtk.h>

#include "ui/stops.h"

GtkWidget *chiaro_gradient_editor_new (const ChiaroGradientModel *model, gpointer data);
void chiaro_gradient_editor_update (GtkWidget *editor); /* the model's ramp may have changed */
