#include "ui/modes/mesh/fitting-panel.h"

#include "ui/modes/mesh/fitting.h"

/* In the window's pixels. */
#define LEAST_BRUSH 10
#define MOST_BRUSH  400

/* Chosen: so few anchors are seen at a glance, and a low screen needs the row for More settings. */
#define FEW_ANCHORS 16

static int
count_anchors (const ChiaroDocument *document)
{
  const ChiaroObject *draft = chiaro_document_get_draft (document);

  return draft && document->mode == CHIARO_MODE_DIFFUSION_MESH ? chiaro_object_count_anchors (draft)
                                                               : 0;
}

static gboolean
is_brushing (const ChiaroDocument *document)
{
  return document->mode == CHIARO_MODE_DIFFUSION_MESH && document->tool == CHIARO_DETAIL_TOOL;
}

static void
on_fit_colors (GtkButton *button, ChiaroDocument *document)
{
  if (! document->is_held)
    chiaro_fitting_fit_colors (document, 0);
}

static void
on_simplify (GtkButton *button, ChiaroDocument *document)
{
  if (! document->is_held)
    chiaro_fitting_simplify (document, 0);
}

static void
on_brush (GtkToggleButton *button, ChiaroDocument *document)
{
  if (gtk_toggle_button_get_active (button) != is_brushing (document))
    chiaro_tools_choose (document, is_brushing (document) ? 0 : CHIARO_DETAIL_TOOL);
}

static void
offer_button (ChiaroDocument *document, GtkWidget *button)
{
  gtk_widget_set_sensitive (button,
                            count_anchors (document) > 0 && ! chiaro_document_is_locked (document));
  if (GTK_IS_TOGGLE_BUTTON (button))
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), is_brushing (document));
}

static void
add_button (const ChiaroForm *form,
            GType             type,
            GCallback         clicked,
            const char       *label,
            const char       *tip)
{
  GtkWidget *button =
      g_object_new (type, "label", label, "tooltip-text", tip, "focus-on-click", FALSE, NULL);

  g_signal_connect (button, "clicked", clicked, form->document);
  chiaro_form_watch (form, chiaro_form_append (form, button), offer_button);
}

static void
on_size (GtkAdjustment *size, ChiaroDocument *document)
{
  document->brush_size = gtk_adjustment_get_value (size);
}

static void
offer_size (ChiaroDocument *document, GtkWidget *slider)
{
  gtk_widget_set_sensitive (slider, is_brushing (document));
}

static void
add_size (const ChiaroForm *form)
{
  GtkAdjustment *size =
      gtk_adjustment_new (form->document->brush_size, LEAST_BRUSH, MOST_BRUSH, 1, 10, 0);
  GtkWidget *slider = gimp_spin_scale_new (size, _ ("Brush size"), 0);

  g_object_set (slider, "tooltip-text",
                _ ("How wide the brush is on screen. Zoom in for finer work"), NULL);
  atk_object_set_name (gtk_widget_get_accessible (slider), _ ("Brush size"));
  g_signal_connect (size, "value-changed", G_CALLBACK (on_size), form->document);
  chiaro_widget_fade_when_off (slider);
  chiaro_form_append (form, slider);
  chiaro_form_watch (form, slider, offer_size);
}

static void
show_count (ChiaroDocument *document, GtkWidget *label)
{
  int              n = count_anchors (document);
  g_autofree char *text =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d anchor", "%d anchors", n), n);

  if (! g_str_equal (text, gtk_label_get_text (GTK_LABEL (label))))
    gtk_label_set_text (GTK_LABEL (label), text);
  gtk_widget_set_visible (label, n > FEW_ANCHORS);
}

void
chiaro_fitting_panel_add (const ChiaroForm *form)
{
  add_button (form, GTK_TYPE_BUTTON, G_CALLBACK (on_fit_colors), _ ("Fit Colors"),
              _ ("Give the selected nodes, or all, the colors that come nearest to the picture "
                 "below (F)"));
  add_button (form, GTK_TYPE_BUTTON, G_CALLBACK (on_simplify), _ ("Simplify"),
              _ ("Remove those of the selected nodes, or of all, that matter least (Shift+F)"));
  chiaro_form_pair (form, CHIARO_PAIR_EVENLY);

  add_button (form, GTK_TYPE_TOGGLE_BUTTON, G_CALLBACK (on_brush), _ ("Add Detail"),
              _ ("Brush over the mesh, to bring in more of the picture below (Shift+D)"));
  add_size (form);
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_SECOND);
  chiaro_form_watch (form, chiaro_form_add_note (form), show_count);
}
