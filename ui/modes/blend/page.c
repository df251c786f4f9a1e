#include "edit/marks.h"
#include "modes/blend/edge.h"
#include "ui/panels/color-panel.h"
#include "ui/panels/form.h"

static gboolean
has_colors (const ChiaroDocument *document)
{
  return document->mode == CHIARO_MODE_BLEND && document->object &&
         chiaro_blend_has_colors (document->object);
}

static void
describe_colors (ChiaroDocument *document, GtkWidget *label)
{
  gtk_label_set_text (GTK_LABEL (label), has_colors (document)
                                             ? _ ("The edges’ colors are in use.")
                                             : _ ("Select anchors to color the edges."));
}

static void
offer_with_colors (ChiaroDocument *document, GtkWidget *control)
{
  gtk_widget_set_sensitive (control, has_colors (document));
}

static void
offer_with_gradient (ChiaroDocument *document, GtkWidget *control)
{
  gtk_widget_set_sensitive (control, ! has_colors (document));
}

static void
clear_colors (ChiaroDocument *document)
{
  ChiaroObject *work = chiaro_document_edit (document, NULL);

  CHIARO_FOR_ANCHORS (at, work)
    chiaro_cursor_set_color (&at, NULL);
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  GtkWidget *clear = gtk_button_new_with_mnemonic (_ ("Use Gradie_nt"));

  chiaro_form_watch (form, chiaro_form_add (form, "gradient"), offer_with_gradient);
  chiaro_form_watch (form, chiaro_form_add (form, "direction"), offer_with_gradient);
  chiaro_form_watch (form, chiaro_form_add (form, "reverse"), offer_with_gradient);
  chiaro_form_yield_to (form, chiaro_form_add (form, "flip"), "width");
  chiaro_form_pair (form, CHIARO_PAIR_EVENLY);
  chiaro_form_add_slider (form, "width", 0, 200, 1);

  chiaro_form_watch (form, chiaro_form_add_note (form), describe_colors);
  chiaro_form_watch (form, chiaro_form_append (form, clear), offer_with_colors);
  gtk_widget_set_tooltip_text (clear,
                               _ ("Take the edges’ colors away, so that the gradient is used"));
  g_signal_connect_swapped (clear, "clicked", G_CALLBACK (clear_colors), form->document);
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_FIRST);
  chiaro_color_panel_add (form);

  chiaro_form_add (more, "colors");
}

const ChiaroModeUi chiaro_blend_ui = { .fill_page = fill_page };
