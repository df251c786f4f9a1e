#include "ui/panels/form.h"

#include "ui/panels/ramp-strip.h"
#include "ui/tools/tools.h"

#define SPACING       4
#define SWATCH_HEIGHT 14

/* Over the whole range of a slider whose parameter gives no step. */
#define N_STEPS 100

/* In px: how far GIMP lets a slider's label run into the slider's least width. */
#define LABEL_OVERLAP 10

/* On a control: its Conditions. */
#define CONDITIONS "chiaro-conditions"

/* On a button: the name of its action. */
#define ACTION "chiaro-action"

/* On a combo box of layers: their names. */
#define LAYERS "chiaro-layers"

typedef struct
{
  ChiaroMode  mode;
  const char *visible, *sensitive;
} Conditions;

void
chiaro_form_begin (ChiaroForm *form)
{
  form->box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                            SPACING, "visible", TRUE, NULL);
}

/* NULL for an argument that is no mode's. */
static const ChiaroParameter *
find_parameter (const ChiaroForm *form, const char *name)
{
  return chiaro_parameters_find (chiaro_mode_get_info (form->mode)->parameters, name);
}

GtkWidget *
chiaro_form_append (const ChiaroForm *form, GtkWidget *widget)
{
  gtk_container_add (GTK_CONTAINER (form->box), widget);
  gtk_widget_show (widget);

  return widget;
}

GtkWidget *
chiaro_form_add_note (const ChiaroForm *form)
{
  return chiaro_form_append (
      form, g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 1, "xalign", 0.0, NULL));
}

void
chiaro_form_watch (const ChiaroForm *form,
                   GtkWidget        *widget,
                   void (*update) (ChiaroDocument *document, GtkWidget *widget))
{
  g_signal_connect_object (form->document, "changed", G_CALLBACK (update), widget, 0);
  update (form->document, widget);
}

static GtkWidget *
append (const ChiaroForm *form, GParamSpec *spec, GtkWidget *control)
{
  gimp_help_set_help_data (control, g_param_spec_get_blurb (spec), NULL);
  return chiaro_form_append (form, control);
}

static void
align_label (const ChiaroForm *form, GtkWidget *label)
{
  g_object_set (label, "xalign", 0.0, "margin", 0, NULL);
  gtk_size_group_add_widget (form->labels, label);
}

GtkWidget *
chiaro_form_append_labeled (const ChiaroForm *form, const char *text, GtkWidget *control)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2 * SPACING);
  GtkWidget *label = gtk_label_new_with_mnemonic (text);

  align_label (form, label);
  gtk_label_set_mnemonic_widget (GTK_LABEL (label), control);
  atk_object_set_name (gtk_widget_get_accessible (control), gtk_label_get_text (GTK_LABEL (label)));
  gtk_box_pack_start (GTK_BOX (row), label, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (row), control, TRUE, TRUE, 0);
  gtk_widget_show_all (row);

  return chiaro_form_append (form, row);
}

static GtkWidget *
append_labeled (const ChiaroForm *form, GParamSpec *spec, GtkWidget *control)
{
  GtkWidget *row = chiaro_form_append_labeled (form, g_param_spec_get_nick (spec), control);

  gimp_help_set_help_data (row, g_param_spec_get_blurb (spec), NULL);
  return row;
}

void
chiaro_form_shelve (const ChiaroForm *form, GtkWidget *widget)
{
  g_autofree char *condition = g_strdup_printf ("mode {%s}", chiaro_mode_name (form->mode));

  gtk_container_add (GTK_CONTAINER (form->shelf), widget);
  chiaro_form_set_conditions (form, widget, g_intern_string (condition), NULL);
}

GtkWidget *
chiaro_form_get_control (GtkWidget *row)
{
  g_autoptr (GList) children = gtk_container_get_children (GTK_CONTAINER (row));

  return g_list_last (children)->data;
}

GtkWidget *
chiaro_form_make_combo (void)
{
  GtkWidget        *combo = gtk_combo_box_text_new ();
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (combo));

  g_object_set (cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  return combo;
}

static gboolean
pass_any_item (GBinding *binding, const GValue *id, GValue *choice, gpointer unused)
{
  g_value_set_string (choice, g_value_get_string (id));
  return g_value_get_string (id) != NULL;
}

