#include "ui/panels/color-panel.h"
#include "ui/panels/form.h"
#include "ui/tools/selection.h"

/* Selected nodes are counted up to this. */
#define MANY 99

static void
describe_selection (ChiaroDocument *document, GtkWidget *label)
{
  ChiaroPoint      nodes[MANY];
  int              n = document->mode == CHIARO_MODE_DIFFUSION_MESH
                           ? chiaro_selection_list_nodes (document, nodes, MANY)
                           : 0;
  g_autofree char *text = NULL;

  if (n == 1)
    text = g_strdup_printf (_ ("The node at %.0f, %.0f"), nodes[0].x, nodes[0].y);
  else if (n > 1 && n <= MANY)
    text = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d node", "%d nodes", n), n);

  gtk_label_set_text (GTK_LABEL (label), text    ? text
                                         : n > 0 ? _ ("Many nodes")
                                                 : _ ("Select nodes to color them."));
}

static void
describe_edges (ChiaroDocument *document, GtkWidget *label)
{
  guint               n_shared = chiaro_tools_query (document, "shared-edges");
  g_autoptr (GString) text = g_string_new (NULL);

  if (n_shared > 0)
    g_string_printf (text,
                     g_dngettext (GETTEXT_PACKAGE, "%u edge is shared (solid green).",
                                  "%u edges are shared (solid green).", n_shared),
                     n_shared);
  if (chiaro_tools_query (document, "missed-edges") > 0)
    g_string_append_printf (text, "%s%s", n_shared > 0 ? " " : "",
                            _ ("Some edges narrowly miss each other (dashed red). Raise the weld, "
                               "or drag them together."));

  gtk_label_set_text (GTK_LABEL (label), text->str);
  gtk_widget_set_visible (label, text->len > 0);
}

static void
offer_gradient (ChiaroDocument *document, GtkWidget *chooser)
{
  gtk_widget_set_sensitive (chooser, ! chiaro_tools_query (document, "ignores-gradient"));
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  chiaro_form_watch (form, chiaro_form_add_note (form), describe_selection);
  chiaro_form_add_action (
      form, "clear-colors", _ ("Use Gradie_nt"),
      _ ("Take the selected nodes' own colors away, so that the gradient colors them"));
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_FIRST);
  chiaro_color_panel_add (form);

  chiaro_form_watch (form, chiaro_form_add (form, "gradient"), offer_gradient);
  chiaro_form_add (form, "color-layer-name");
  chiaro_form_add (form, "edges");
  chiaro_form_add (form, "weld");
  chiaro_form_watch (form, chiaro_form_add_note (form), describe_edges);

  chiaro_form_add (more, "texture-layer-name");
  chiaro_form_add (more, "colors");
}

extern const ChiaroTools chiaro_mesh_tools;

const ChiaroModeUi chiaro_mesh_ui = { .fill_page = fill_page, .tools = &chiaro_mesh_tools };
