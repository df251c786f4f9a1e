/* The buttons that lead to GIMP's own gradients. */
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include "chiaro-edit.h"

/* One use of GIMP's chooser, which reports each gradient that is clicked while it stays open. */
typedef struct
{
  void (*remember) (gpointer data); /* before the first pick */
  void (*pick) (gpointer data, GimpGradient *gradient);
  void (*take_back) (gpointer data, GimpGradient *first); /* on Cancel; it opened with `first` */
} ChiaroPickHandlers;

/* Makes a GimpGradientChooser a small button with an icon, and follows its use. `handlers` must
 * last. Returns `chooser`. */
GtkWidget *chiaro_gradient_chooser_adopt (GtkWidget                *chooser,
                                          const ChiaroPickHandlers *handlers,
                                          gpointer                  data);

/* Asks for a name, and adds the ramp to GIMP's gradients. */
void chiaro_gradient_ask_to_save (GtkWindow *parent, const ChiaroRamp *ramp);
