#include "ui/panels/color-panel.h"

#include "ui/kits/kit.h"
#include "ui/recents.h"
#include "ui/settings.h"

#define SPACING 4
#define SWATCH  16

#define PANEL "chiaro-color-panel"

typedef struct
{
  ChiaroDocument *document;
  ChiaroMode      mode;
  GtkWidget      *selector, *area, *entry, *swatches[CHIARO_N_RECENTS];
  GtkAdjustment  *opacity;
  ChiaroColor     color;
  gpointer        last_source;
  gboolean        has_color, is_updating;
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

static void
update (ChiaroDocument *document, GtkWidget *box)
{
  Panel      *self = g_object_get_data (G_OBJECT (box), PANEL);
  ChiaroColor color;

  /* An edit may first catch up with the last one. To show that would undo the control's change. */
  if (self->is_updating)
    return;

  self->has_color = document->mode == self->mode && chiaro_document_get_work (document) &&
                    chiaro_kit_get (document)->get_color (document, &color);
  gtk_widget_set_sensitive (box, self->has_color);
  if (self->has_color && ! chiaro_color_equal (color, self->color))
    show_color (self, color, NULL);
  show_recents (self);
}

static void
apply (Panel *self, ChiaroColor color, gpointer source)
{
  gboolean goes_on = source == self->last_source && g_strcmp0 (self->document->step, "color") == 0;

  if (self->is_updating || ! self->has_color || ! chiaro_color_is_valid (color))
    return;

  self->last_source = source;
  show_color (self, color, source);
  self->is_updating = TRUE;
  chiaro_kit_get (self->document)->set_color (self->document, color, source == self->opacity);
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
  apply (self, color, source);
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

static void
on_chooser (GtkWidget *chooser, Panel *self)
{
  g_autoptr (ChiaroGeglColor) color =
      gimp_color_selection_get_color (GIMP_COLOR_SELECTION (chooser));

  apply (self, chiaro_color_from_gegl (color), chooser);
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

  gimp_color_selection_set_config (chooser, chiaro_get_color_config ());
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
         opacity);
}

static void
on_swatch (GtkWidget *swatch, Panel *self)
{
  for (int i = 0; i < CHIARO_N_RECENTS; i++)
    if (self->swatches[i] == swatch)
      apply (self, chiaro_recents_use (i), NULL);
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
      GtkWidget *area = gimp_color_area_new (color, GIMP_COLOR_AREA_SMALL_CHECKS, 0);

      gimp_color_area_set_color_config (GIMP_COLOR_AREA (area), chiaro_get_color_config ());
      gtk_widget_set_size_request (area, SWATCH, SWATCH);
      self->swatches[i] = g_object_new (GTK_TYPE_BUTTON, "child", area, "relief", GTK_RELIEF_NONE,
                                        "focus-on-click", FALSE, NULL);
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
  GtkWidget *button, *opacity;

  self->area = gimp_color_area_new (color, GIMP_COLOR_AREA_SMALL_CHECKS, 0);
  gimp_color_area_set_color_config (GIMP_COLOR_AREA (self->area), chiaro_get_color_config ());
  gtk_widget_set_size_request (self->area, 2 * SWATCH, SWATCH);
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

  self->opacity = gtk_adjustment_new (100, 0, 100, 1, 10, 0);
  opacity = gimp_spin_scale_new (self->opacity, _ ("Opacit_y"), 0);
  atk_object_set_name (gtk_widget_get_accessible (opacity), _ ("Opacity"));
  chiaro_form_fade_when_off (opacity);
  g_signal_connect (self->opacity, "value-changed", G_CALLBACK (on_opacity), self);

  gtk_container_add (GTK_CONTAINER (row), button);
  gtk_container_add (GTK_CONTAINER (row), label);
  gtk_container_add (GTK_CONTAINER (row), self->entry);
  gtk_box_pack_start (GTK_BOX (row), opacity, TRUE, TRUE, 0);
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
  gimp_color_selector_set_config (GIMP_COLOR_SELECTOR (self->selector), chiaro_get_color_config ());
  gtk_container_foreach (GTK_CONTAINER (self->selector), hide_labels, NULL);
  atk_object_set_name (gtk_widget_get_accessible (self->selector), _ ("Color chooser"));
  g_signal_connect (self->selector, "color-changed", G_CALLBACK (on_selector), self);

  chiaro_form_append (&inner, make_row (self, start));
  chiaro_form_append (&inner, make_swatches (self, start));
  show_color (self, chiaro_color_from_gegl (start), NULL);
  chiaro_form_fade_when_off (self->selector);
  chiaro_form_watch (form, inner.box, update);

  return chiaro_form_append (form, inner.box);
}
