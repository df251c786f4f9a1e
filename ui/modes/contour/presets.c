/* Each thumbnail is its preset on a star, which has both kinds of corner. */
#include "ui/modes/contour/presets.h"

#include "ui/canvas/frame.h"

#define N_COLUMNS 7
#define HEIGHT    42
#define N_CORNERS 10

/* The star's radius as a share of the thumbnail's height: filled, and with room round it. */
#define LARGE 0.5
#define SMALL 0.3

/* The stand-in for a preset's number. */
#define PLAIN (-1)

#define THUMBNAIL "chiaro-thumbnail"

typedef struct
{
  ChiaroDocument  *document;
  int              number;
  cairo_surface_t *picture;
  gboolean         is_updating;
} Thumbnail;

static const char *
get_name (const Thumbnail *self)
{
  return self->number == PLAIN ? "none" : chiaro_preset_get_name (self->number);
}

/* It has no shapes. */
static ChiaroScene *
make_scene (int number, int width, int height)
{
  ChiaroScene *scene = chiaro_scene_new (width, height);

  if (number != PLAIN)
    chiaro_scene_apply_preset (scene, chiaro_preset_get_name (number), NULL);
  return scene;
}

/* Also draws it, as the layer that an effect round the outside would go with. */
static void
add_star (ChiaroScene *scene, cairo_t *cr)
{
  const ChiaroSettings *settings = chiaro_scene_get_settings (scene);
  double                radius =
      settings->height * (settings->contour.side == CHIARO_CONTOUR_INSIDE ? LARGE : SMALL);
  ChiaroPoint  center = { settings->width / 2.0, settings->height / 2.0 + 0.09 * radius };
  ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
  ChiaroAnchor anchors[N_CORNERS];

  for (int i = 0; i < N_CORNERS; i++)
    {
      double      angle = 2 * G_PI * i / N_CORNERS;
      ChiaroPoint p = chiaro_point_step (center, (ChiaroPoint) { sin (angle), -cos (angle) },
                                         i % 2 ? 0.6 * radius : radius);

      anchors[i] = (ChiaroAnchor) { p, p, p };
      cairo_line_to (cr, p.x, p.y);
    }
  chiaro_shape_add_stroke (shape, anchors, N_CORNERS, TRUE, NULL);
  chiaro_scene_add_shape (scene, shape);
  cairo_set_source_rgb (cr, 0.1, 0.11, 0.16);
  cairo_fill (cr);
}

/* NULL if it fails. */
static cairo_surface_t *
render (int number, int width, int height)
{
  g_autoptr (ChiaroScene)   scene = make_scene (number, width, height);
  g_autoptr (ChiaroSurface) surface = NULL;
  ChiaroFrame               frame = { .view = { 1, { 0, 0, width, height } },
                                      .backdrop = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height),
                                      .format = babl_format ("R'G'B'A u8") };
  cairo_t                  *cr = cairo_create (frame.backdrop);
  cairo_surface_t          *picture;

  cairo_set_source_rgb (cr, 0.3, 0.32, 0.37);
  cairo_paint (cr);
  add_star (scene, cr);
  cairo_destroy (cr);
  cairo_surface_flush (frame.backdrop);

  surface = chiaro_scene_solve (scene, 1, NULL, NULL);
  picture = surface ? chiaro_frame_render (&frame, surface, 0, NULL, NULL) : NULL;
  cairo_surface_destroy (frame.backdrop);

  return picture;
}

static gboolean
on_draw (GtkWidget *button, cairo_t *cr, Thumbnail *self)
{
  int factor = gtk_widget_get_scale_factor (button);
  int width = gtk_widget_get_allocated_width (button),
      height = gtk_widget_get_allocated_height (button);

  if (self->picture && cairo_image_surface_get_width (self->picture) != factor * width)
    g_clear_pointer (&self->picture, cairo_surface_destroy);
  if (! self->picture)
    self->picture = render (self->number, factor * width, factor * height);
  if (! self->picture)
    return FALSE;

  cairo_surface_set_device_scale (self->picture, factor, factor);
  cairo_set_source_surface (cr, self->picture, 0, 0);
  cairo_paint (cr);
  cairo_set_source_rgba (cr, 1, 1, 1,
                         gtk_widget_get_state_flags (button) & GTK_STATE_FLAG_PRELIGHT ? 0.12 : 0);
  cairo_paint (cr);

  if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button)))
    {
      cairo_set_source_rgb (cr, 0.25, 0.62, 1);
      cairo_rectangle (cr, 1, 1, width - 2, height - 2);
      cairo_stroke (cr);
    }
  if (gtk_widget_has_visible_focus (button))
    {
      cairo_set_source_rgb (cr, 1, 1, 1);
      cairo_set_line_width (cr, 1);
      cairo_set_dash (cr, (double[]) { 2 }, 1, 0);
      cairo_rectangle (cr, 3.5, 3.5, width - 7, height - 7);
      cairo_stroke (cr);
    }

  return TRUE;
}

