/* Each kind of paint shows only the controls that it uses. */
#include "ui/modes.h"
#include "ui/panels/action-button.h"
#include "ui/panels/color-panel.h"
#include "ui/panels/form.h"
#include "ui/panels/mixed.h"
#include "ui/tools/tools.h"

#define KINDS       "chiaro-kinds"
#define IS_UPDATING "chiaro-is-updating"

/* Sets of ChiaroPaintKind. A texture counts as SAMPLES unless it has a PICTURE. */
enum
{
  LINEAR = 1 << CHIARO_PAINT_LINEAR,
  GRADIENTS = LINEAR | 1 << CHIARO_PAINT_RADIAL | 1 << CHIARO_PAINT_CIRCLES,
  SAMPLES = 1 << CHIARO_PAINT_TEXTURE,
  GRIDS = 1 << CHIARO_PAINT_COONS | 1 << CHIARO_PAINT_TENSOR,
  MESHES = GRIDS | 1 << CHIARO_PAINT_TRIANGLES | 1 << CHIARO_PAINT_LATTICE,
  PATHS = 1 << CHIARO_PAINT_PATHS,
  PICTURE = PATHS << 1,
  TINTED = SAMPLES | MESHES | PATHS
};

static int
get_kind (const ChiaroDocument *document)
{
  if (chiaro_tools_query (document, "has-picture"))
    return PICTURE;

  return 1 << gimp_procedure_config_get_choice_id (
             document->config, chiaro_mode_property (document->config, CHIARO_MODE_PAINT, "kind"));
}

static void
update_part (ChiaroDocument *document, GtkWidget *box)
{
  const int *kinds = g_object_get_data (G_OBJECT (box), KINDS);

  gtk_widget_set_visible (box, (*kinds & get_kind (document)) != 0);
}

/* A form that shows only for those kinds. */
static ChiaroForm
add_part (const ChiaroForm *form, int kinds)
{
  ChiaroForm part = *form;

  chiaro_form_begin (&part);
  g_object_set_data_full (G_OBJECT (part.box), KINDS, g_memdup2 (&kinds, sizeof kinds), g_free);
  chiaro_form_watch (form, chiaro_form_append (form, part.box), update_part);

  return part;
}

static gboolean
is_automatic (const ChiaroDocument *document)
{
  return ! chiaro_tools_query (document, "refit");
}

static void
offer_angle (ChiaroDocument *document, GtkWidget *slider)
{
  gtk_widget_set_sensitive (slider,
                            is_automatic (document) && get_kind (document) & (LINEAR | TINTED));
}

/* Triangles that were edited are no longer in rows. */
static void
offer_rows (ChiaroDocument *document, GtkWidget *box)
{
  gtk_widget_set_sensitive (box, get_kind (document) != 1 << CHIARO_PAINT_TRIANGLES ||
                                     is_automatic (document));
}

static void
add_placement (const ChiaroForm *form)
{

  ChiaroForm part;

  chiaro_form_watch (form, chiaro_form_add_slider (form, "angle", -180, 180, 1), offer_angle);
  chiaro_action_button_add (
      form, "refit", _ ("Fi_t to Shape"),
      _ ("Drop the points and colors that were edited, and place the paint automatically"));
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_FIRST);

  part = add_part (form, SAMPLES | MESHES);
  gtk_spin_button_set_digits (GTK_SPIN_BUTTON (chiaro_form_add_slider (&part, "rows", 1, 16, 1)),
                              0);
  gtk_spin_button_set_digits (GTK_SPIN_BUTTON (chiaro_form_add_slider (&part, "columns", 1, 16, 1)),
                              0);
  chiaro_form_pair (&part, CHIARO_PAIR_EVENLY);
  chiaro_form_watch (&part, part.box, offer_rows);

  part = add_part (form, GRADIENTS | SAMPLES | PICTURE);
  chiaro_form_add (&part, "spread");
  chiaro_form_require (&part, chiaro_form_add (&part, "extend-start"), "spread", "pad");
  chiaro_form_require (&part, chiaro_form_add (&part, "extend-end"), "spread", "pad");
  chiaro_form_pair (&part, CHIARO_PAIR_EVENLY);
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

  chiaro_form_yield_to (form, chiaro_form_add_layers (form, "color-layer-name"), "color-layer");
  chiaro_color_panel_add (form);

  atk_object_set_name (gtk_widget_get_accessible (position), _ ("Position in gradient"));
  gtk_widget_set_tooltip_text (position, _ ("Color the selected nodes from the gradient instead"));
  chiaro_form_fade_when_off (position);
  chiaro_form_watch (form, chiaro_form_append (form, position), show_position);
  g_signal_connect (position, "value-changed", G_CALLBACK (on_position), form->document);
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  ChiaroForm part, inner;

  chiaro_form_add (form, "kind");
  part = add_part (form, SAMPLES | PICTURE);
  chiaro_form_yield_to (&part, chiaro_form_add_layers (&part, "texture-layer-name"),
                        "texture-layer");

  part = add_part (form, GRADIENTS | TINTED);
  chiaro_form_add (&part, "gradient");
  chiaro_form_add (&part, "reverse");
  inner = add_part (&part, GRIDS | PATHS);
  chiaro_form_add (&inner, "bicubic");
  chiaro_form_pair (&part, CHIARO_PAIR_EVENLY);

  add_placement (form);
  part = add_part (form, TINTED);
  add_tints (&part);

  part = add_part (more, MESHES);
  chiaro_form_add (&part, "clip");
  part = add_part (more, MESHES | PATHS);
  chiaro_form_add (&part, "straight-alpha");
}

extern const ChiaroTools chiaro_paint_tools;

const ChiaroModeUi chiaro_paint_ui = { .fill_page = fill_page, .tools = &chiaro_paint_tools };
