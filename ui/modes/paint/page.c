#include "ui/panels/color-panel.h"
#include "ui/panels/form.h"
#include "ui/panels/mixed.h"
#include "ui/tools/tools.h"

#define LEADER      "chiaro-leader"
#define IS_UPDATING "chiaro-is-updating"

static gboolean
meets (const ChiaroDocument *document, const char *condition)
{
  return chiaro_config_meets (document->config, CHIARO_MODE_PAINT, condition);
}

static void
update_part (ChiaroDocument *document, GtkWidget *box)
{
  const ChiaroParameter *leader = g_object_get_data (G_OBJECT (box), LEADER);

  gtk_widget_set_visible (box, meets (document, leader->visible) &&
                                   ! chiaro_tools_query (document, "has-picture"));
}

/* A form that begins with the control for `name`. It is hidden with that, and while a texture shows
 * a picture. */
static ChiaroForm
add_part (const ChiaroForm *form, const char *name)
{
  ChiaroForm part = *form;

  chiaro_form_begin (&part);
  chiaro_form_add (&part, name);
  g_object_set_data (
      G_OBJECT (part.box), LEADER,
      (gpointer) chiaro_parameters_find (chiaro_mode_get_info (form->mode)->parameters, name));
  chiaro_form_watch (form, chiaro_form_append (form, part.box), update_part);

  return part;
}

static void
offer_angle (ChiaroDocument *document, GtkWidget *slider)
{
  gtk_widget_set_sensitive (slider, ! chiaro_tools_query (document, "refit") &&
                                        meets (document, "! kind {radial, circles}") &&
                                        ! chiaro_tools_query (document, "has-picture"));
}

/* Triangles that were edited are no longer in rows. */
static void
offer_rows (ChiaroDocument *document, GtkWidget *box)
{
  gtk_widget_set_sensitive (box, meets (document, "! kind {triangles}") ||
                                     ! chiaro_tools_query (document, "refit"));
}

static void
add_placement (const ChiaroForm *form)
{
  ChiaroForm part;

  chiaro_form_watch (form, chiaro_form_add (form, "angle"), offer_angle);
  chiaro_form_add_action (
      form, "refit", _ ("Fi_t to Shape"),
      _ ("Drop the points and colors that were edited, and place the paint automatically"));
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_FIRST);

  part = add_part (form, "rows");
  chiaro_form_add (&part, "columns");
  chiaro_form_pair (&part, CHIARO_PAIR_EVENLY);
  chiaro_form_watch (&part, part.box, offer_rows);

  chiaro_form_add_all (form, "spread extend-start extend-end");
  chiaro_form_pair (form, CHIARO_PAIR_EVENLY);
}

/* A selected vertex, as the engine lists it. */
typedef struct
{
  double position, has_color;
} Tint;

static void
show_position (ChiaroDocument *document, GtkWidget *slider)
{
  g_autoptr (GArray) tints =
      document->mode == CHIARO_MODE_PAINT
          ? chiaro_edit_list_values (chiaro_tools_look (document), sizeof (Tint))
          : NULL;
  gboolean has_tint = tints && tints->len > 0, is_mixed = FALSE;
  Tint     tint = has_tint ? g_array_index (tints, Tint, 0) : (Tint) { 0 };

  if (g_object_get_data (G_OBJECT (slider), IS_UPDATING))
    return;

  for (guint i = 1; has_tint && i < tints->len; i++)
    is_mixed |= g_array_index (tints, Tint, i).position != tint.position ||
                g_array_index (tints, Tint, i).has_color != tint.has_color;

  gtk_widget_set_sensitive (slider, has_tint);
  g_object_set_data (G_OBJECT (slider), IS_UPDATING, slider);
  gtk_adjustment_set_value (gtk_spin_button_get_adjustment (GTK_SPIN_BUTTON (slider)),
                            tint.position);
  chiaro_control_set_mixed (slider, is_mixed);
  g_object_set_data (G_OBJECT (slider), IS_UPDATING, NULL);
}

static void
on_position (GtkSpinButton *slider, ChiaroDocument *document)
{
  if (g_object_get_data (G_OBJECT (slider), IS_UPDATING) || ! chiaro_document_get_draft (document))
    return;

  g_object_set_data (G_OBJECT (slider), IS_UPDATING, slider);
  chiaro_edit_set_value (chiaro_tools_edit (document, "position"), "position",
                         &(Tint) { .position = gtk_spin_button_get_value (slider) });
  chiaro_tools_get (document)->show_colors (document);
  g_object_set_data (G_OBJECT (slider), IS_UPDATING, NULL);
}

static void
add_tints (const ChiaroForm *form)
{
  GtkWidget *position = gimp_spin_scale_new (gtk_adjustment_new (0, 0, 1, 0.01, 0.1, 0),
                                             _ ("_Position in gradient"), 2);

  chiaro_color_panel_add (form);

  atk_object_set_name (gtk_widget_get_accessible (position), _ ("Position in gradient"));
  gtk_widget_set_tooltip_text (position, _ ("Color the selected nodes from the gradient instead"));
  chiaro_widget_fade_when_off (position);
  chiaro_form_watch (form, chiaro_form_append (form, position), show_position);
  g_signal_connect (position, "value-changed", G_CALLBACK (on_position), form->document);
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  ChiaroForm part;

  chiaro_form_add_all (form, "kind texture-layer-name");
  part = add_part (form, "gradient");
  chiaro_form_add_all (&part, "reverse bicubic");
  chiaro_form_pair (&part, CHIARO_PAIR_EVENLY);

  add_placement (form);
  part = add_part (form, "color-layer-name");
  add_tints (&part);

  chiaro_form_add_all (more, "fit-outline clip straight-alpha");
}

extern const ChiaroTools chiaro_paint_tools;

const ChiaroModeUi chiaro_paint_ui = { .fill_page = fill_page, .tools = &chiaro_paint_tools };
