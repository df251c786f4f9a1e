#include "ui/panels/color-panel.h"
#include "ui/panels/form.h"
#include "ui/tools/tools.h"

static void
describe_colors (ChiaroDocument *document, GtkWidget *label)
{
  gtk_label_set_text (GTK_LABEL (label), chiaro_tools_query (document, "clear-edge-colors")
                                             ? _ ("The edges’ colors are in use.")
                                             : _ ("Select anchors to color the edges."));
}

static void
offer_with_gradient (ChiaroDocument *document, GtkWidget *control)
{
  gtk_widget_set_sensitive (control, ! chiaro_tools_query (document, "clear-edge-colors"));
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  chiaro_form_watch (form, chiaro_form_add (form, "gradient"), offer_with_gradient);
  chiaro_form_watch (form, chiaro_form_add (form, "direction"), offer_with_gradient);
  chiaro_form_watch (form, chiaro_form_add (form, "reverse"), offer_with_gradient);
  chiaro_form_add (form, "flip");
  chiaro_form_pair (form, CHIARO_PAIR_EVENLY);
  chiaro_form_add (form, "width");

  chiaro_form_watch (form, chiaro_form_add_note (form), describe_colors);
  chiaro_form_add_action (form, "clear-edge-colors", _ ("Use Gradie_nt"),
                          _ ("Take the edges’ colors away, so that the gradient is used"));
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_FIRST);
  chiaro_color_panel_add (form);

  chiaro_form_add_all (more, "colors smooth");
}

extern const ChiaroTools chiaro_blend_tools;

const ChiaroModeUi chiaro_blend_ui = { .fill_page = fill_page, .tools = &chiaro_blend_tools };
