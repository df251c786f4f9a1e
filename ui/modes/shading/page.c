/* The controls for a curve's values edit the selection, or with nothing selected, the arguments. So
 * they are made from a second set of arguments, the "proxy", which mirrors whichever that is. */
#include "ui/panels/color-panel.h"
#include "ui/panels/form.h"
#include "ui/panels/mixed.h"
#include "ui/panels/plot.h"
#include "ui/tools/tools.h"

#define PAGE "chiaro-shading-page"

/* Of the graph, while it shows only one of the selection's profiles. */
#define MIXED_OPACITY 0.5

#define N_DRAWN_STEPS 256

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

static const char *const names[N_VALUES] = { "curve-type", "side",       "extent",
                                             "height",     "color",      "profile-x1",
                                             "profile-y1", "profile-x2", "profile-y2" };

typedef struct
{
  ChiaroDocument      *document;
  GimpProcedureConfig *proxy;
  GtkWidget           *title, *curves, *colors, *plot, *controls[N_VALUES];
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
describe_anchors (const ChiaroDocument *document)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);
  int                       n_anchors = 0, n_curves = 0, last = -1;
  gboolean                  are_whole = TRUE;
  guint                     sides = 0;
  g_autofree char          *text = NULL;

  CHIARO_FOR_HANDLES (anchor, handles)
    {
      n_anchors += anchor->marks != 0;
      n_curves += anchor->marks && anchor->stroke != last;
      are_whole &= anchor->next < 0 || ! anchor->marks == ! handles->at[anchor->next].marks;
      sides |= anchor->marks;
      last = anchor->marks ? anchor->stroke : last;
    }

  text = are_whole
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
static void
represent (const GArray *selected, ChiaroShadingSettings *shown)
{
  const ChiaroShadingSettings *first = &g_array_index (selected, ChiaroShadingSettings, 0);
  ChiaroColor                 *mean = &shown->shade.color;

  shown->curve_type = first->curve_type;
  shown->sides = first->sides;
  shown->shade = first->shade;

  for (guint i = 1; i < selected->len; i++)
    {
      ChiaroColor color = g_array_index (selected, ChiaroShadingSettings, i).shade.color;

      *mean = (ChiaroColor) { mean->r + (color.r - mean->r) / (i + 1),
                              mean->g + (color.g - mean->g) / (i + 1),
                              mean->b + (color.b - mean->b) / (i + 1),
                              mean->a + (color.a - mean->a) / (i + 1) };
    }
}

static void
show_mixture (Page *self, const GArray *selected)
{
  const ChiaroParameter *table = chiaro_mode_get_info (CHIARO_MODE_SHADING_CURVES)->parameters;
  ChiaroSettings         pair[2] = { { .mode = CHIARO_MODE_SHADING_CURVES } };
  ChiaroParameterSet     mixed = 0;
  gboolean               has_mixed_profile = FALSE;

  for (guint k = 0; k < selected->len; k++)
    {
      pair[k > 0].shading = g_array_index (selected, ChiaroShadingSettings, k);
      mixed |= k > 0 ? chiaro_settings_compare (&pair[0], &pair[1]) : 0;
    }

  for (int i = 0; i < N_VALUES; i++)
    {
      gboolean is_mixed =
          (mixed & chiaro_parameter_to_set (table, chiaro_parameters_find (table, names[i]))) != 0;

      /* A combo box that was mixed has to find its item again. */
      if (! is_mixed && GTK_IS_COMBO_BOX (self->controls[i]))
        g_object_notify (G_OBJECT (self->proxy), qualify (self, names[i]));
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
  selected = chiaro_edit_list_values (chiaro_tools_look (document), sizeof (ChiaroShadingSettings));
  has_selection = selected->len > 0;
  if (has_selection)
    represent (selected, &settings.shading);

  self->is_updating = TRUE;
  chiaro_settings_to_config (&settings, self->proxy);
  show_mixture (self, selected);
  self->is_updating = FALSE;

  if (has_selection)
    title = describe_anchors (document);
  else if (n_regions > 0)
    title = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u region", "%u regions", n_regions),
                             n_regions);
  gtk_label_set_text (GTK_LABEL (self->title), title ? title : _ ("Defaults for all curves"));

  gtk_widget_set_visible (self->curves, has_selection || n_regions == 0);
  gtk_widget_set_visible (self->colors, ! has_selection && n_regions > 0);
  gtk_widget_queue_draw (self->plot);
}

