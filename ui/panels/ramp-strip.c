#include "ui/panels/ramp-strip.h"

#include "color/ramp-filter.h"
#include "ui/panels/form.h"

#define IS_OPEN "chiaro-is-open"

static gboolean
on_draw (GtkWidget *area, cairo_t *cr, ChiaroDocument *document)
{
  const ChiaroScene           *work = chiaro_document_get_work (document);
  int                          width = gtk_widget_get_allocated_width (area);
  g_autoptr (ChiaroRampFilter) filter = NULL;
  cairo_pattern_t             *checks;

  if (! work)
    return FALSE;

  checks = gimp_cairo_checkerboard_create (cr, GIMP_CHECK_SIZE_SM, NULL, NULL);
  cairo_set_source (cr, checks);
  cairo_paint (cr);
  cairo_pattern_destroy (checks);

  filter = chiaro_ramp_filter_new (chiaro_scene_get_gradient (work), work->settings.blend_space);
  for (int x = 0; x < width; x++)
    {
      float       mean[4];
      ChiaroColor color;

      chiaro_ramp_filter_mean (filter, (double) x / width, (x + 1.0) / width, mean);
      babl_process (babl_fish (chiaro_ramp_filter_get_format (filter), "R'G'B'A double"), mean,
                    &color, 1);
      cairo_set_source_rgba (cr, color.r, color.g, color.b, color.a);
      cairo_rectangle (cr, x, 0, 1, gtk_widget_get_allocated_height (area));
      cairo_fill (cr);
    }

  return FALSE;
}

static void
on_opened (GObject *chooser)
{
  g_object_set_data (chooser, IS_OPEN, chooser);
}

/* Choosing the gradient that is already named changes no argument, but is meant too. The user's
 * choice takes the place of a preset's gradient; one that comes with saved settings does not. */
static void
on_chosen (GObject *chooser, GObject *gradient, gboolean is_closing, ChiaroDocument *document)
{
  if (is_closing)
    g_object_set_data (chooser, IS_OPEN, NULL);
  if (! g_object_get_data (chooser, IS_OPEN) || document->is_restoring ||
      ! gtk_widget_get_mapped (GTK_WIDGET (chooser)))
    return;

  chiaro_document_read_gradient (document);
  if (document->mode == CHIARO_MODE_CONTOUR)
    g_object_set (document->config,
                  chiaro_mode_property (document->config, CHIARO_MODE_CONTOUR, "preset"), "none",
                  NULL);
}

static void
attach_to_button (GtkWidget *button, gpointer document)
{
  GtkWidget *area = GTK_IS_BUTTON (button) ? gtk_bin_get_child (GTK_BIN (button)) : NULL;

  if (! area)
    return;

  chiaro_form_fade_when_off (area);
  atk_object_set_name (gtk_widget_get_accessible (button), _ ("Gradient"));
  gtk_box_set_child_packing (GTK_BOX (gtk_widget_get_parent (button)), button, TRUE, TRUE, 0,
                             GTK_PACK_START);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_opened),
                            gtk_widget_get_parent (button));
  g_signal_connect_object (area, "draw", G_CALLBACK (on_draw), document, G_CONNECT_AFTER);
  g_signal_connect_object (document, "composed", G_CALLBACK (gtk_widget_queue_draw), area,
                           G_CONNECT_SWAPPED);
}

void
chiaro_ramp_strip_attach (GtkWidget *chooser, ChiaroDocument *document)
{
  gtk_container_foreach (GTK_CONTAINER (chooser), attach_to_button, document);
  g_signal_connect_object (chooser, "resource-set", G_CALLBACK (on_chosen), document, 0);
}
