#include "ui/controls.h"

#define SPACING 4

void
chiaro_controls_use_slider (GimpProcedureDialog *dialog,
                            const char          *name,
                            double               usual_maximum,
                            double               step)
{
  GtkWidget *slider = gimp_procedure_dialog_get_widget (dialog, name, GIMP_TYPE_SPIN_SCALE);

  gimp_spin_scale_set_scale_limits (GIMP_SPIN_SCALE (slider), 0, usual_maximum);
  gtk_spin_button_set_digits (GTK_SPIN_BUTTON (slider), 1);
  gtk_spin_button_set_increments (GTK_SPIN_BUTTON (slider), step, 10 * step);
}

GtkWidget *
chiaro_controls_stack (GimpProcedureDialog *dialog, const char *first_name, ...)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING);
  va_list    names;

  va_start (names, first_name);
  for (const char *name = first_name; name; name = va_arg (names, const char *))
    {
      GtkWidget *control = gimp_procedure_dialog_get_widget (dialog, name, G_TYPE_NONE);

      gtk_container_add (GTK_CONTAINER (box), control);
      gtk_widget_show (control);
    }
  va_end (names);
  gtk_widget_show (box);

  return box;
}
