#include "ui/contour-page.h"

#include "ui/controls.h"

static gboolean
is_zero (GBinding *binding, const GValue *number, GValue *answer, gpointer unused)
{
  g_value_set_boolean (answer, g_value_get_double (number) == 0);
  return TRUE;
}

GtkWidget *
chiaro_contour_page_new (GimpProcedureDialog *dialog, GimpProcedureConfig *config)
{
  chiaro_controls_use_slider (dialog, "width", 200, 1);
  chiaro_controls_use_slider (dialog, "miter-limit", 10, 0.1);
  g_object_bind_property_full (config, "width",
                               gimp_procedure_dialog_get_widget (dialog, "fit", G_TYPE_NONE),
                               "sensitive", G_BINDING_SYNC_CREATE, is_zero, NULL, NULL, NULL);

  return chiaro_controls_stack (dialog, "gradient", "reverse", "width", "fit", "miter-limit", NULL);
}
