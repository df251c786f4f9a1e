/* The controls for a curve's values edit the selection, or with nothing selected, the arguments. So
 * they are made from a second set of arguments, the "proxy", which mirrors whichever that is. */
#include "color/blend-space.h"
#include "modes/shading/profile.h"
#include "ui/modes/shading/shades.h"
#include "ui/panels/color-panel.h"
#include "ui/panels/form.h"
#include "ui/panels/mixed.h"
#include "ui/panels/plot.h"
#include "ui/settings.h"

#define PAGE "chiaro-shading-page"

/* Of the graph, while it shows only one of the selection's profiles. */
#define MIXED_OPACITY 0.5

#define VALUE(name, member) \
  { name, offsetof (ChiaroShadingSettings, member), sizeof ((ChiaroShadingSettings) { 0 }.member) }

/* What a selection can have of its own. */
enum
{
  CURVE_TYPE,
  SIDE,
  EXTENT,
  HEIGHT,
  COLOR,
  PROFILE,
  N_VALUES = PROFILE + 4
};

static const struct
{
  const char *name;
  gsize       offset, size;
} values[N_VALUES] = {
  VALUE ("curve-type", curve_type),
  VALUE ("side", sides),
  VALUE ("extent", shade.extent),
  VALUE ("height", shade.height),
  VALUE ("color", shade.color),
  VALUE ("profile-x1", shade.profile[0].x),
  VALUE ("profile-y1", shade.profile[0].y),
  VALUE ("profile-x2", shade.profile[1].x),
  VALUE ("profile-y2", shade.profile[1].y),
};

typedef struct
{
  ChiaroDocument      *document;
  GimpProcedureConfig *proxy;
  GtkWidget           *title, *reset, *curves, *colors, *plot, *controls[N_VALUES];
  gboolean             is_updating;
} Page;

/* Interned, so that names can be compared with ==. */
static const char *
qualify (const Page *self, const char *name)
{
  return g_intern_string (chiaro_mode_property (self->proxy, CHIARO_MODE_SHADING_CURVES, name));
}

static ChiaroShadingSettings
get_shown (const Page *self)
{
  ChiaroSettings settings = { 0 };

  chiaro_settings_from_config (&settings, self->proxy);
  return settings.shading;
}

static char *
describe_anchors (const ChiaroObject *work)
{
  int              n_anchors = 0, n_curves = 0, n_in_curves = 0, last = -1;
  guint            sides = 0;
  g_autofree char *text = NULL;

  CHIARO_FOR_ANCHORS (at, work)
    if (at.node->marks)
      {
        n_anchors++;
        n_curves += at.curve != last;
        n_in_curves += at.curve != last ? (int) at.stroke->n_anchors : 0;
        sides |= at.node->marks;
        last = at.curve;
      }

  text = n_anchors == n_in_curves
             ? g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d curve", "%d curves", n_curves),
                                n_curves)
             : g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d anchor", "%d anchors", n_anchors),
                                n_anchors);
  if (sides == CHIARO_MARK_BOTH)
    return g_steal_pointer (&text);

  return g_strdup_printf (sides == CHIARO_MARK_LEFT ? _ ("%s, left side") : _ ("%s, right side"),
                          text);
}

/* The first, but for a color between all of theirs. GIMP's color button reports no change for the
 * color that it has, which must not keep the first one's from being chosen for all. */
static ChiaroShadingSettings
represent (const GArray *selected)
{
  ChiaroShadingSettings shown = g_array_index (selected, ChiaroShadingSettings, 0);
  ChiaroColor          *mean = &shown.shade.color;

  for (guint i = 1; i < selected->len; i++)
    {
      ChiaroColor color = g_array_index (selected, ChiaroShadingSettings, i).shade.color;

      if (! chiaro_color_equal (color, *mean))
        *mean = chiaro_blend_space_mix (CHIARO_BLEND_PERCEPTUAL, *mean, color, 1.0 / (i + 1));
    }

  return shown;
}

