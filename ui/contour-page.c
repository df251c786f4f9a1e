#include "ui/contour-page.h"

/* Dragging covers 0 to `usual_maximum`; larger values can be typed. */
static void
add_slider (GimpProcedureDialog *dialog, const char *name, double usual_maximum, double step)
{
  GtkWidget *slider = gimp_procedure_dialog_get_widget (dialog, name, GIMP_TYPE_SPIN_SCALE);

  gimp_spin_scale_set_scale_limits (GIMP_SPIN_SCALE (slider), 0, usual_maximum);
  gtk_spin_button_set_digits (GTK_SPIN_BUTTON (slider), 1);
  gtk_spin_button_set_increments (GTK_SPIN_BUTTON (slider), step, 10 * step);
}

static gboolean
is_zero (GBinding *binding, const GValue *number, GValue *answer, gpointer unused)
{
  g_value_set_boolean (answer, g_value_get_double (number) == 0);
  return TRUE;
}

GtkWidget *
chiaro_contour_page_new (GimpProcedureDialog *dialog, GimpProcedureConfig *config)
{
  add_slider (dialog, "width", 200, 1);
  add_slider (dialog, "miter-limit", 10, 0.1);
  g_object_bind_property_full (config, "width",
                               gimp_procedure_dialog_get_widget (dialog, "fit", G_TYPE_NONE),
                               "sensitive", G_BINDING_SYNC_CREATE, is_zero, NULL, NULL, NULL);

  return gimp_procedure_dialog_fill_box (dialog, "contour-page", "gradient", "reverse", "width",
                                         "fit", "miter-limit", NULL);
}
