#include "ui/panels/gradient-chooser.h"

#include "ui/gradient.h"
#include "ui/panels/buttons.h"
#include "ui/question.h"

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

void
chiaro_gradient_ask_to_save (GtkWindow *parent, const ChiaroRamp *ramp)
{
  g_autofree char   *name = chiaro_ask_name (parent, _ ("Save as a GIMP Gradient"), "");
  g_autoptr (GError) error = NULL;

  if (name && ! chiaro_gradient_write (ramp, name, &error))
    chiaro_tell (parent, GTK_MESSAGE_ERROR, error->message);
}