/* `selected` is as from chiaro_shades_list(), or NULL. */
static void
show_mixture (Page *self, const GArray *selected)
{
  gboolean has_mixed_profile = FALSE;

  for (int i = 0; i < N_VALUES; i++)
    {
      gboolean is_mixed = FALSE;

      for (guint k = 1; selected && k < selected->len && ! is_mixed; k++)
        is_mixed = memcmp (selected->data + values[i].offset,
                           selected->data + k * sizeof (ChiaroShadingSettings) + values[i].offset,
                           values[i].size) != 0;

      /* A combo box that was mixed has to find its item again. */
      if (! is_mixed && GTK_IS_COMBO_BOX (self->controls[i]))
        g_object_notify (G_OBJECT (self->proxy), qualify (self, values[i].name));
      chiaro_control_set_mixed (self->controls[i], is_mixed);
      has_mixed_profile |= is_mixed && i >= PROFILE;
    }
  gtk_widget_set_opacity (self->plot, has_mixed_profile ? MIXED_OPACITY : 1);
}

static void
update (ChiaroDocument *document, GtkWidget *box)
{
  Page              *self = g_object_get_data (G_OBJECT (box), PAGE);
  guint              n_regions = document->regions->len;
  ChiaroSettings     settings = { 0 };
  g_autofree char   *title = NULL;
  g_autoptr (GArray) selected = NULL;
  gboolean           has_selection;

  if (document->mode != CHIARO_MODE_SHADING_CURVES || self->is_updating)
    return;

  chiaro_settings_from_config (&settings, document->config);
  if (chiaro_document_get_draft (document))
    selected = chiaro_shades_list (document, &settings.shading);
  has_selection = selected && selected->len > 0;
  if (has_selection)
    settings.shading = represent (selected);

  self->is_updating = TRUE;
  chiaro_settings_to_config (&settings, self->proxy);
  show_mixture (self, selected);
  self->is_updating = FALSE;

  if (has_selection)
    title = describe_anchors (chiaro_document_get_draft (document));
  else if (n_regions > 0)
    title = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u region", "%u regions", n_regions),
                             n_regions);
  gtk_label_set_text (GTK_LABEL (self->title), title ? title : _ ("Defaults for all curves"));
  gtk_widget_set_sensitive (self->reset, has_selection);
  gtk_widget_set_visible (self->curves, has_selection || n_regions == 0);
  gtk_widget_set_visible (self->colors, ! has_selection && n_regions > 0);
  gtk_widget_queue_draw (self->plot);
}

static void
apply_to_selection (Page *self, const char *name)
{
  ChiaroShadingSettings shown = get_shown (self);
  int                   i = 0;

  while (i < N_VALUES && name != qualify (self, values[i].name))
    i++;

  if (i == CURVE_TYPE)
    chiaro_shades_set_curve_type (self->document, (int) shown.curve_type);
  else if (i == SIDE)
    chiaro_shades_set_sides (self->document, (int) shown.sides);
  else if (i < PROFILE)
    chiaro_marked_set_shade (chiaro_shades_edit (self->document, name),
                             i == EXTENT   ? CHIARO_HAS_EXTENT
                             : i == HEIGHT ? CHIARO_HAS_HEIGHT
                                           : CHIARO_HAS_COLOR,
                             &shown.shade);
  else if (i < N_VALUES)
    chiaro_shades_set_profile_number (self->document, i - PROFILE,
                                      G_STRUCT_MEMBER (double, &shown, values[i].offset));
}

static void
on_proxy (GObject *proxy, GParamSpec *spec, Page *self)
{
  const ChiaroObject *work = chiaro_document_get_draft (self->document);
  g_auto (GValue)     value = G_VALUE_INIT;

  if (self->is_updating)
    return;

  self->is_updating = TRUE;
  g_object_get_property (proxy, spec->name, &value);
  if (work && chiaro_marks_count (work) > 0)
    apply_to_selection (self, g_intern_string (spec->name));
  else
    g_object_set_property (G_OBJECT (self->document->config), spec->name, &value);
  self->is_updating = FALSE;
}

static void
get_points (gpointer page, GArray *points)
{
  ChiaroShade shade = get_shown (page).shade;

  shade.profile[1].x = MAX (shade.profile[1].x, shade.profile[0].x);
  g_array_append_vals (points, shade.profile, 2);
}

