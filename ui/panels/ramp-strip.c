#include "ui/panels/ramp-strip.h"

#define CHOICE "chiaro-gradient-choice"

/* One use of GIMP's chooser, from the click that opens it. */
typedef struct
{
  GObject *first, *picked; /* what it opened with; and the last that it reported, or NULL */

  /* What the first pick replaced. The ramp may be NULL. */
  ChiaroMode  mode;
  ChiaroRamp *ramp;
  char       *preset;
} Choice;

static gboolean
on_draw (GtkWidget *area, cairo_t *cr, ChiaroDocument *document)
{
  const ChiaroObject     *draft = chiaro_document_get_draft (document);
  int                     width = gtk_widget_get_allocated_width (area);
  g_autofree ChiaroColor *colors = g_new (ChiaroColor, width);
  cairo_pattern_t        *checks;

  if (! draft)
    return FALSE;

  checks = gimp_cairo_checkerboard_create (cr, GIMP_CHECK_SIZE_SM, NULL, NULL);
  cairo_set_source (cr, checks);
  cairo_paint (cr);
  cairo_pattern_destroy (checks);

  chiaro_object_plot_gradient (draft, width, colors);
  for (int x = 0; x < width; x++)
    {
      cairo_set_source_rgba (cr, colors[x].r, colors[x].g, colors[x].b, colors[x].a);
      cairo_rectangle (cr, x, 0, 1, gtk_widget_get_allocated_height (area));
      cairo_fill (cr);
    }

  return FALSE;
}

static void
free_choice (gpointer data)
{
  Choice *choice = data;

  g_clear_pointer (&choice->ramp, chiaro_ramp_unref);
  g_free (choice->preset);
  g_free (choice);
}

/* Another click only raises the chooser. */
static void
on_opened (GObject *chooser)
{
  Choice choice = { .first = G_OBJECT (
                        gimp_resource_chooser_get_resource (GIMP_RESOURCE_CHOOSER (chooser))) };

  if (! g_object_get_data (chooser, CHOICE))
    g_object_set_data_full (chooser, CHOICE, g_memdup2 (&choice, sizeof choice), free_choice);
}

/* Choosing the gradient that is already named changes no argument, but is meant too. It takes the
 * place of a preset's gradient. */
static void
pick (Choice *choice, GObject *gradient, ChiaroDocument *document)
{
  const ChiaroObject *draft = chiaro_document_get_draft (document);
  const char         *preset = chiaro_mode_property (document->config, document->mode, "preset");

  if (! choice->picked)
    {
      choice->mode = document->mode;
      choice->ramp = draft ? chiaro_ramp_ref (chiaro_object_get_gradient (draft)) : NULL;
      if (preset)
        g_object_get (document->config, preset, &choice->preset, NULL);
    }
  choice->picked = gradient;

  chiaro_document_read_gradient (document);
  if (preset)
    g_object_set (document->config, preset, "none", NULL);
}

/* The draft's own gradient may be a preset's, a scene file's or one that a layer stored. */
static void
take_back (const Choice *choice, GObject *gradient, ChiaroDocument *document)
{
  g_object_set (document->config, chiaro_mode_property (document->config, choice->mode, "gradient"),
                gradient, NULL);
  if (choice->preset)
    g_object_set (document->config, chiaro_mode_property (document->config, choice->mode, "preset"),
                  choice->preset, NULL);
  if (choice->ramp)
    chiaro_document_set_gradient (document, choice->mode, choice->ramp);
}

/* GIMP does not say which button closed its chooser. But Cancel closes it with the gradient that it
 * opened with, and OK with the last that was picked. A gradient that comes while it is closed, as
 * with saved settings, is no pick. */
static void
on_chosen (GObject *chooser, GObject *gradient, gboolean is_closing, ChiaroDocument *document)
{
  Choice *choice = g_object_get_data (chooser, CHOICE);

  if (choice && is_closing && choice->picked && choice->picked != gradient &&
      gradient == choice->first)
    take_back (choice, gradient, document);
  else if (choice && ! is_closing && ! document->is_restoring &&
           gtk_widget_get_mapped (GTK_WIDGET (chooser)))
    pick (choice, gradient, document);

  if (is_closing)
    g_object_set_data (chooser, CHOICE, NULL);
}

GtkWidget *
chiaro_ramp_strip_attach (GtkWidget *chooser, ChiaroDocument *document)
{
  g_autoptr (GList) children = gtk_container_get_children (GTK_CONTAINER (chooser));
  const GList      *button = children;
  GtkWidget        *area;

  while (! GTK_IS_BUTTON (button->data))
    button = button->next;
  area = gtk_bin_get_child (button->data);

  atk_object_set_name (gtk_widget_get_accessible (button->data), _ ("Gradient"));
  gtk_box_set_child_packing (GTK_BOX (chooser), button->data, TRUE, TRUE, 0, GTK_PACK_START);
  g_signal_connect_swapped (button->data, "clicked", G_CALLBACK (on_opened), chooser);
  g_signal_connect_object (area, "draw", G_CALLBACK (on_draw), document, G_CONNECT_AFTER);
  g_signal_connect_object (document, "composed", G_CALLBACK (gtk_widget_queue_draw), area,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (chooser, "resource-set", G_CALLBACK (on_chosen), document, 0);

  return area;
}