double
chiaro_form_choose_step (const ChiaroParameter *parameter)
{
  return parameter->slider.step > 0                ? parameter->slider.step
         : parameter->type == CHIARO_PARAMETER_INT ? 1
                                                   : (parameter->max - parameter->min) / N_STEPS;
}

static GtkWidget *
add_slider (const ChiaroForm *form, GParamSpec *spec, const ChiaroParameter *parameter)
{
  gboolean   is_whole = parameter->type == CHIARO_PARAMETER_INT;
  double     step = chiaro_form_choose_step (parameter);
  GtkWidget *slider =
      gimp_prop_spin_scale_new (G_OBJECT (form->config), spec->name, step, 10 * step,
                                is_whole     ? 0
                                : step < 0.1 ? 2
                                             : 1);
  g_autofree char *label = gimp_strip_uline (g_param_spec_get_nick (spec));

  atk_object_set_name (gtk_widget_get_accessible (slider), label);
  chiaro_widget_fade_when_off (slider);
  if (parameter->slider.step > 0)
    gimp_spin_scale_set_scale_limits (GIMP_SPIN_SCALE (slider), parameter->slider.low,
                                      parameter->slider.high);
  return append (form, spec, slider);
}

/* A layer that an earlier run or saved settings named may not be there. */
static void
drop_missing_layer (GObject *config, GParamSpec *spec, GObject *combo)
{
  g_autofree char *name = NULL;

  g_object_get (config, spec->name, &name, NULL);
  if (! name || (*name && ! g_strv_contains (g_object_get_data (combo, LAYERS), name)))
    g_object_set (config, spec->name, "", NULL);
}

static GtkWidget *
add_layers (const ChiaroForm *form, GParamSpec *spec)
{
  GtkWidget       *combo = chiaro_form_make_combo ();
  GStrv            layers = form->document->host->list_layers (form->document->host);
  g_autofree char *signal = g_strconcat ("notify::", spec->name, NULL);

  gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (combo), "", C_ ("layer", "None"));
  for (char **layer = layers; *layer; layer++)
    gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (combo), *layer, *layer);

  g_object_set_data_full (G_OBJECT (combo), LAYERS, layers, (GDestroyNotify) g_strfreev);
  drop_missing_layer (G_OBJECT (form->config), spec, G_OBJECT (combo));
  g_object_bind_property (form->config, spec->name, combo, "active-id",
                          G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL);
  g_signal_connect_object (form->config, signal, G_CALLBACK (drop_missing_layer), combo, 0);

  return append_labeled (form, spec, combo);
}

static GtkWidget *
add_by_spec (const ChiaroForm *form, GParamSpec *spec)
{
  GObject *config = G_OBJECT (form->config);

  if (GIMP_IS_PARAM_SPEC_CHOICE (spec))
    return append_labeled (form, spec, gimp_prop_choice_combo_box_new (config, spec->name));
  if (G_IS_PARAM_SPEC_STRING (spec))
    return append_labeled (form, spec, gimp_prop_entry_new (config, spec->name, -1));
  if (G_IS_PARAM_SPEC_BOOLEAN (spec))
    return append (form, spec,
                   gimp_prop_check_button_new (config, spec->name, g_param_spec_get_nick (spec)));

  if (GEGL_IS_PARAM_SPEC_COLOR (spec) || GIMP_IS_PARAM_SPEC_COLOR (spec))
    return append_labeled (form, spec,
                           gimp_prop_color_select_new (config, spec->name, SWATCH_HEIGHT,
                                                       SWATCH_HEIGHT,
                                                       GIMP_COLOR_AREA_SMALL_CHECKS));

  return append (form, spec, chiaro_ramp_strip_new (form->document, form->mode));
}

static void
meet_conditions (GObject *config, GParamSpec *changed, GtkWidget *control)
{
  const Conditions *conditions = g_object_get_data (G_OBJECT (control), CONDITIONS);

  if (conditions->visible)
    gtk_widget_set_visible (control,
                            chiaro_config_meets (config, conditions->mode, conditions->visible));
  if (conditions->sensitive)
    gtk_widget_set_sensitive (
        control, chiaro_config_meets (config, conditions->mode, conditions->sensitive));
}

