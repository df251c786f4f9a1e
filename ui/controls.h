/* Controls made from a procedure's arguments. */
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

/* Makes an argument's control a slider. Dragging covers 0 to `usual_maximum`, and larger values
 * can be typed. */
void chiaro_controls_use_slider (GimpProcedureDialog *dialog,
                                 const char          *name,
                                 double               usual_maximum,
                                 double               step);

/* The controls of the named arguments, one above another. Unlike in GIMP's own boxes, labels line
 * up across the whole dialog. */
GtkWidget *chiaro_controls_stack (GimpProcedureDialog *dialog,
                                  const char          *first_name,
                                  ...) G_GNUC_NULL_TERMINATED;
