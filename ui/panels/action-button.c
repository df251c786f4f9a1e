#include "ui/panels/action-button.h"

#include "ui/tools/tools.h"

#define ACTION "chiaro-action"

static void
update (ChiaroDocument *document, GtkWidget *button)
{
  gtk_widget_set_sensitive (
      button, chiaro_tools_query (document, g_object_get_data (G_OBJECT (button), ACTION)) != 0);
}

static void
on_clicked (GObject *button, ChiaroDocument *document)
{
  chiaro_document_edit_colors (document, NULL);
  chiaro_edit_run (chiaro_tools_look (document), g_object_get_data (button, ACTION), NULL);
}

void
chiaro_action_button_add (const ChiaroForm *form,
                          const char       *action,
                          const char       *label,
                          const char       *tooltip)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (label);

  g_object_set_data (G_OBJECT (button), ACTION, (gpointer) action);
  gtk_widget_set_tooltip_text (button, tooltip);
  g_signal_connect (button, "clicked", G_CALLBACK (on_clicked), form->document);
  chiaro_form_watch (form, chiaro_form_append (form, button), update);
}
