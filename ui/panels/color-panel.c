#include "ui/panels/color-panel.h"

#include "ui/panels/mixed.h"
#include "ui/recents.h"
#include "ui/tools/tools.h"

#define SPACING 4
#define SWATCH  16

/* Derived: colors that are this close look the same in the controls. */
#define SAME_COMPONENT (0.5 / 255)

/* The most colors that the swatch of a mixed selection shows. */
#define N_STRIPES 4

#define PANEL "chiaro-color-panel"

typedef struct
{
  ChiaroDocument *document;
  ChiaroMode      mode;
  GtkWidget      *selector, *area, *entry, *slider, *swatches[CHIARO_N_RECENTS];
  GtkAdjustment  *opacity;
  ChiaroColor     color;
  gpointer        last_source;
  gboolean        has_color, has_mixed_alpha, is_updating;
  ChiaroColor     stripes[N_STRIPES]; /* the first that differ, leaving alpha aside */
  int             n_stripes;
} Panel;

/* In all controls but the one that it came from, which may know more: a gray's hue, say. */
static void
show_color (Panel *self, ChiaroColor color, gpointer source)
{
  g_autoptr (ChiaroGeglColor) shown = chiaro_color_to_gegl (color);

  self->color = color;
  self->is_updating = TRUE;
  if (source != self->selector)
    gimp_color_selector_set_color (GIMP_COLOR_SELECTOR (self->selector), shown);
  gimp_color_area_set_color (GIMP_COLOR_AREA (self->area), shown);
  if (source != self->entry)
    gimp_color_hex_entry_set_color (GIMP_COLOR_HEX_ENTRY (self->entry), shown);
  gtk_adjustment_set_value (self->opacity, 100 * color.a);
  self->is_updating = FALSE;
}

static void
show_recents (Panel *self)
{
  for (int i = 0; i < CHIARO_N_RECENTS; i++)
    {
      g_autoptr (ChiaroGeglColor) color = chiaro_color_to_gegl (chiaro_recents_get ()[i]);
      guint8                      rgb[3];
      g_autofree char            *name = NULL;

      gegl_color_get_pixel (color, babl_format ("R'G'B' u8"), rgb);
      name = g_strdup_printf (_ ("Recent color %02x%02x%02x"), rgb[0], rgb[1], rgb[2]);
      if (g_strcmp0 (name, atk_object_get_name (gtk_widget_get_accessible (self->swatches[i]))) !=
          0)
        atk_object_set_name (gtk_widget_get_accessible (self->swatches[i]), name);
      gimp_color_area_set_color (GIMP_COLOR_AREA (gtk_bin_get_child (GTK_BIN (self->swatches[i]))),
                                 color);
    }
}

static gboolean
has_stripe (const Panel *self, ChiaroColor color)
{
  for (const ChiaroColor *stripe = self->stripes; stripe < self->stripes + self->n_stripes;
       stripe++)
    if (fabs (stripe->r - color.r) < SAME_COMPONENT &&
        fabs (stripe->g - color.g) < SAME_COMPONENT && fabs (stripe->b - color.b) < SAME_COMPONENT)
      return TRUE;

  return FALSE;
}

/* The user may be typing, so the entry is emptied only when there is reason to. */
static void
show_selection (Panel *self, const GArray *colors)
{
  gboolean was_mixed = self->n_stripes > 1;
  gboolean is_same =
      colors->len == 0 || chiaro_color_equal (g_array_index (colors, ChiaroColor, 0), self->color);

  if (! is_same)
    show_color (self, g_array_index (colors, ChiaroColor, 0), NULL);

  self->n_stripes = 0;
  self->has_mixed_alpha = FALSE;
  for (guint i = 0; i < colors->len; i++)
    {
      ChiaroColor color = g_array_index (colors, ChiaroColor, i);

      self->has_mixed_alpha |= fabs (color.a - self->color.a) >= SAME_COMPONENT;
      if (self->n_stripes < N_STRIPES && ! has_stripe (self, color))
        self->stripes[self->n_stripes++] = color;
    }

  if (was_mixed && self->n_stripes <= 1)
    show_color (self, self->color, self->selector);
  if (self->n_stripes > 1 && ! (was_mixed && is_same && gtk_widget_has_focus (self->entry)))
    gtk_entry_set_text (GTK_ENTRY (self->entry), "");
  chiaro_control_set_mixed (self->slider, self->has_mixed_alpha);
  gtk_widget_queue_draw (self->area);
}