static void
apply_to_selection (Page *self, const char *property)
{
  ChiaroShadingSettings shown = get_shown (self);

  for (int i = 0; i < N_VALUES; i++)
    if (property == qualify (self, names[i]))
      chiaro_edit_set_value (chiaro_tools_edit (self->document, i <= SIDE     ? NULL
                                                                : i < PROFILE ? property
                                                                              : "profile"),
                             names[i], &shown);
}

static void
on_proxy (GObject *proxy, GParamSpec *spec, Page *self)
{
  g_auto (GValue) value = G_VALUE_INIT;

  if (self->is_updating)
    return;

  self->is_updating = TRUE;
  g_object_get_property (proxy, spec->name, &value);
  if (chiaro_tools_query (self->document, "reset"))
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

static void
get_curve (gpointer page, GArray *points)
{
  chiaro_mode_plot_profile (CHIARO_MODE_SHADING_CURVES,
                            &(ChiaroSettings) { .shading = get_shown (page) }, N_DRAWN_STEPS,
                            points);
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

static gboolean
type_to_filled (GBinding *binding, const GValue *type, GValue *is_filled, gpointer unused)
{
  g_value_set_boolean (is_filled, g_strcmp0 (g_value_get_string (type), "filled") == 0);
  return TRUE;
}

static gboolean
filled_to_type (GBinding *binding, const GValue *is_filled, GValue *type, gpointer unused)
{
  g_value_set_string (type, g_value_get_boolean (is_filled) ? "filled" : "boundary");
  return TRUE;
}

/* A colorist goes back and forth between these two types, so that takes one click. */
static void
add_fill_switch (const Page *self, const ChiaroForm *form)
{
  GtkWidget *button = gtk_toggle_button_new ();

  gtk_button_set_image (GTK_BUTTON (button), gtk_image_new_from_icon_name (
                                                 GIMP_ICON_TOOL_BUCKET_FILL, GTK_ICON_SIZE_MENU));
  chiaro_button_make_small (button, _ ("Fill the loops"));
  g_object_bind_property_full (self->proxy, qualify (self, "curve-type"), button, "active",
                               G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL, type_to_filled,
                               filled_to_type, NULL, NULL);
  chiaro_form_append (form, button);
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_FIRST);
}

static void
fill_curves (Page *self, ChiaroForm form, ChiaroForm more)
{
  static const ChiaroPlotModel profile = { get_points, get_curve, set_points, 0 };

  form.config = more.config = self->proxy;
  self->controls[CURVE_TYPE] = chiaro_form_add_optional_choice (&form, "curve-type");
  add_fill_switch (self, &form);
  self->controls[SIDE] = chiaro_form_add_optional_choice (&form, "side");
  self->controls[EXTENT] = chiaro_form_add (&form, "extent");
  self->controls[HEIGHT] = chiaro_form_add (&form, "height");
  self->plot = chiaro_form_append (&form, chiaro_plot_new (_ ("Profile"), &profile, self));

  self->controls[COLOR] = chiaro_form_get_control (chiaro_form_add (&more, "color"));
  for (int i = PROFILE; i < N_VALUES; i++)
    {
      self->controls[i] = chiaro_form_add (&more, names[i]);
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
  chiaro_form_add_action (form, "reset", _ ("_Use Defaults"),
                          _ ("Take away the values that the selection has of its own"));
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_FIRST);

  chiaro_form_begin (&curves);
  self->curves = chiaro_form_append (form, curves.box);
  chiaro_form_add_all (more, "hold under-ink");
  chiaro_form_pair (more, CHIARO_PAIR_EVENLY);
  chiaro_form_add_all (more, "merge apply ambient");
  fill_curves (self, curves, *more);
  self->colors = chiaro_color_panel_add (form);

  chiaro_form_append (form, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  chiaro_form_add_all (form, "light light-angle");
  chiaro_form_pair (form, CHIARO_PAIR_WIDE_SECOND);
  chiaro_form_add_all (form, "base output");
  chiaro_form_add (more, "gap");

  g_signal_connect (self->proxy, "notify", G_CALLBACK (on_proxy), self);
  chiaro_form_watch (form, form->box, update);
}

extern const ChiaroTools chiaro_shading_tools;

const ChiaroModeUi chiaro_shading_ui = { .fill_page = fill_page, .tools = &chiaro_shading_tools };
