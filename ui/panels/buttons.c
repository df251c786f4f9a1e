#include "ui/panels/buttons.h"

/* Chosen: the opacity of a control that is off. */
#define FADED 0.35

void
chiaro_button_make_small (GtkWidget *button, const char *name)
{
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  gtk_css_provider_load_from_data (style, "* { padding: 2px; min-width: 18px; min-height: 0; }", -1,
                                   NULL);
  gtk_style_context_add_provider (gtk_widget_get_style_context (button), GTK_STYLE_PROVIDER (style),
                                  GTK_STYLE_PROVIDER_PRIORITY_USER + 1);
  g_object_set (button, "relief", GTK_RELIEF_NONE, "focus-on-click", FALSE, "tooltip-text", name,
                NULL);
  atk_object_set_name (gtk_widget_get_accessible (button), name);
  gtk_widget_show_all (button);
}

GtkWidget *
chiaro_button_new_small (const char *icon, const char *name, GCallback clicked, gpointer data)
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon, GTK_ICON_SIZE_MENU);

  chiaro_button_make_small (button, name);
  g_signal_connect_swapped (button, "clicked", clicked, data);

  return button;
}

GtkWidget *
chiaro_button_add_small (GtkWidget  *box,
                         const char *icon,
                         const char *name,
                         GCallback   clicked,
                         gpointer    data)
{
  GtkWidget *button = chiaro_button_new_small (icon, name, clicked, data);

  gtk_container_add (GTK_CONTAINER (box), button);
  return button;
}

static void
fade (GtkWidget *widget)
{
  gtk_widget_set_opacity (widget, gtk_widget_is_sensitive (widget) ? 1 : FADED);
}

void
chiaro_widget_fade_when_off (GtkWidget *widget)
{
  g_signal_connect (widget, "state-flags-changed", G_CALLBACK (fade), NULL);
}
