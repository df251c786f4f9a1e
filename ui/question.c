#include "ui/question.h"

#include <glib/gi18n-lib.h>

/* In px. Chosen: as round the dialog's own controls. */
#define SPACING 8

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

gboolean
chiaro_ask_to_discard (GtkWindow *parent)
{
  GtkWidget *dialog =
      gtk_message_dialog_new (parent, GTK_DIALOG_MODAL, GTK_MESSAGE_WARNING, GTK_BUTTONS_NONE, "%s",
                              _ ("Close and lose your changes?"));

  gtk_message_dialog_format_secondary_text (GTK_MESSAGE_DIALOG (dialog), "%s",
                                            _ ("They are not in the image until you click OK."));
  gtk_dialog_add_buttons (GTK_DIALOG (dialog), _ ("_Discard"), CHIARO_ANSWER_REPLACE,
                          _ ("_Keep Editing"), CHIARO_ANSWER_CANCEL, NULL);
  gtk_dialog_set_default_response (GTK_DIALOG (dialog), CHIARO_ANSWER_CANCEL);

  return run (dialog, _ ("Unsaved Work")) == CHIARO_ANSWER_REPLACE;
}

ChiaroAnswer
chiaro_ask_to_recover (void)
{
  GtkWidget *dialog;

  gimp_ui_init ("chiaro");
  dialog = gtk_message_dialog_new (
      NULL, GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE, "%s",
      _ ("Chiaro stopped before your last changes reached the image. Go on with them?"));
  gtk_dialog_add_buttons (GTK_DIALOG (dialog), _ ("_Cancel"), CHIARO_ANSWER_CANCEL, _ ("_Discard"),
                          CHIARO_ANSWER_OTHER, _ ("_Restore"), CHIARO_ANSWER_REPLACE, NULL);
  gtk_dialog_set_default_response (GTK_DIALOG (dialog), CHIARO_ANSWER_REPLACE);

  return run (dialog, _ ("Restore Work"));
}

gboolean
chiaro_ask_to_confirm (GtkWindow *parent, const char *question, const char *action)
{
  GtkWidget *dialog = gtk_message_dialog_new (parent, GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION,
                                              GTK_BUTTONS_NONE, "%s", question);

  gtk_dialog_add_buttons (GTK_DIALOG (dialog), _ ("_Cancel"), CHIARO_ANSWER_CANCEL, action,
                          CHIARO_ANSWER_REPLACE, NULL);
  return run (dialog, _ ("Chiaro Message")) == CHIARO_ANSWER_REPLACE;
}

static char *
get_name (GtkWidget *entry)
{
  return g_strstrip (g_strdup (gtk_entry_get_text (GTK_ENTRY (entry))));
}

static void
offer_saving (GtkWidget *entry, GtkDialog *dialog)
{
  g_autofree char *name = get_name (entry);

  gtk_dialog_set_response_sensitive (dialog, GTK_RESPONSE_OK, *name != '\0');
}

char *
chiaro_ask_name (GtkWindow *parent, const char *title, const char *proposed)
{
  GtkWidget *dialog =
      gtk_dialog_new_with_buttons (title, parent, GTK_DIALOG_MODAL, _ ("_Cancel"),
                                   GTK_RESPONSE_CANCEL, _ ("_OK"), GTK_RESPONSE_OK, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "spacing", SPACING, "border-width", SPACING, NULL);
  GtkWidget *label = gtk_label_new_with_mnemonic (_ ("_Name"));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, "hexpand", TRUE,
                                   "width-chars", 32, "text", proposed, NULL);
  char      *name;

  gtk_label_set_mnemonic_widget (GTK_LABEL (label), entry);
  atk_object_set_name (gtk_widget_get_accessible (entry), gtk_label_get_text (GTK_LABEL (label)));
  gtk_container_add (GTK_CONTAINER (row), label);
  gtk_container_add (GTK_CONTAINER (row), entry);
  gtk_container_add (GTK_CONTAINER (gtk_dialog_get_content_area (GTK_DIALOG (dialog))), row);
  gtk_widget_show_all (row);
  gtk_dialog_set_default_response (GTK_DIALOG (dialog), GTK_RESPONSE_OK);
  g_signal_connect (entry, "changed", G_CALLBACK (offer_saving), dialog);
  offer_saving (entry, GTK_DIALOG (dialog));

  name = gtk_dialog_run (GTK_DIALOG (dialog)) == GTK_RESPONSE_OK ? get_name (entry) : NULL;
  gtk_widget_destroy (dialog);

  return name;
}

void
chiaro_tell (GtkWindow *parent, GtkMessageType kind, const char *message)
{
  run (gtk_message_dialog_new (parent, GTK_DIALOG_MODAL, kind, GTK_BUTTONS_CLOSE, "%s", message),
       _ ("Chiaro Message"));
}
