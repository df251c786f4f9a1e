#include "ui/modes/style/controls.h"

#include "ui/modes/style/styling.h"
#include "ui/panels/gradient-editor.h"
#include "ui/panels/light-ball.h"
#include "ui/panels/material-chooser.h"
#include "ui/panels/picture-chooser.h"
#include "ui/panels/profile.h"
#include "ui/pattern.h"

#define SWATCH_HEIGHT 14

/* On a control's row: its Control. */
#define CONTROL "chiaro-control"

/* In place of an effect's kind. */
#define OWN (-1)

typedef struct
{
  ChiaroDocument        *document;
  int                    kind;
  const ChiaroParameter *parameter; /* NULL for the main color */
  GtkWidget             *widget;
  gboolean               is_updating;
} Control;

/* The struct that the parameter is in. NULL while an effect of another kind is chosen. */
static gpointer
get_values (const Control *self)
{
  ChiaroEffect *effect = chiaro_styling_get_effect (self->document);

  if (self->kind == OWN)
    return chiaro_styling_edit (self->document);

  return effect && (int) effect->kind == self->kind ? effect : NULL;
}

/* The same, but NULL also if the change is not the user's. */
static gpointer
begin_change (const Control *self)
{
  return self->is_updating ? NULL : get_values (self);
}

#define MEMBER(type, self) G_STRUCT_MEMBER (type, get_values (self), (self)->parameter->offset)

static double
get_factor (const Control *self)
{
  return self->parameter->flags & CHIARO_PARAMETER_IS_LENGTH
             ? chiaro_styling_get_scale (self->document)
             : 1;
}

static double
get_number (const Control *self)
{
  return get_factor (self) * (self->parameter->type == CHIARO_PARAMETER_INT
                                  ? MEMBER (int, self)
                                  : MEMBER (double, self));
}

static ChiaroColor
get_color (const Control *self)
{
  return self->parameter ? MEMBER (ChiaroColor, self) : chiaro_styling_get_color (self->document);
}

static ChiaroColor
read_color (const Control *self)
{
  g_autoptr (ChiaroGeglColor) color =
      gimp_color_button_get_color (GIMP_COLOR_BUTTON (self->widget));

  return chiaro_color_from_gegl (color);
}

/* A slider rounds its value when the focus leaves it, which is no edit. */
static gboolean
shows_number (const Control *self)
{
  GtkSpinButton *slider = GTK_SPIN_BUTTON (self->widget);

  return fabs (gtk_spin_button_get_value (slider) - get_number (self)) *
             pow (10, gtk_spin_button_get_digits (slider)) <=
         0.5 + FLT_EPSILON;
}

static void
show_number (const Control *self)
{
  const ChiaroParameter *parameter = self->parameter;
  GtkAdjustment         *range = gtk_spin_button_get_adjustment (GTK_SPIN_BUTTON (self->widget));
  double                 factor = get_factor (self);

  if (gtk_adjustment_get_upper (range) != factor * parameter->max)
    {
      gimp_spin_scale_unset_scale_limits (GIMP_SPIN_SCALE (self->widget));
      gtk_spin_button_set_range (GTK_SPIN_BUTTON (self->widget), factor * parameter->min,
                                 factor * parameter->max);
      if (parameter->slider.step > 0)
        gimp_spin_scale_set_scale_limits (GIMP_SPIN_SCALE (self->widget),
                                          factor * parameter->slider.low,
                                          factor * parameter->slider.high);
    }
  if (! shows_number (self))
    gtk_adjustment_set_value (range, get_number (self));
}

static void
show_color (const Control *self)
{
  g_autoptr (ChiaroGeglColor) color = chiaro_color_looks_like (read_color (self), get_color (self))
                                          ? NULL
                                          : chiaro_color_to_gegl (get_color (self));

  if (color)
    gimp_color_button_set_color (GIMP_COLOR_BUTTON (self->widget), color);
}