static gboolean
draw_stripes (GtkWidget *area, cairo_t *cr, Panel *self)
{
  double width = gtk_widget_get_allocated_width (area);

  for (int i = 0; self->n_stripes > 1 && i < self->n_stripes; i++)
    {
      cairo_set_source_rgb (cr, self->stripes[i].r, self->stripes[i].g, self->stripes[i].b);
      cairo_rectangle (cr, round (i * width / self->n_stripes), 0, width,
                       gtk_widget_get_allocated_height (area));
      cairo_fill (cr);
    }

  return FALSE;
}

static void
update (ChiaroDocument *document, GtkWidget *box)
{
  Panel             *self = g_object_get_data (G_OBJECT (box), PANEL);
  g_autoptr (GArray) colors = NULL;

  /* An edit may first catch up with the last one. To show that would undo the control's change. */
  if (self->is_updating)
    return;

  colors = document->mode == self->mode ? chiaro_tools_list_colors (document)
                                        : g_array_new (FALSE, FALSE, sizeof (ChiaroColor));
  self->has_color = colors->len > 0;
  gtk_widget_set_sensitive (box, self->has_color);
  show_selection (self, colors);
  show_recents (self);
}

static void
apply (Panel *self, ChiaroColor color, ChiaroColorParts parts, gpointer source)
{
  gboolean goes_on = source == self->last_source && g_strcmp0 (self->document->step, "color") == 0;

  if (self->is_updating || ! self->has_color || ! chiaro_color_is_valid (color))
    return;

  self->last_source = source;
  show_color (self, color, source);
  self->is_updating = TRUE;
  chiaro_tools_set_color (self->document, color, parts);
  self->is_updating = FALSE;
  if (source && source != self->opacity)
    chiaro_recents_add (color, goes_on);
}

/* For the controls that have no alpha. */
static void
apply_opaque (Panel *self, GeglColor *chosen, gpointer source)
{
  ChiaroColor color = chiaro_color_from_gegl (chosen);

  color.a = self->color.a;
  apply (self, color, self->has_mixed_alpha ? CHIARO_PARTS_RGB : CHIARO_PARTS_ALL, source);
}

static void
on_selector (GtkWidget *selector, GeglColor *color, Panel *self)
{
  apply_opaque (self, color, selector);
}

static void
on_entry (GtkWidget *entry, Panel *self)
{
  g_autoptr (ChiaroGeglColor) color = gimp_color_hex_entry_get_color (GIMP_COLOR_HEX_ENTRY (entry));

  apply_opaque (self, color, entry);
}

static gboolean
ends_typing (const GdkEvent *event)
{
  guint key = event->type == GDK_KEY_PRESS ? event->key.keyval : 0;

  return event->type == GDK_FOCUS_CHANGE
             ? ! event->focus_change.in
             : key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_ISO_Enter;
}

/* GIMP's entry reports nothing if it is given the color that it has, which is the first one's. In
 * GIMP 3.2 it also ignores a short text, such as "red", when the focus leaves. */
static gboolean
before_entry_event (GtkEntry *entry, GdkEvent *event, Panel *self)
{
  const char *text = gtk_entry_get_text (entry);
  gboolean    may_be_missed = self->n_stripes > 1 || strlen (text) < strlen ("rrggbb");
  g_autoptr (ChiaroGeglColor) color = NULL;

  if (! may_be_missed || ! ends_typing (event) || ! *text)
    return FALSE;

  color = gimp_color_parse_hex (text);
  color = color ? color : gimp_color_parse_name (text);
  if (color)
    gimp_color_hex_entry_set_color (GIMP_COLOR_HEX_ENTRY (entry), color);

  return FALSE;
}

