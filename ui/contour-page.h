#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

/* The contour mode's own controls. */
GtkWidget *chiaro_contour_page_new (GimpProcedureDialog *dialog, GimpProcedureConfig *config);