static void
show_value (const Control *self)
{
  g_autofree char *text = NULL;

  switch (self->parameter ? self->parameter->type : CHIARO_PARAMETER_COLOR)
    {
    case CHIARO_PARAMETER_BOOLEAN:
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->widget), MEMBER (gboolean, self));
      break;
    case CHIARO_PARAMETER_INT:
    case CHIARO_PARAMETER_DOUBLE:
      show_number (self);
      break;
    case CHIARO_PARAMETER_CHOICE:
      text = chiaro_parameter_to_text (self->parameter, &MEMBER (int, self));
      gtk_combo_box_set_active_id (GTK_COMBO_BOX (self->widget), text);
      break;
    case CHIARO_PARAMETER_COLOR:
      show_color (self);
      break;
    case CHIARO_PARAMETER_GRADIENT:
      chiaro_gradient_editor_update (self->widget);
      break;
    default:
      gtk_widget_queue_draw (self->widget);
    }
}

static void
update (ChiaroDocument *document, GtkWidget *row)
{
  Control *self = g_object_get_data (G_OBJECT (row), CONTROL);
  gpointer values = document->mode == CHIARO_MODE_STYLE ? get_values (self) : NULL;

  if (! values)
    return;

  self->is_updating = TRUE;
  show_value (self);
  self->is_updating = FALSE;
  if (self->kind != OWN)
    {
      gtk_widget_set_visible (row, chiaro_effect_meets (values, self->parameter->visible));
      gtk_widget_set_sensitive (row, chiaro_effect_meets (values, self->parameter->sensitive));
    }
}

/* What the user does */

static void
on_number (const Control *self)
{
  if (begin_change (self) && ! shows_number (self))
    chiaro_styling_set_number (self->document, get_values (self), self->parameter,
                               gtk_spin_button_get_value (GTK_SPIN_BUTTON (self->widget)));
}

static void
on_toggled (const Control *self)
{
  if (! begin_change (self))
    return;

  MEMBER (gboolean, self) = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->widget));
  chiaro_styling_commit (self->document, TRUE);
}

static void
on_color (const Control *self)
{
  ChiaroColor color = read_color (self);

  if (! begin_change (self) || ! chiaro_color_is_valid (color) ||
      chiaro_color_looks_like (color, get_color (self)))
    return;

  if (! self->parameter)
    {
      chiaro_styling_set_color (self->document, color);
      return;
    }
  MEMBER (ChiaroColor, self) = color;
  chiaro_styling_commit (self->document, FALSE);
}

static gboolean
take_pattern (ChiaroEffect *effect, GimpPattern *pattern)
{
  int                width, height;
  g_autofree guint8 *pixels = chiaro_pattern_read (pattern, &width, &height);

  return pixels && chiaro_effect_set_pattern (effect, width, height, pixels, NULL);
}

static void
on_pattern (const Control *self, GimpPattern *pattern, gboolean is_closing)
{
  ChiaroEffect *effect = begin_change (self);

  /* Closing it without a pick reports the pattern that it opened with, which is not the effect's.
   */
  if (effect && ! is_closing && gtk_widget_get_mapped (self->widget) &&
      take_pattern (effect, pattern))
    chiaro_styling_commit (self->document, TRUE);
}

static void
on_choice (const Control *self)
{
  ChiaroEffect *effect = begin_change (self);
  const char   *name = gtk_combo_box_get_active_id (GTK_COMBO_BOX (self->widget));
  int           id;

  if (! effect || ! name || ! chiaro_parameter_from_text (self->parameter, name, &id, NULL))
    return;

  if (! g_str_equal (self->parameter->name, "paint"))
    MEMBER (int, self) = id;
  else if (id != CHIARO_EFFECT_PAINT_PATTERN || effect->pattern ||
           take_pattern (effect, gimp_context_get_pattern ()))
    chiaro_effect_set_paint (effect, id);
  chiaro_styling_commit (self->document, TRUE);
}

static void
on_preset (GtkComboBox *combo, ChiaroDocument *document)
{
  if (gtk_combo_box_get_active (combo) == 0)
    return;

  chiaro_effect_apply_preset (chiaro_styling_get_effect (document),
                              gtk_combo_box_get_active_id (combo), NULL);
  chiaro_styling_commit (document, TRUE);
  gtk_combo_box_set_active (combo, 0);
}

static ChiaroRamp *
get_ramp (gpointer self)
{
  const ChiaroEffect *effect = get_values (self);

  return effect ? effect->gradient : NULL;
}

