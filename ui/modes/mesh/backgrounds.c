/* Each swatch is its background, as it will be scattered. */
#include "ui/modes/mesh/backgrounds.h"

#include "ui/canvas/frame.h"
#include "ui/panels/color-bar.h"
#include "ui/tools/tools.h"

#define SWATCH_WIDTH  22
#define SWATCH_HEIGHT 26

/* Chosen: the image is looked at in so many rows and columns. */
#define N_SAMPLES 24

/* Chosen: of a palette with more colors than this, only the main ones are taken. */
#define MAX_COLORS 10

#define PALETTE "chiaro-palette"

/* In one step of undo. */
static void
scatter (ChiaroDocument *document, const char *palette)
{
  ChiaroEditState state;
  ChiaroSettings  old;

  chiaro_document_require_object (document);
  if (document->is_held || ! chiaro_document_get_draft (document) ||
      chiaro_document_is_locked (document))
    return;

  chiaro_document_hold (document);
  chiaro_document_edit_colors (document, NULL);
  state = chiaro_tools_look (document);
  old = *chiaro_object_get_settings (state.draft);
  chiaro_edit_set_value (state, "palette", palette);
  chiaro_settings_update_config (*chiaro_object_get_settings (state.draft), &old, document->config);
  chiaro_document_keep_outlines (document);
  chiaro_document_let_go (document, FALSE);
}

static void
on_swatch (GtkWidget *button, ChiaroDocument *document)
{
  scatter (document, g_object_get_data (G_OBJECT (button), PALETTE));
}

static void
draw_swatch (GtkWidget *button, GtkImage *image)
{
  int                     factor = gtk_widget_get_scale_factor (button);
  int                     width = factor * SWATCH_WIDTH, height = factor * SWATCH_HEIGHT;
  g_autoptr (ChiaroScene) scene =
      gtk_image_get_storage_type (image) == GTK_IMAGE_EMPTY
          ? chiaro_scene_new_background (g_object_get_data (G_OBJECT (button), PALETTE), width,
                                         height, 0, NULL)
          : NULL;
  g_autoptr (ChiaroSurface) surface = scene ? chiaro_scene_solve (scene, 1, NULL, NULL) : NULL;
  ChiaroFrame               frame = { .view = { 1, { 0, 0, width, height } },
                                      .format = babl_format ("R'G'B'A u8") };
  cairo_surface_t          *picture;

  if (! surface)
    return;

  frame.backdrop = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  picture = chiaro_frame_render (&frame, surface, 0, NULL, NULL);
  if (picture)
    cairo_surface_set_device_scale (picture, factor, factor);
  gtk_image_set_from_surface (image, picture);
  cairo_surface_destroy (picture);
  cairo_surface_destroy (frame.backdrop);
}

static GtkWidget *
make_swatches (ChiaroDocument *document)
{
  GtkWidget                 *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  gtk_box_set_homogeneous (GTK_BOX (box), TRUE);
  gtk_css_provider_load_from_data (style, "button { padding: 1px; min-width: 0; min-height: 0; }",
                                   -1, NULL);
  for (const ChiaroOption *option = chiaro_backgrounds_list (); option->name; option++)
    {
      GtkWidget       *button = gtk_button_new (), *image = gtk_image_new ();
      g_autofree char *tip = g_strdup_printf (_ ("Background: %s"), _ (option->label));

      gtk_widget_set_size_request (image, SWATCH_WIDTH, SWATCH_HEIGHT);
      gtk_container_add (GTK_CONTAINER (button), image);
      gtk_button_set_relief (GTK_BUTTON (button), GTK_RELIEF_NONE);
      gtk_style_context_add_provider (gtk_widget_get_style_context (button),
                                      GTK_STYLE_PROVIDER (style),
                                      GTK_STYLE_PROVIDER_PRIORITY_USER + 1);
      gtk_widget_set_tooltip_text (button, tip);
      atk_object_set_name (gtk_widget_get_accessible (button), _ (option->label));
      g_object_set_data (G_OBJECT (button), PALETTE, (gpointer) option->name);
      g_signal_connect (button, "clicked", G_CALLBACK (on_swatch), document);
      g_signal_connect (button, "map", G_CALLBACK (draw_swatch), image);
      gtk_container_add (GTK_CONTAINER (box), button);
    }

  return box;
}

