#include "ui/panels/color-panel.h"
#include "ui/panels/form.h"
#include "ui/tools/shaping.h"

/* Selected nodes are counted up to this. */
#define MANY 99

static const ChiaroObject *
get_work (const ChiaroDocument *document)
{
  return document->mode == CHIARO_MODE_DIFFUSION_MESH ? chiaro_document_get_draft (document) : NULL;
}

static void
describe_selection (ChiaroDocument *document, GtkWidget *label)
{
  ChiaroCursor nodes[MANY];
  int          n = get_work (document) ? chiaro_selection_list_nodes (document, nodes, MANY) : 0;
  g_autofree char *text = NULL;

  if (n == 1)
    text = g_strdup_printf (_ ("The node at %.0f, %.0f"), nodes[0].anchor->point.x,
                            nodes[0].anchor->point.y);
  else if (n > 1 && n <= MANY)
    text = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d node", "%d nodes", n), n);

  gtk_label_set_text (GTK_LABEL (label), text    ? text
                                         : n > 0 ? _ ("Many nodes")
                                                 : _ ("Select nodes to color them."));
}

static void
describe_edges (ChiaroDocument *document, GtkWidget *label)
{
  guint               n_shared = document->survey->shared->len;
  g_autoptr (GString) text = g_string_new (NULL);

  if (n_shared > 0)
    g_string_printf (text,
                     g_dngettext (GETTEXT_PACKAGE, "%u edge is shared (solid green).",
                                  "%u edges are shared (solid green).", n_shared),
                     n_shared);
  if (document->survey->missed->len > 0)
    g_string_append_printf (text, "%s%s", n_shared > 0 ? " " : "",
                            _ ("Some edges narrowly miss each other (dashed red). Raise the weld, "
                               "or drag them together."));

  gtk_label_set_text (GTK_LABEL (label), text->str);
  gtk_widget_set_visible (label, text->len > 0);
}

static void
offer_clearing (ChiaroDocument *document, GtkWidget *button)
{
  gboolean has_own = FALSE, samples = chiaro_document_samples_mesh (document);

  if (get_work (document))
    CHIARO_FOR_ANCHORS (at, get_work (document))
      has_own |= at.node->marks && (chiaro_cursor_get_color (&at) || samples);
  gtk_widget_set_sensitive (button, has_own);
}

static void
clear_colors (ChiaroDocument *document)
{
  chiaro_marked_set_color (chiaro_document_edit_colors (document, NULL), NULL);
}

/* The gradient colors only the anchors that nothing else does. */
static void
offer_gradient (ChiaroDocument *document, GtkWidget *chooser)
{
  gboolean is_used = ! document->object;

  if (document->object)
    CHIARO_FOR_ANCHORS (at, document->object)
      is_used |= ! chiaro_cursor_get_color (&at) && ! at.shape->texture;
  gtk_widget_set_sensitive (chooser, is_used);
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  GtkWidget *clear = gtk_button_new_with_mnemonic (_ ("Use Gradie_nt")), *colors;

  chiaro_form_watch (form, chiaro_form_add_note (form), describe_selection);
  chiaro_form_watch (form, chiaro_form_append (form, clear), offer_clearing);
  gtk_widget_set_tooltip_text (
      clear, _ ("Take the selected nodes' own colors away, so that the gradient colors them"));
  g_signal_connect_swapped (clear, "clicked", G_CALLBACK (clear_colors), form->document);
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_FIRST);
  chiaro_color_panel_add (form);

  chiaro_form_watch (form, chiaro_form_add (form, "gradient"), offer_gradient);
  chiaro_form_yield_to (form, chiaro_form_add_layers (form, "color-layer-name"), "color-layer");
  chiaro_form_add (form, "edges");
  chiaro_form_add_slider (form, "weld", 0, 20, 0.5);
  chiaro_form_watch (form, chiaro_form_add_note (form), describe_edges);

  chiaro_form_yield_to (more, chiaro_form_add_layers (more, "texture-layer-name"), "texture-layer");
  colors = chiaro_form_add (more, "colors");
  chiaro_form_yield_to (more, colors, "color-layer-name");
  chiaro_form_yield_to (more, colors, "color-layer");
}

const ChiaroModeUi chiaro_mesh_ui = { .fill_page = fill_page };
