#include "ui/question.h"

#include <glib/gi18n-lib.h>

/* Closing the window cancels. */
static ChiaroAnswer
run (GtkWidget *dialog, const char *title)
{
  int response;

  gtk_window_set_title (GTK_WINDOW (dialog), title);
  if (! gtk_window_get_transient_for (GTK_WINDOW (dialog)))
    gimp_window_set_transient (GTK_WINDOW (dialog));
  response = gtk_dialog_run (GTK_DIALOG (dialog));
  gtk_widget_destroy (dialog);
  gdk_display_flush (gdk_display_get_default ());

  return response < 0 ? CHIARO_ANSWER_CANCEL : response;
}

ChiaroAnswer
chiaro_ask_to_replace (GtkWindow *parent, const char *layer_name, const char *other)
{
  GtkWidget *dialog;

  gimp_ui_init ("chiaro");
  dialog = gtk_message_dialog_new (parent, GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE,
                                   _ ("Replace the pixels of “%s”?"), layer_name);
  gtk_message_dialog_format_secondary_text (GTK_MESSAGE_DIALOG (dialog), "%s",
                                            _ ("The layer has been painted on or changed since "
                                               "Chiaro made it. Those changes will be lost."));
  gtk_dialog_add_button (GTK_DIALOG (dialog), _ ("_Cancel"), CHIARO_ANSWER_CANCEL);
  if (other)
    gtk_dialog_add_button (GTK_DIALOG (dialog), other, CHIARO_ANSWER_OTHER);
  gtk_dialog_add_button (GTK_DIALOG (dialog), _ ("_Replace"), CHIARO_ANSWER_REPLACE);

  return run (dialog, _ ("Replace Painted Layer"));
}

ChiaroAnswer
chiaro_ask_to_edit (const char *layer_name, const char *path_name)
{
  GtkWidget *dialog;

  gimp_ui_init ("chiaro");
  dialog = gtk_message_dialog_new (
      NULL, GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE,
      path_name ? _ ("Edit the layer “%s”, or shade the path “%s” on a new layer?")
                : _ ("Edit the layer “%s”, or shade the selection on a new layer?"),
      layer_name, path_name);
  gtk_dialog_add_buttons (GTK_DIALOG (dialog), _ ("_Cancel"), CHIARO_ANSWER_CANCEL,
                          _ ("_Edit Layer"), CHIARO_ANSWER_REPLACE, _ ("_New Layer"),
                          CHIARO_ANSWER_OTHER, NULL);
  gtk_dialog_set_default_response (GTK_DIALOG (dialog), CHIARO_ANSWER_OTHER);

  return run (dialog, _ ("Edit or New Layer"));
}

void
chiaro_tell (GtkWindow *parent, GtkMessageType kind, const char *message)
{
  run (gtk_message_dialog_new (parent, GTK_DIALOG_MODAL, kind, GTK_BUTTONS_CLOSE, "%s", message),
       _ ("Chiaro Message"));
}