void
chiaro_form_set_conditions (const ChiaroForm *form,
                            GtkWidget        *control,
                            const char       *visible,
                            const char       *sensitive)
{
  g_object_set_data_full (
      G_OBJECT (control), CONDITIONS,
      g_memdup2 (&(Conditions) { form->mode, visible, sensitive }, sizeof (Conditions)), g_free);
  g_signal_connect_object (form->config, "notify", G_CALLBACK (meet_conditions), control, 0);
  meet_conditions (G_OBJECT (form->config), NULL, control);
}

static GtkWidget *
place (const ChiaroForm *form, const ChiaroParameter *parameter, GtkWidget *control)
{
  g_hash_table_add (form->placed, (gpointer) parameter);
  if (parameter->visible || parameter->sensitive)
    chiaro_form_set_conditions (form, control, parameter->visible, parameter->sensitive);

  return control;
}

GtkWidget *
chiaro_form_add (const ChiaroForm *form, const char *name)
{
  const ChiaroParameter *parameter = find_parameter (form, name);
  GParamSpec            *spec = chiaro_config_find (form->config, form->mode, name);

  if (chiaro_parameters_find (chiaro_flatting_parameters, name))
    return add_slider (form, spec, chiaro_parameters_find (chiaro_flatting_parameters, name));
  if (! parameter)
    return add_by_spec (form, spec);
  if (parameter->type == CHIARO_PARAMETER_INT || parameter->type == CHIARO_PARAMETER_DOUBLE)
    return place (form, parameter, add_slider (form, spec, parameter));

  return place (
      form, parameter,
      (parameter->type == CHIARO_PARAMETER_LAYER_NAME ? add_layers : add_by_spec) (form, spec));
}

void
chiaro_form_add_all (const ChiaroForm *form, const char *names)
{
  g_auto (GStrv) list = g_strsplit (names, " ", -1);

  for (char **name = list; *name; name++)
    chiaro_form_add (form, *name);
}

void
chiaro_form_add_rest (const ChiaroForm *form)
{
  CHIARO_FOR_PARAMETERS (parameter, chiaro_mode_get_info (form->mode)->parameters)
    if (chiaro_parameter_is_argument (parameter) &&
        ! (parameter->flags & CHIARO_PARAMETER_NO_CONTROL) &&
        ! g_hash_table_contains (form->placed, parameter))
      chiaro_form_add (form, parameter->name);
}

GtkWidget *
chiaro_form_add_optional_choice (const ChiaroForm *form, const char *name)
{
  GParamSpec *spec = chiaro_config_find (form->config, form->mode, name);
  GimpChoice *choice = gimp_param_spec_choice_get_choice (spec);
  GtkWidget  *combo = chiaro_form_make_combo ();

  for (const GList *nick = gimp_choice_list_nicks (choice); nick; nick = nick->next)
    gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (combo), nick->data,
                               gimp_choice_get_label (choice, nick->data));
  g_object_bind_property_full (form->config, spec->name, combo, "active-id",
                               G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL, NULL, pass_any_item,
                               NULL, NULL);
  place (form, find_parameter (form, name), append_labeled (form, spec, combo));

  return combo;
}

static void
offer_action (ChiaroDocument *document, GtkWidget *button)
{
  gtk_widget_set_sensitive (
      button, chiaro_tools_query (document, g_object_get_data (G_OBJECT (button), ACTION)) != 0);
}

static void
run_action (GObject *button, ChiaroDocument *document)
{
  chiaro_document_edit_colors (document, NULL);
  chiaro_edit_run (chiaro_tools_look (document), g_object_get_data (button, ACTION), NULL);
}

void
chiaro_form_add_action (const ChiaroForm *form,
                        const char       *action,
                        const char       *label,
                        const char       *tooltip)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (label);

  g_object_set_data (G_OBJECT (button), ACTION, (gpointer) action);
  gtk_widget_set_tooltip_text (button, tooltip);
  g_signal_connect (button, "clicked", G_CALLBACK (run_action), form->document);
  chiaro_form_watch (form, chiaro_form_append (form, button), offer_action);
}