static void
set_ramp (gpointer data, ChiaroRamp *ramp)
{
  const Control *self = data;

  if (! begin_change (self))
    return;

  chiaro_effect_set_gradient (get_values (self), ramp);
  chiaro_styling_commit (self->document, FALSE);
}

static ChiaroSettings
get_settings (ChiaroDocument *document)
{
  const ChiaroEffect *effect = chiaro_styling_get_effect (document);

  return effect ? effect->settings : (ChiaroSettings) { 0 };
}

static void
set_curve (ChiaroDocument *document, const ChiaroBevelCurve *curve)
{
  ChiaroContourSettings *settings = &chiaro_styling_get_effect (document)->settings.contour;

  settings->profile = CHIARO_BEVEL_CURVE;
  settings->profile_curve = *curve;
  chiaro_styling_commit (document, FALSE);
}

/* Making them */

static GtkWidget *
make_slider (Control *self, const char *label)
{
  const ChiaroParameter *parameter = self->parameter;
  gboolean               is_whole = parameter->type == CHIARO_PARAMETER_INT;
  double                 step = chiaro_form_choose_step (parameter);
  GtkWidget *slider = gimp_spin_scale_new (gtk_adjustment_new (0, 0, 0, step, 10 * step, 0), label,
                                           is_whole     ? 0
                                           : step < 0.1 ? 2
                                                        : 1);

  atk_object_set_name (gtk_widget_get_accessible (slider), label);
  chiaro_widget_fade_when_off (slider);
  g_signal_connect_swapped (slider, "value-changed", G_CALLBACK (on_number), self);

  return slider;
}

static GtkWidget *
make_color_button (Control *self, const char *label)
{
  g_autoptr (ChiaroGeglColor) black = gegl_color_new ("black");
  GtkWidget                  *button =
      gimp_color_button_new (label, SWATCH_HEIGHT, SWATCH_HEIGHT, black,
                             self->parameter ? GIMP_COLOR_AREA_SMALL_CHECKS : GIMP_COLOR_AREA_FLAT);

  gimp_color_button_set_update (GIMP_COLOR_BUTTON (button), TRUE);
  gimp_color_button_set_color_config (GIMP_COLOR_BUTTON (button),
                                      self->document->host->color_config);
  g_signal_connect_swapped (button, "color-changed", G_CALLBACK (on_color), self);

  return button;
}

static GtkWidget *
make_widget (Control *self, const char *label)
{
  static const ChiaroGradientModel gradient = { get_ramp, set_ramp };
  static const ChiaroProfileModel  profile = { CHIARO_MODE_CONTOUR, get_settings, set_curve };
  GtkWidget                       *widget;

  switch (self->parameter ? self->parameter->type : CHIARO_PARAMETER_COLOR)
    {
    case CHIARO_PARAMETER_BOOLEAN:
      widget = gtk_check_button_new_with_label (label);
      g_signal_connect_swapped (widget, "toggled", G_CALLBACK (on_toggled), self);
      return widget;
    case CHIARO_PARAMETER_CHOICE:
      widget = chiaro_form_make_combo ();
      for (const ChiaroOption *choice = chiaro_parameter_list_choices (self->parameter);
           choice->name; choice++)
        gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (widget), choice->name, _ (choice->label));
      g_signal_connect_swapped (widget, "changed", G_CALLBACK (on_choice), self);
      return widget;
    case CHIARO_PARAMETER_COLOR:
      return make_color_button (self, label);
    case CHIARO_PARAMETER_CURVE:
      return chiaro_profile_new (&profile, self->document);
    case CHIARO_PARAMETER_PICTURE:
      return (self->parameter->list_choices ? chiaro_material_chooser_new
                                            : chiaro_picture_chooser_new) (
          &chiaro_styling_finish, self->document, self->parameter);
    case CHIARO_PARAMETER_GRADIENT:
      widget = chiaro_gradient_editor_new (&gradient, self);
      g_signal_connect_swapped (widget, "hold", G_CALLBACK (chiaro_document_hold), self->document);
      g_signal_connect_swapped (widget, "let-go", G_CALLBACK (chiaro_document_let_go),
                                self->document);
      return widget;
    case CHIARO_PARAMETER_PATTERN:
      widget = chiaro_pattern_button_new (label);
      g_signal_connect_swapped (widget, "resource-set", G_CALLBACK (on_pattern), self);
      return widget;
    default:
      return make_slider (self, label);
    }
}

