#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include "ui/document.h"

/* Makes GIMP's gradient chooser show the ramp that the draft really has. That is a copy, which for
 * a reopened layer or a loaded scene need not be any of GIMP's gradients. Returns the area in which
 * it is drawn. */
GtkWidget *chiaro_ramp_strip_attach (GtkWidget *chooser, ChiaroDocument *document);