static void
take_image (ChiaroDocument *document)
{
  ChiaroHost      *host = document->host;
  ChiaroColor      pixels[N_SAMPLES][N_SAMPLES];
  g_autofree char *palette = NULL;

  for (int y = 0; y < N_SAMPLES; y++)
    for (int x = 0; x < N_SAMPLES; x++)
      pixels[y][x] =
          host->pick_color (host, (ChiaroPoint) { (x + 0.5) * host->width / N_SAMPLES,
                                                  (y + 0.5) * host->height / N_SAMPLES });
  palette = chiaro_palette_find_main (&pixels[0][0], sizeof pixels / sizeof pixels[0][0]);

  if (palette)
    scatter (document, palette);
  else
    g_signal_emit_by_name (document, "refused",
                           _ ("The image is transparent, so it has no colors to take."));
}

static void
take_palette (ChiaroDocument *document)
{
  const GArray    *colors = chiaro_color_bar_get_colors (document);
  g_autofree char *palette =
      (colors->len > MAX_COLORS ? chiaro_palette_find_main : chiaro_palette_to_text) (
          (ChiaroColor *) colors->data, colors->len);

  if (palette && *palette)
    scatter (document, palette);
  else
    g_signal_emit_by_name (document, "refused",
                           _ ("The palette is empty. Choose another below the canvas."));
}

static void
shuffle (ChiaroDocument *document)
{
  const char *property = chiaro_tools_property (document, "seed");
  int         seed;

  if (document->is_held)
    return;

  chiaro_document_hold (document);
  g_object_get (document->config, property, &seed, NULL);
  g_object_set (document->config, property, seed % G_MAXINT32 + 1, NULL);
  chiaro_tools_run (document, "shuffle", (ChiaroPoint[2]) { 0 });
  chiaro_document_let_go (document, FALSE);
}

static void
offer_shuffle (ChiaroDocument *document, GtkWidget *button)
{
  gtk_widget_set_sensitive (button, chiaro_tools_query (document, "shuffle"));
}

static GtkWidget *
add_button (const ChiaroForm *form,
            GtkWidget        *row,
            const char       *label,
            const char       *tip,
            GCallback         clicked)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  gtk_label_set_ellipsize (GTK_LABEL (gtk_bin_get_child (GTK_BIN (button))), PANGO_ELLIPSIZE_END);
  gtk_widget_set_tooltip_text (button, tip);
  g_signal_connect_swapped (button, "clicked", clicked, form->document);
  gtk_box_pack_start (GTK_BOX (row), button, TRUE, TRUE, 0);

  return button;
}

void
chiaro_backgrounds_add (const ChiaroForm *form)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  gtk_widget_show_all (chiaro_form_append (form, make_swatches (form->document)));
  add_button (form, row, _ ("From Image"), _ ("Scatter points in the image’s main colors"),
              G_CALLBACK (take_image));
  add_button (form, row, _ ("From Palette"),
              _ ("Scatter points in the colors of the palette below the canvas"),
              G_CALLBACK (take_palette));
  chiaro_form_watch (form,
                     add_button (form, row, _ ("Shuffle"),
                                 _ ("Scatter the points anew, with the next seed"),
                                 G_CALLBACK (shuffle)),
                     offer_shuffle);
  gtk_widget_show_all (chiaro_form_append (form, row));
}

/* The seed also changes with undo, and when a scene is opened. */
static void
on_seed (GtkWidget *control, GParamSpec *spec, GObject *config)
{
  ChiaroDocument *document = g_object_get_data (G_OBJECT (control), PALETTE);
  GtkWidget      *focus = gtk_window_get_focus (GTK_WINDOW (gtk_widget_get_toplevel (control)));

  if (document->is_restoring || document->is_held || ! focus ||
      ! (focus == control || gtk_widget_is_ancestor (focus, control)))
    return;

  chiaro_document_require_object (document);
  if (chiaro_tools_query (document, "shuffle") && ! chiaro_document_is_locked (document))
    chiaro_edit_run (chiaro_tools_edit (document, spec->name), "shuffle", (ChiaroPoint[2]) { 0 });
}

void
chiaro_backgrounds_add_seed (const ChiaroForm *form)
{
  GtkWidget       *control = chiaro_form_add (form, "seed");
  g_autofree char *signal =
      g_strconcat ("notify::", chiaro_mode_property (form->config, form->mode, "seed"), NULL);

  g_object_set_data (G_OBJECT (control), PALETTE, form->document);
  g_signal_connect_object (form->config, signal, G_CALLBACK (on_seed), control,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