/* Some rows are a mode's too, but there are not enough mnemonics for both. */
static void
add (const ChiaroForm      *form,
     int                    kind,
     const ChiaroParameter *parameter,
     const ChiaroParameter *words)
{
  Control *self =
      g_memdup2 (&(Control) { .document = form->document, .kind = kind, .parameter = parameter },
                 sizeof (Control));
  g_autofree char *label = gimp_strip_uline (_ (words->label));
  GtkWidget       *row;

  self->widget = make_widget (self, label);
  row = GTK_IS_COMBO_BOX (self->widget) || GIMP_IS_COLOR_BUTTON (self->widget) ||
                GIMP_IS_PATTERN_CHOOSER (self->widget) || words->type == CHIARO_PARAMETER_PICTURE
            ? chiaro_form_append_labeled (form, label, self->widget)
            : chiaro_form_append (form, self->widget);
  gimp_help_set_help_data (row, _ (words->help), NULL);
  g_object_set_data_full (G_OBJECT (row), CONTROL, self, g_free);
  chiaro_form_watch (form, row, update);
}

static void
add_presets (const ChiaroForm *form)
{
  GtkWidget *combo = chiaro_form_make_combo ();

  gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (combo), _ ("Take a preset’s settings…"));
  for (int i = 0; chiaro_preset_get_name (i); i++)
    gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (combo), chiaro_preset_get_name (i),
                               chiaro_preset_get_label (i));
  gtk_combo_box_set_active (GTK_COMBO_BOX (combo), 0);
  atk_object_set_name (gtk_widget_get_accessible (combo), _ ("Presets"));
  g_signal_connect (chiaro_form_append (form, combo), "changed", G_CALLBACK (on_preset),
                    form->document);
}

static GtkWidget *
make_page (ChiaroForm form, ChiaroEffectKind kind)
{
  const ChiaroParameter   *table = chiaro_effect_kind_get_parameters (kind);
  g_autoptr (GtkSizeGroup) labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);

  form.labels = labels;
  chiaro_form_begin (&form);
  if (kind == CHIARO_EFFECT_CONTOUR)
    add_presets (&form);
  CHIARO_FOR_PARAMETERS (parameter, table)
    if (parameter->type != CHIARO_PARAMETER_PRESET && parameter->type != CHIARO_PARAMETER_PROFILE &&
        ! g_str_equal (parameter->name, "visible"))
      {
        if (kind == CHIARO_EFFECT_BEVEL && g_str_equal (parameter->name, "own-light"))
          chiaro_form_append (&form, chiaro_light_ball_new (&chiaro_styling_finish, form.document));
        add (&form, kind, parameter, parameter);
      }

  return form.box;
}

/* A page is made when an effect of its kind is first chosen. */
static void
turn_page (ChiaroDocument *document, GtkWidget *stack)
{
  const ChiaroEffect *effect =
      document->mode == CHIARO_MODE_STYLE ? chiaro_styling_get_effect (document) : NULL;
  const char *name = effect ? chiaro_effect_kind_get_name (effect->kind) : NULL;

  gtk_widget_set_visible (stack, effect != NULL);
  if (effect && ! gtk_stack_get_child_by_name (GTK_STACK (stack), name))
    gtk_stack_add_named (GTK_STACK (stack),
                         make_page ((ChiaroForm) { .document = document }, effect->kind), name);
  if (effect)
    gtk_stack_set_visible_child_name (GTK_STACK (stack), name);
}

void
chiaro_controls_add_effect (const ChiaroForm *form)
{
  chiaro_form_watch (
      form, chiaro_form_append (form, g_object_new (GTK_TYPE_STACK, "vhomogeneous", FALSE, NULL)),
      turn_page);
}

void
chiaro_controls_add_own (const ChiaroForm *form, const char *name)
{
  const ChiaroParameter *parameter = chiaro_parameters_find (chiaro_style_parameters, name);

  add (form, OWN, parameter, parameter);
}

void
chiaro_controls_add_main_color (const ChiaroForm *form)
{
  add (form, OWN, NULL,
       &(ChiaroParameter) {
           .label = N_ ("Main color"),
           .help = N_ ("Shifts the whole style to another color, and keeps its shading") });
}
