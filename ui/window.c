#include "ui/window.h"

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#define BORDER        8
#define SCREEN_MARGIN 56

/* GIMP's buttons for saved settings join the others, which leaves their row to the canvas. */
static void
move_to_buttons (GtkWidget *widget, gpointer dialog)
{
  GtkWidget            *ok = gtk_dialog_get_widget_for_response (dialog, GTK_RESPONSE_OK);
  g_autoptr (GtkWidget) kept = g_object_ref (widget);

  if (gtk_widget_is_ancestor (ok, widget) || ! GTK_IS_BUTTON_BOX (gtk_widget_get_parent (ok)))
    return;

  gtk_container_remove (GTK_CONTAINER (gtk_widget_get_parent (widget)), widget);
  gtk_container_add_with_properties (GTK_CONTAINER (gtk_widget_get_parent (ok)), widget,
                                     "secondary", TRUE, "non-homogeneous", TRUE, NULL);
}

void
chiaro_window_fill (GtkWidget *dialog, GtkWidget *content, int width, int height)
{
  GtkContainer *area = GTK_CONTAINER (gtk_dialog_get_content_area (GTK_DIALOG (dialog)));
  GdkRectangle  screen = { 0, 0, width, height };

  gtk_container_foreach (area, move_to_buttons, dialog);
  gtk_container_set_border_width (area, BORDER);
  gtk_container_add (area, content);

  gdk_monitor_get_workarea (gimp_get_monitor_at_pointer (), &screen);
  gtk_window_set_default_size (GTK_WINDOW (dialog), MIN (width, screen.width - SCREEN_MARGIN),
                               MIN (height, screen.height - SCREEN_MARGIN));
}