static gboolean
replaces_source (const ChiaroContourSettings *look)
{
  return look->material && look->output == CHIARO_OUTPUT_LIT && look->side == CHIARO_CONTOUR_INSIDE;
}

void
chiaro_presets_apply (ChiaroDocument *document, const ChiaroContourSettings *look)
{
  ChiaroSettings settings = { 0 };

  chiaro_settings_from_config (&settings, document->config);
  if (document->host->can_hide_source &&
      replaces_source (look) != replaces_source (&settings.contour))
    chiaro_document_set_hiding (document, replaces_source (look));

  settings.contour = *look;
  chiaro_settings_to_config (&settings, document->config);
}

/* On a painted layer, the soft toy is meant for the areas, in their own colors. */
static void
light_flat_art (ChiaroDocument *document)
{
  gpointer config = document->config;

  g_object_set (config, chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "base"), "layer", NULL);
  if (! document->follows_source ||
      chiaro_config_meets (config, CHIARO_MODE_CONTOUR, "source {flats}"))
    return;

  chiaro_config_set_switch (config, CHIARO_MODE_CONTOUR, "live", FALSE);
  g_object_set (config, "source", "flats", NULL);
}

static void
on_clicked (Thumbnail *self)
{
  GimpProcedureConfig    *config = self->document->config;
  g_autoptr (ChiaroScene) scene = make_scene (self->number, 1, 1);

  if (self->is_updating || self->document->is_held)
    return;

  chiaro_document_hold (self->document);
  chiaro_presets_apply (self->document, &chiaro_scene_get_settings (scene)->contour);
  g_object_set (config, chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "preset"),
                get_name (self), NULL);
  chiaro_document_read_gradient (self->document);
  if (g_str_equal (get_name (self), "soft-toy") && self->document->host->has_pixel_sources)
    light_flat_art (self->document);
  chiaro_document_let_go (self->document, FALSE);
}

static void
update (ChiaroDocument *document, GtkWidget *button)
{
  Thumbnail           *self = g_object_get_data (G_OBJECT (button), THUMBNAIL);
  GimpProcedureConfig *config = document->config;
  int                  output = gimp_procedure_config_get_choice_id (
      config, chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "output"));
  g_autofree char *chosen = NULL;

  g_object_get (config, chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "preset"), &chosen,
                NULL);
  self->is_updating = TRUE;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button),
                                g_strcmp0 (chosen, get_name (self)) == 0 &&
                                    (self->number != PLAIN || output == CHIARO_OUTPUT_COLOR));
  self->is_updating = FALSE;
}

static void
free_thumbnail (gpointer data)
{
  cairo_surface_destroy (((Thumbnail *) data)->picture);
  g_free (data);
}

static GtkWidget *
make_thumbnail (const ChiaroForm *form, int number)
{
  Thumbnail *self =
      g_memdup2 (&(Thumbnail) { .document = form->document, .number = number }, sizeof (Thumbnail));
  const char *label = number == PLAIN ? _ ("Plain gradient") : chiaro_preset_get_label (number);
  GtkWidget  *button =
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "height-request", HEIGHT, "tooltip-text", label,
                    "focus-on-click", FALSE, "visible", TRUE, NULL);

  g_object_set_data_full (G_OBJECT (button), THUMBNAIL, self, free_thumbnail);
  atk_object_set_name (gtk_widget_get_accessible (button), label);
  g_signal_connect (button, "draw", G_CALLBACK (on_draw), self);
  g_signal_connect_swapped (button, "toggled", G_CALLBACK (on_clicked), self);
  chiaro_form_watch (form, button, update);

  return button;
}

void
chiaro_presets_add (const ChiaroForm *form)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, "row-spacing", 2,
                                  "column-spacing", 2, "margin-bottom", 4, NULL);

  atk_object_set_name (gtk_widget_get_accessible (grid), _ ("Presets"));
  for (int i = 0; i == 0 || chiaro_preset_get_name (i - 1); i++)
    gtk_grid_attach (GTK_GRID (grid), make_thumbnail (form, i - 1), i % N_COLUMNS, i / N_COLUMNS, 1,
                     1);
  chiaro_form_append (form, grid);
}