/* Across a slope curve the other side is taken to be the same. */
static void
get_curve (gpointer page, GArray *points)
{
  ChiaroShadingSettings shown = get_shown (page);
  const ChiaroPoint    *p = shown.shade.profile;
  double                beyond = shown.curve_type == CHIARO_CURVE_SLOPE ? p[0].y : 2 - p[0].y;
  ChiaroProfile         weights;

  chiaro_profile_init (weights, p[0].x, p[1].x);
  for (int i = 0; i <= CHIARO_PROFILE_STEPS; i++)
    g_array_append_vals (points,
                         &(ChiaroPoint) { (double) i / CHIARO_PROFILE_STEPS,
                                          weights[i][0] * beyond + weights[i][1] +
                                              weights[i][2] * p[0].y + weights[i][3] * p[1].y },
                         1);
}

static void
set_points (gpointer page, const GArray *points)
{
  const Page        *self = page;
  const ChiaroPoint *p = (const ChiaroPoint *) points->data;

  g_object_set (self->proxy, qualify (self, "profile-x1"), p[0].x, qualify (self, "profile-y1"),
                p[0].y, qualify (self, "profile-x2"), p[1].x, qualify (self, "profile-y2"), p[1].y,
                NULL);
}

static void
free_page (gpointer data)
{
  Page *self = data;

  g_signal_handlers_disconnect_by_data (self->proxy, self);
  g_object_unref (self->proxy);
  g_free (self);
}

static void
fill_curves (Page *self, ChiaroForm form, ChiaroForm more)
{
  static const ChiaroPlotModel profile = { get_points, get_curve, set_points, 0 };
  GtkWidget                   *color;

  form.config = more.config = self->proxy;
  self->controls[CURVE_TYPE] = chiaro_form_add_optional_choice (&form, "curve-type");
  self->controls[SIDE] = chiaro_form_add_optional_choice (&form, "side");
  self->controls[EXTENT] = chiaro_form_add_slider (&form, "extent", 0, 400, 1);
  self->controls[HEIGHT] = chiaro_form_add_slider (&form, "height", -100, 100, 1);
  self->plot = chiaro_form_append (&form, chiaro_plot_new (_ ("Profile"), &profile, self));

  color = chiaro_form_add (&more, "color");
  chiaro_form_require (&more, color, "apply", "color");
  self->controls[COLOR] = chiaro_form_get_control (color);
  for (int i = PROFILE; i < N_VALUES; i++)
    {
      self->controls[i] = chiaro_form_add_slider (&more, values[i].name, 0, 1, 0.01);
      if ((i - PROFILE) % 2 == 1)
        chiaro_form_pair (&more, CHIARO_PAIR_EVENLY);
    }
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  Page      *self = g_new0 (Page, 1);
  ChiaroForm curves = *form;

  self->document = form->document;
  self->proxy = gimp_procedure_create_config (gimp_procedure_config_get_procedure (form->config));
  g_object_set_data_full (G_OBJECT (form->box), PAGE, self, free_page);

  self->title = chiaro_form_add_note (form);
  self->reset = chiaro_form_append (form, gtk_button_new_with_mnemonic (_ ("_Use Defaults")));
  gtk_widget_set_tooltip_text (self->reset,
                               _ ("Take away the values that the selection has of its own"));
  g_signal_connect_swapped (self->reset, "clicked", G_CALLBACK (chiaro_shades_reset),
                            form->document);
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_FIRST);

  chiaro_form_begin (&curves);
  self->curves = chiaro_form_append (form, curves.box);
  chiaro_form_add (more, "apply");
  fill_curves (self, curves, *more);
  self->colors = chiaro_color_panel_add (form);

  chiaro_form_append (form, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  chiaro_form_add (form, "light");
  chiaro_form_require (form, chiaro_form_add_slider (form, "light-angle", 0, 360, 5), "light",
                       NULL);
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_SECOND);
  chiaro_form_require (form, chiaro_form_add (form, "base"), "output", "shaded");
  chiaro_form_add (form, "output");
  chiaro_form_add_slider (more, "gap", 0, 30, 0.5);

  g_signal_connect (self->proxy, "notify", G_CALLBACK (on_proxy), self);
  chiaro_form_watch (form, form->box, update);
}

const ChiaroModeUi chiaro_shading_ui = { .fill_page = fill_page };