/* A slider asks for no room for its label, and shortens that instead. */
static int
measure (GtkWidget *control)
{
  int      width, label_width = 0;
  gboolean is_visible = gtk_widget_get_visible (control);

  gtk_widget_show (control);
  gtk_widget_get_preferred_width (control, &width, NULL);
  gtk_widget_set_visible (control, is_visible);
  if (GIMP_IS_SPIN_SCALE (control))
    {
      g_autoptr (GString) label =
          g_string_new (gimp_spin_scale_get_label (GIMP_SPIN_SCALE (control)));
      g_autoptr (PangoLayout) layout = NULL;

      g_string_replace (label, "_", "", 1);
      layout = gtk_widget_create_pango_layout (control, label->str);
      pango_layout_get_pixel_size (layout, &label_width, NULL);
      label_width -= LABEL_OVERLAP;
    }

  return width + label_width;
}

static gboolean
fit_side_by_side (GtkWidget *first, GtkWidget *second, ChiaroPairSplit split)
{
  int a = measure (first), b = measure (second);

  return (split == CHIARO_PAIR_EVENLY ? 2 * MAX (a, b) : a + b) + SPACING <= CHIARO_FORM_WIDTH;
}

/* An empty one would leave a gap. */
static void
show_unless_empty (GtkWidget *row)
{
  g_autoptr (GList) pair = gtk_container_get_children (GTK_CONTAINER (row));

  if (pair && pair->next)
    gtk_widget_set_visible (row, gtk_widget_get_visible (pair->data) ||
                                     gtk_widget_get_visible (pair->next->data));
}

void
chiaro_form_pair (const ChiaroForm *form, ChiaroPairSplit split)
{
  g_autoptr (GList) controls = gtk_container_get_children (GTK_CONTAINER (form->box));
  GList            *first = g_list_last (controls)->prev;
  gboolean          fits = fit_side_by_side (first->data, first->next->data, split);
  GtkWidget        *row = g_object_new (GTK_TYPE_BOX, "orientation",
                                 fits ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL,
                                        "spacing", SPACING, "homogeneous",
                                        fits && split == CHIARO_PAIR_EVENLY, "visible", TRUE, NULL);

  for (GList *link = first; link; link = link->next)
    {
      g_autoptr (GtkWidget) control = g_object_ref (link->data);

      gtk_container_remove (GTK_CONTAINER (form->box), control);
      gtk_box_pack_start (GTK_BOX (row), control,
                          split != (link->next ? CHIARO_PAIR_WIDE_SECOND : CHIARO_PAIR_WIDE_FIRST),
                          TRUE, 0);
      g_signal_connect_object (control, "notify::visible", G_CALLBACK (show_unless_empty), row,
                               G_CONNECT_SWAPPED);
    }
  show_unless_empty (row);
  gtk_container_add (GTK_CONTAINER (form->box), row);
}

/* Once, after it has been laid out. */
static void
scroll_into_sight (GdkFrameClock *clock, GtkWidget *expander)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (expander, GTK_TYPE_VIEWPORT);
  int        top;

  g_signal_handlers_disconnect_by_func (clock, scroll_into_sight, expander);
  if (viewport && gtk_widget_translate_coordinates (
                      expander, gtk_bin_get_child (GTK_BIN (viewport)), 0, 0, NULL, &top))
    gtk_adjustment_clamp_page (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport)), top,
                               top + gtk_widget_get_allocated_height (expander));
}

static void
on_fold (GtkWidget *expander)
{
  if (gtk_expander_get_expanded (GTK_EXPANDER (expander)) && gtk_widget_get_realized (expander))
    g_signal_connect_object (gtk_widget_get_frame_clock (expander), "after-paint",
                             G_CALLBACK (scroll_into_sight), expander, 0);
}

ChiaroForm
chiaro_form_add_fold (const ChiaroForm *form, const char *title)
{
  GtkWidget *expander = gtk_expander_new_with_mnemonic (title);
  ChiaroForm inner = *form;

  gtk_widget_set_margin_top (expander, SPACING / 2);
  chiaro_form_begin (&inner);
  gtk_widget_set_margin_top (inner.box, SPACING);

  /* GTK would leave folded controls within reach of their mnemonics, and of screen readers. */
  g_object_bind_property (expander, "expanded", inner.box, "visible", G_BINDING_SYNC_CREATE);
  g_signal_connect (expander, "notify::expanded", G_CALLBACK (on_fold), NULL);
  gtk_container_add (GTK_CONTAINER (expander), inner.box);
  gtk_container_add (GTK_CONTAINER (form->box), expander);
  gtk_widget_show (expander);

  return inner;
}
