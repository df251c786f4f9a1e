#include "plugin/sources/source-question.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimpui.h>

static GtkWidget *
make_list (const GPtrArray *items, gboolean offers_none)
{
  GtkWidget *list = gtk_combo_box_text_new ();

  for (guint i = 0; i < items->len; i++)
    {
      g_autofree char *name = gimp_item_get_name (items->pdata[i]);

      gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (list), name);
    }
  if (offers_none)
    gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (list), _ ("None: keep the stored outline"));
  gtk_combo_box_set_active (GTK_COMBO_BOX (list), 0);
  atk_object_set_name (gtk_widget_get_accessible (list), _ ("Source"));

  return list;
}

gboolean
chiaro_ask_for_source (GimpLayer *layer, const GPtrArray *items, gboolean offers_none, int *chosen)
{
  g_autofree char *name = gimp_item_get_name (GIMP_ITEM (layer));
  GtkWidget       *dialog, *list;
  int              response;

  gimp_ui_init ("chiaro");
  dialog = gtk_message_dialog_new (NULL, GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE,
                                   _ ("What should “%s” follow?"), name);
  gtk_message_dialog_format_secondary_text (
      GTK_MESSAGE_DIALOG (dialog), "%s",
      _ ("Its source was copied, and Chiaro cannot tell which one belongs to this layer."));
  gtk_dialog_add_buttons (GTK_DIALOG (dialog), _ ("_Cancel"), GTK_RESPONSE_CANCEL, _ ("_OK"),
                          GTK_RESPONSE_OK, NULL);
  list = make_list (items, offers_none);
  gtk_container_add (
      GTK_CONTAINER (gtk_message_dialog_get_message_area (GTK_MESSAGE_DIALOG (dialog))), list);
  gtk_widget_show (list);
  gtk_window_set_title (GTK_WINDOW (dialog), _ ("Choose Source"));
  gimp_window_set_transient (GTK_WINDOW (dialog));

  response = gtk_dialog_run (GTK_DIALOG (dialog));
  *chosen = gtk_combo_box_get_active (GTK_COMBO_BOX (list));
  if (*chosen == (int) items->len)
    *chosen = -1;
  gtk_widget_destroy (dialog);
  gdk_display_flush (gdk_display_get_default ());

  /* The user may have deleted it meanwhile. */
  return response == GTK_RESPONSE_OK && (*chosen < 0 || gimp_item_is_valid (items->pdata[*chosen]));
}
