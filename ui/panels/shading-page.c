/* The controls for a curve's values edit the selection, or with nothing selected, the arguments. So
 * they are made from a second set of arguments, the "proxy", which mirrors whichever that is. */
#include "shading/profile.h"
#include "ui/kits/shades.h"
#include "ui/panels/color-panel.h"
#include "ui/panels/pages.h"
#include "ui/panels/plot.h"
#include "ui/settings.h"

#define PAGE "chiaro-shading-page"

typedef struct
{
  ChiaroDocument      *document;
  GimpProcedureConfig *proxy;
  GtkWidget           *title, *reset, *curves, *colors, *plot;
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
describe_anchors (const ChiaroScene *work)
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

static void
update (ChiaroDocument *document, GtkWidget *box)
{
  Page            *self = g_object_get_data (G_OBJECT (box), PAGE);
  guint            n_regions = document->regions->len;
  ChiaroSettings   settings = { 0 };
  g_autofree char *title = NULL;
  gboolean         has_selection;

  if (document->mode != CHIARO_MODE_SHADING_CURVES || self->is_updating)
    return;

  chiaro_settings_from_config (&settings, document->config);
  has_selection =
      chiaro_document_get_work (document) && chiaro_shades_get (document, &settings.shading);
  self->is_updating = TRUE;
  chiaro_settings_to_config (&settings, self->proxy);
  self->is_updating = FALSE;

  if (has_selection)
    title = describe_anchors (chiaro_document_get_work (document));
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
  ChiaroShadeFlags      flag = name == qualify (self, "extent")   ? CHIARO_HAS_EXTENT
                               : name == qualify (self, "height") ? CHIARO_HAS_HEIGHT
                               : name == qualify (self, "color")  ? CHIARO_HAS_COLOR
                                                                  : CHIARO_HAS_PROFILE;

  if (name == qualify (self, "curve-type"))
    chiaro_shades_set_curve_type (self->document, (int) shown.curve_type);
  else if (name == qualify (self, "side"))
    chiaro_shades_set_sides (self->document, (int) shown.sides);
  else
    chiaro_marked_set_shade (
        chiaro_shades_edit (self->document, flag == CHIARO_HAS_PROFILE ? "profile" : name), flag,
        &shown.shade);
}

static void
on_proxy (GObject *proxy, GParamSpec *spec, Page *self)
{
  const ChiaroScene *work = chiaro_document_get_work (self->document);
  g_auto (GValue)    value = G_VALUE_INIT;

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

  form.config = more.config = self->proxy;
  chiaro_form_add (&form, "curve-type");
  chiaro_form_add (&form, "side");
  chiaro_form_add_slider (&form, "extent", 0, 400, 1);
  chiaro_form_add_slider (&form, "height", -100, 100, 1);
  self->plot = chiaro_form_append (&form, chiaro_plot_new (_ ("Profile"), &profile, self));

  chiaro_form_require (&more, chiaro_form_add (&more, "color"), "apply", "color");
  chiaro_form_add_slider (&more, "profile-x1", 0, 1, 0.01);
  chiaro_form_add_slider (&more, "profile-y1", 0, 1, 0.01);
  chiaro_form_pair (&more, CHIARO_PAIR_EVENLY);
  chiaro_form_add_slider (&more, "profile-x2", 0, 1, 0.01);
  chiaro_form_add_slider (&more, "profile-y2", 0, 1, 0.01);
  chiaro_form_pair (&more, CHIARO_PAIR_EVENLY);
}

void
chiaro_shading_page_fill (const ChiaroForm *form, const ChiaroForm *more)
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
