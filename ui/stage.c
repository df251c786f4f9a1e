#include "ui/stage.h"

#define STAGE "chiaro-stage"

typedef struct
{
  ChiaroCanvas  *canvas;
  GtkWidget     *message, *hint, *status;
  GtkAdjustment *bars[2]; /* their values are the viewport's center */
  gboolean       is_updating;
} Stage;

static void
set_text (GtkWidget *label, const char *text)
{
  if (! g_str_equal (gtk_label_get_text (GTK_LABEL (label)), text ? text : ""))
    gtk_label_set_text (GTK_LABEL (label), text);
}

static void
set_bar (GtkAdjustment *bar, double center, int length, double seen)
{
  gtk_adjustment_configure (bar, center, 0, length + seen, seen / 16, seen / 2, seen);
}

static void
update (GtkWidget *grid)
{
  Stage                *self = g_object_get_data (G_OBJECT (grid), STAGE);
  const ChiaroCanvas   *canvas = self->canvas;
  const ChiaroViewport *viewport = &canvas->viewport;

  set_text (self->message, canvas->message);
  gtk_widget_set_valign (self->message, canvas->has_failed ? GTK_ALIGN_CENTER : GTK_ALIGN_END);
  gtk_widget_set_visible (self->message, canvas->message != NULL);
  set_text (self->hint, canvas->hint);
  set_text (self->status, canvas->is_busy ? _ ("Refining…") : NULL);

  self->is_updating = TRUE;
  set_bar (self->bars[0], viewport->center.x, viewport->image_width,
           viewport->width / viewport->scale);
  set_bar (self->bars[1], viewport->center.y, viewport->image_height,
           viewport->height / viewport->scale);
  self->is_updating = FALSE;
}

static void
on_scrolled (Stage *self)
{
  if (self->is_updating)
    return;

  self->canvas->viewport.center = (ChiaroPoint) { gtk_adjustment_get_value (self->bars[0]),
                                                  gtk_adjustment_get_value (self->bars[1]) };
  chiaro_canvas_moved (self->canvas);
}

static GtkWidget *
make_message (void)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, "max-width-chars",
                    50, "halign", GTK_ALIGN_CENTER, "margin", 12, "no-show-all", TRUE, NULL);
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  gtk_css_provider_load_from_data (style,
                                   "* { padding: 10px 14px; border-radius: 6px; color: white; "
                                   "background: rgba(24, 24, 24, 0.88); }",
                                   -1, NULL);
  gtk_style_context_add_provider (gtk_widget_get_style_context (label), GTK_STYLE_PROVIDER (style),
                                  GTK_STYLE_PROVIDER_PRIORITY_USER + 1);

  return label;
}

GtkWidget *
chiaro_stage_new (ChiaroCanvas *canvas)
{
  Stage     *self = g_new0 (Stage, 1);
  GtkWidget *grid = gtk_grid_new (),
            *overlay = g_object_new (GTK_TYPE_OVERLAY, "child", canvas, NULL);
  GtkWidget *line = g_object_new (GTK_TYPE_BOX, "margin-top", 4, NULL);

  g_object_set_data_full (G_OBJECT (grid), STAGE, self, g_free);
  self->canvas = canvas;
  self->message = make_message ();
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), self->message);
  gtk_overlay_set_overlay_pass_through (GTK_OVERLAY (overlay), self->message, TRUE);
  gtk_grid_attach (GTK_GRID (grid), overlay, 0, 0, 1, 1);

  for (int i = 0; i < 2; i++)
    {
      GtkWidget *bar =
          gtk_scrollbar_new (i ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL, NULL);

      self->bars[i] = gtk_range_get_adjustment (GTK_RANGE (bar));
      g_signal_connect_swapped (self->bars[i], "value-changed", G_CALLBACK (on_scrolled), self);
      gtk_grid_attach (GTK_GRID (grid), bar, i, 1 - i, 1, 1);
    }

  self->hint = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                             "hexpand", TRUE, "max-width-chars", 1, NULL);
  self->status =
      g_object_new (GTK_TYPE_LABEL, "xalign", 1.0, "width-chars", 10, "sensitive", FALSE, NULL);
  gtk_container_add (GTK_CONTAINER (line), self->hint);
  gtk_container_add (GTK_CONTAINER (line), self->status);
  gtk_grid_attach (GTK_GRID (grid), line, 0, 2, 2, 1);
  atk_object_add_relationship (gtk_widget_get_accessible (GTK_WIDGET (canvas)),
                               ATK_RELATION_DESCRIBED_BY, gtk_widget_get_accessible (self->hint));

  g_signal_connect_object (canvas, "changed", G_CALLBACK (update), grid, G_CONNECT_SWAPPED);
  gtk_widget_show_all (grid);

  return grid;
}