/* It also puts that color's value in place of text that is no color. */
static void
after_entry_event (GtkEntry *entry, GdkEvent *event, Panel *self)
{
  if (self->n_stripes > 1 && ends_typing (event) && ! self->document->idle)
    gtk_entry_set_text (entry, "");
}

static void
on_chooser (GtkWidget *chooser, Panel *self)
{
  g_autoptr (ChiaroGeglColor) color =
      gimp_color_selection_get_color (GIMP_COLOR_SELECTION (chooser));

  apply (self, chiaro_color_from_gegl (color), CHIARO_PARTS_ALL, chooser);
}

/* Canceling GIMP's own color button would give the whole selection one of its old colors. */
static void
run_chooser (GtkWidget *button, Panel *self)
{
  g_autoptr (ChiaroGeglColor) color = chiaro_color_to_gegl (self->color);
  GimpColorSelection         *chooser = GIMP_COLOR_SELECTION (gimp_color_selection_new ());
  GtkWidget                  *dialog = gtk_dialog_new_with_buttons (
      _ ("Color"), GTK_WINDOW (gtk_widget_get_toplevel (button)), GTK_DIALOG_MODAL, _ ("_Cancel"),
      GTK_RESPONSE_CANCEL, _ ("_OK"), GTK_RESPONSE_OK, NULL);
  gboolean is_accepted;

  gimp_color_selection_set_config (chooser, self->document->host->color_config);
  gimp_color_selection_set_show_alpha (chooser, TRUE);
  gimp_color_selection_set_old_color (chooser, color);
  gimp_color_selection_set_color (chooser, color);
  g_object_set (chooser, "border-width", 2 * SPACING, "vexpand", TRUE, "visible", TRUE, NULL);
  gtk_container_add (GTK_CONTAINER (gtk_dialog_get_content_area (GTK_DIALOG (dialog))),
                     GTK_WIDGET (chooser));
  g_signal_connect (chooser, "color-changed", G_CALLBACK (on_chooser), self);

  chiaro_document_hold (self->document);
  is_accepted = gtk_dialog_run (GTK_DIALOG (dialog)) == GTK_RESPONSE_OK;
  g_signal_handlers_disconnect_by_data (chooser, self);
  gtk_widget_destroy (dialog);
  chiaro_document_let_go (self->document, ! is_accepted);
}

static void
on_opacity (GtkAdjustment *opacity, Panel *self)
{
  apply (self,
         (ChiaroColor) { self->color.r, self->color.g, self->color.b,
                         gtk_adjustment_get_value (opacity) / 100 },
         CHIARO_PARTS_ALPHA, opacity);
}

static void
on_swatch (GtkWidget *swatch, Panel *self)
{
  for (int i = 0; i < CHIARO_N_RECENTS; i++)
    if (self->swatches[i] == swatch)
      apply (self, chiaro_recents_use (i), CHIARO_PARTS_ALL, NULL);
}

static GtkWidget *
make_area (const Panel *self, GeglColor *color, int width)
{
  GtkWidget *area = gimp_color_area_new (color, GIMP_COLOR_AREA_SMALL_CHECKS, 0);

  gimp_color_area_set_color_config (GIMP_COLOR_AREA (area), self->document->host->color_config);
  gtk_widget_set_size_request (area, width, SWATCH);

  return area;
}

static GtkWidget *
make_swatches (Panel *self, GeglColor *color)
{
  GtkWidget                 *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  gtk_css_provider_load_from_data (style, "* { padding: 2px; min-width: 0; min-height: 0; }", -1,
                                   NULL);
  for (int i = 0; i < CHIARO_N_RECENTS; i++)
    {
      self->swatches[i] = g_object_new (GTK_TYPE_BUTTON, "child", make_area (self, color, SWATCH),
                                        "relief", GTK_RELIEF_NONE, "focus-on-click", FALSE, NULL);
      gtk_style_context_add_provider (gtk_widget_get_style_context (self->swatches[i]),
                                      GTK_STYLE_PROVIDER (style),
                                      GTK_STYLE_PROVIDER_PRIORITY_USER + 1);
      g_signal_connect (self->swatches[i], "clicked", G_CALLBACK (on_swatch), self);
      gtk_container_add (GTK_CONTAINER (row), self->swatches[i]);
    }
  gtk_widget_show_all (row);

  return row;
}

