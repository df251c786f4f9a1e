#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include "ui/document.h"

/* A gradient editor for the ramp of a mode's draft. Loading one of GIMP's gradients sets the mode's
 * argument, and a drag is one step of undo. */
GtkWidget *chiaro_ramp_strip_new (ChiaroDocument *document, ChiaroMode mode);
