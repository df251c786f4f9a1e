#include "ui/panels/gradient-chooser.h"

#include "ui/gradient.h"
#include "ui/question.h"

/* In px. Chosen: as round the dialog's own controls. */
#define SPACING 8

/* Derived: GIMP gives no fewer, and the chooser asks for one for each pixel of its preview. */
#define LEAST_SAMPLES 2

#define CHOICE "chiaro-gradient-choice"

typedef struct
{
  const ChiaroPickHandlers *handlers;
  gpointer                  data;
  gboolean                  is_open;
  gpointer                  first, picked; /* what it opened with; the last it reported, or NULL */
} Choice;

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

/* Another click only raises the chooser. */
static void
on_opened (GimpResourceChooser *chooser)
{
  Choice *choice = g_object_get_data (G_OBJECT (chooser), CHOICE);

  if (! choice->is_open)
    *choice = (Choice) { choice->handlers, choice->data, TRUE,
                         gimp_resource_chooser_get_resource (chooser), NULL };
}

/* GIMP does not say which button closed its chooser. But Cancel closes it with the gradient that it
 * opened with, and OK with the last that was picked. A gradient that comes while it is closed, as
 * with saved settings, is no pick. */
static void
on_chosen (GtkWidget *chooser, gpointer gradient, gboolean is_closing, Choice *choice)
{
  if (! choice->is_open)
    return;

  choice->is_open = ! is_closing;
  if (is_closing && choice->picked && choice->picked != gradient && gradient == choice->first)
    {
      choice->handlers->take_back (choice->data, gradient);
    }
  else if (! is_closing && gtk_widget_get_mapped (chooser))
    {
      if (! choice->picked)
        choice->handlers->remember (choice->data);
      choice->picked = gradient;
      choice->handlers->pick (choice->data, gradient);
    }
}

/* The chooser goes on using its preview, which therefore stays, unseen and as narrow as it can be.
 */
static void
show_icon (GtkWidget *button)
{
  g_autoptr (GtkWidget) preview = g_object_ref (gtk_bin_get_child (GTK_BIN (button)));
  GtkWidget            *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_container_remove (GTK_CONTAINER (button), preview);
  g_object_set (preview, "width-request", LEAST_SAMPLES, "height-request", 1, "opacity", 0.0, NULL);
  gtk_box_pack_start (GTK_BOX (box),
                      gtk_image_new_from_icon_name (GIMP_ICON_DOCUMENT_OPEN, GTK_ICON_SIZE_MENU),
                      TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (box), preview);
  gtk_container_add (GTK_CONTAINER (button), box);
}

GtkWidget *
chiaro_gradient_chooser_adopt (GtkWidget                *chooser,
                               const ChiaroPickHandlers *handlers,
                               gpointer                  data)
{
  g_autoptr (GList) children = gtk_container_get_children (GTK_CONTAINER (chooser));
  Choice *choice = g_memdup2 (&(Choice) { .handlers = handlers, .data = data }, sizeof (Choice));

  g_object_set_data_full (G_OBJECT (chooser), CHOICE, choice, g_free);
  g_signal_connect (chooser, "resource-set", G_CALLBACK (on_chosen), choice);
  for (const GList *child = children; child; child = child->next)
    if (GTK_IS_BUTTON (child->data))
      {
        show_icon (child->data);
        chiaro_button_make_small (child->data, _ ("Load a GIMP Gradient"));
        g_signal_connect_swapped (child->data, "clicked", G_CALLBACK (on_opened), chooser);
      }
    else
      {
        g_object_set (child->data, "visible", FALSE, "no-show-all", TRUE, NULL);
      }
  gtk_widget_show (chooser);

  return chooser;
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

/* NULL if the user cancels. */
static char *
ask_name (GtkWindow *parent)
{
  GtkWidget *dialog = gtk_dialog_new_with_buttons (
      _ ("Save as a GIMP Gradient"), parent, GTK_DIALOG_MODAL, _ ("_Cancel"), GTK_RESPONSE_CANCEL,
      _ ("_OK"), GTK_RESPONSE_OK, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "spacing", SPACING, "border-width", SPACING, NULL);
  GtkWidget *label = gtk_label_new_with_mnemonic (_ ("_Name"));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, "hexpand", TRUE,
                                   "width-chars", 32, NULL);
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
chiaro_gradient_ask_to_save (GtkWindow *parent, const ChiaroRamp *ramp)
{
  g_autofree char   *name = ask_name (parent);
  g_autoptr (GError) error = NULL;

  if (name && ! chiaro_gradient_write (ramp, name, &error))
    chiaro_tell (parent, GTK_MESSAGE_ERROR, error->message);
}