static GtkWidget *
make_row (Panel *self, GeglColor *color)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  GtkWidget *label = gtk_label_new_with_mnemonic (_ ("_Hex"));
  GtkWidget *button;

  self->area = make_area (self, color, 2 * SWATCH);
  g_signal_connect_after (self->area, "draw", G_CALLBACK (draw_stripes), self);
  button =
      g_object_new (GTK_TYPE_BUTTON, "child", self->area, "tooltip-text", _ ("More colors"), NULL);
  atk_object_set_name (gtk_widget_get_accessible (button), _ ("More colors"));
  g_signal_connect (button, "clicked", G_CALLBACK (run_chooser), self);

  self->entry = gimp_color_hex_entry_new ();
  gtk_entry_set_width_chars (GTK_ENTRY (self->entry), 7);
  gtk_label_set_mnemonic_widget (GTK_LABEL (label), self->entry);
  atk_object_set_name (gtk_widget_get_accessible (self->entry),
                       _ ("Color as hexadecimal or by name"));
  g_signal_connect (self->entry, "color-changed", G_CALLBACK (on_entry), self);
  gtk_entry_set_placeholder_text (GTK_ENTRY (self->entry), _ ("Mixed"));
  g_signal_connect (self->entry, "event", G_CALLBACK (before_entry_event), self);
  g_signal_connect (self->entry, "event-after", G_CALLBACK (after_entry_event), self);

  self->opacity = gtk_adjustment_new (100, 0, 100, 1, 10, 0);
  self->slider = gimp_spin_scale_new (self->opacity, _ ("Opacit_y"), 0);
  atk_object_set_name (gtk_widget_get_accessible (self->slider), _ ("Opacity"));
  chiaro_widget_fade_when_off (self->slider);
  g_signal_connect (self->opacity, "value-changed", G_CALLBACK (on_opacity), self);

  gtk_container_add (GTK_CONTAINER (row), button);
  gtk_container_add (GTK_CONTAINER (row), label);
  gtk_container_add (GTK_CONTAINER (row), self->entry);
  gtk_box_pack_start (GTK_BOX (row), self->slider, TRUE, TRUE, 0);
  gtk_widget_show_all (row);

  return row;
}

/* The chooser's line about its color profile would take room from the picture's settings. */
static void
hide_labels (GtkWidget *widget, gpointer unused)
{
  if (GTK_IS_GRID (widget))
    gtk_widget_hide (widget);
}

GtkWidget *
chiaro_color_panel_add (const ChiaroForm *form)
{
  Panel                      *self = g_new0 (Panel, 1);
  g_autoptr (ChiaroGeglColor) start = gegl_color_new ("#c04040");
  ChiaroForm                  inner = *form;

  chiaro_form_begin (&inner);
  g_object_set_data_full (G_OBJECT (inner.box), PANEL, self, g_free);
  self->document = form->document;
  self->mode = form->mode;

  self->selector = chiaro_form_append (
      &inner, gimp_color_selector_new (GIMP_TYPE_COLOR_SELECT, start, GIMP_COLOR_SELECTOR_HUE));
  gimp_color_selector_set_toggles_visible (GIMP_COLOR_SELECTOR (self->selector), FALSE);
  gimp_color_selector_set_config (GIMP_COLOR_SELECTOR (self->selector),
                                  self->document->host->color_config);
  gtk_container_foreach (GTK_CONTAINER (self->selector), hide_labels, NULL);
  atk_object_set_name (gtk_widget_get_accessible (self->selector), _ ("Color chooser"));
  g_signal_connect (self->selector, "color-changed", G_CALLBACK (on_selector), self);

  chiaro_form_append (&inner, make_row (self, start));
  chiaro_form_append (&inner, make_swatches (self, start));
  show_color (self, chiaro_color_from_gegl (start), NULL);
  chiaro_widget_fade_when_off (self->selector);
  chiaro_form_watch (form, inner.box, update);

  return chiaro_form_append (form, inner.box);
}
