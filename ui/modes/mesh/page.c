#include "ui/modes/mesh/backgrounds.h"
#include "ui/modes/mesh/fitting-panel.h"
#include "ui/modes/mesh/points.h"
#include "ui/panels/color-panel.h"
#include "ui/panels/mixed.h"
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

static gboolean
is_spread (GtkWidget *slider)
{
  return g_str_equal (gtk_widget_get_name (slider), "spread");
}

static void
on_length (GtkWidget *slider, ChiaroDocument *document)
{
  double length = gtk_spin_button_get_value (GTK_SPIN_BUTTON (slider));

  if (chiaro_document_get_draft (document) && ! chiaro_document_is_locked (document))
    chiaro_edit_set_value (chiaro_tools_edit (document, is_spread (slider) ? "spread" : "blur"),
                           gtk_widget_get_name (slider), &length);
}

/* It shows while a selected anchor can have it. */
static void
show_length (ChiaroDocument *document, GtkWidget *slider)
{
  g_autoptr (GArray) items = NULL;
  double             first = -1;
  gboolean           is_mixed = FALSE;

  if (document->mode != CHIARO_MODE_DIFFUSION_MESH)
    return;

  items = chiaro_edit_list_values (chiaro_tools_look (document), sizeof (ChiaroPoint));
  for (guint i = 0; i < items->len; i++)
    {
      ChiaroPoint item = g_array_index (items, ChiaroPoint, i);
      double      length = is_spread (slider) ? item.x : item.y;

      first = first < 0 ? length : first;
      is_mixed |= length >= 0 && length != first;
    }

  g_signal_handlers_block_by_func (slider, on_length, document);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (slider), MAX (first, 0));
  chiaro_control_set_mixed (slider, is_mixed);
  g_signal_handlers_unblock_by_func (slider, on_length, document);
  gtk_widget_set_visible (slider, first >= 0);
}

/* Dragging covers `share` of the image's diagonal. */
static void
add_length (const ChiaroForm *form,
            const char       *name,
            const char       *label,
            const char       *tip,
            double            share)
{
  const ChiaroHost *host = form->document->host;
  GtkWidget        *slider =
      gimp_spin_scale_new (gtk_adjustment_new (0, 0, CHIARO_MAX_CANVAS, 1, 10, 0), label, 1);

  gimp_spin_scale_set_scale_limits (GIMP_SPIN_SCALE (slider), 0,
                                    ceil (share * hypot (host->width, host->height)));
  gimp_spin_scale_set_gamma (GIMP_SPIN_SCALE (slider), 2);
  gtk_widget_set_name (slider, name);
  gtk_widget_set_tooltip_text (slider, tip);
  g_signal_connect (slider, "value-changed", G_CALLBACK (on_length), form->document);
  chiaro_form_watch (form, chiaro_form_append (form, slider), show_length);
}

static void
describe_edges (ChiaroDocument *document, GtkWidget *label)
{
  guint               n_shared = chiaro_tools_query (document, "free-form")
                                     ? 0
                                     : chiaro_tools_query (document, "shared-edges");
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
  gboolean is_used = ! chiaro_tools_query (document, "ignores-gradient");

  gtk_widget_set_sensitive (chooser, is_used);
  gtk_widget_set_visible (chooser, is_used || ! chiaro_tools_query (document, "free-form"));
}

static void
offer_free_form (ChiaroDocument *document, GtkWidget *box)
{
  gtk_widget_set_visible (
      box, document->tool == CHIARO_POINTS_TOOL || chiaro_tools_query (document, "free-form") ||
               ! chiaro_config_meets (document->config, CHIARO_MODE_DIFFUSION_MESH, "grain {0}"));
}

/* For controls that a mesh of colored outlines does without, so that its page fits a small screen.
 */
static ChiaroForm
add_free_form_part (const ChiaroForm *form)
{
  ChiaroForm part = *form;

  chiaro_form_begin (&part);
  chiaro_form_watch (form, chiaro_form_append (form, part.box), offer_free_form);

  return part;
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  ChiaroForm part = add_free_form_part (form);

  chiaro_backgrounds_add (&part);
  chiaro_form_watch (form, chiaro_form_add_note (form), describe_selection);
  chiaro_form_add_action (
      form, "clear-colors", _ ("Use Gradie_nt"),
      _ ("Take the selected nodes' own colors away, so that the gradient colors them"));
  chiaro_form_add_action (
      form, "free", _ ("No Color"),
      _ ("Let the color from elsewhere run up to the selected nodes. An outline "
         "then only clips, and a stroke is a wall"));
  chiaro_form_pair (form, CHIARO_PAIR_EVENLY);
  add_length (form, "spread", C_ ("point", "Spread"),
              _ ("How many pixels the point’s color reaches. 0 is automatic"), 0.5);
  add_length (form, "blur", _ ("Blur"),
              _ ("How many pixels the stroke is blurred by at the selected nodes"), 0.1);
  chiaro_color_panel_add (form);

  part = add_free_form_part (form);
  chiaro_form_add_all (&part, "grain wrap");
  chiaro_form_pair (&part, CHIARO_PAIR_WIDE_FIRST);
  chiaro_form_add_all (&part, "domain surface");
  chiaro_form_watch (form, chiaro_form_add (form, "gradient"), offer_gradient);
  chiaro_form_add (form, "color-layer-name");
  chiaro_fitting_panel_add (form);
  chiaro_form_add (form, "edges");
  chiaro_form_add (form, "weld");
  chiaro_form_watch (form, chiaro_form_add_note (form), describe_edges);

  chiaro_backgrounds_add_seed (more);
  chiaro_form_add (more, "texture-layer-name");
  chiaro_form_add (more, "colors");
}

extern const ChiaroTools chiaro_mesh_tools;

const ChiaroModeUi chiaro_mesh_ui = { .fill_page = fill_page,
                                      .tools = &chiaro_mesh_tools,
                                      .blank_tool = CHIARO_POINTS_TOOL };
