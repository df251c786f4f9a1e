#include "ui/question.h"

#include <glib/gi18n-lib.h>

static int
run (GtkWidget *dialog, const char *title)
{
  int response;

  gtk_window_set_title (GTK_WINDOW (dialog), title);
  if (! gtk_window_get_transient_for (GTK_WINDOW (dialog)))
    gimp_window_set_transient (GTK_WINDOW (dialog));
  response = gtk_dialog_run (GTK_DIALOG (dialog));
  gtk_widget_destroy (dialog);
  gdk_display_flush (gdk_display_get_default ());

  return response;
}

ChiaroAnswer
chiaro_ask_to_replace (GtkWindow *parent, const char *layer_name, const char *other)
{
  GtkWidget *dialog;
  int        response;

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

  response = run (dialog, _ ("Replace Painted Layer"));
  return response < 0 ? CHIARO_ANSWER_CANCEL : response;
}

void
chiaro_tell (GtkWindow *parent, GtkMessageType kind, const char *message)
{
  run (gtk_message_dialog_new (parent, GTK_DIALOG_MODAL, kind, GTK_BUTTONS_CLOSE, "%s", message),
       _ ("Chiaro Message"));
}
