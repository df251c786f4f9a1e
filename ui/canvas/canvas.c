#include "ui/canvas/canvas.h"

#define MIN_WIDTH  480
#define MIN_HEIGHT 320

/* The image is read in tiles, at each size. A tile's side, in its own pixels. */
#define TILE_SIZE 512

/* Past this many, 256 MB, all of a backdrop's are dropped. */
#define MAX_TILES 256

#define READING_TIME (12 * G_TIME_SPAN_MILLISECOND)

G_DEFINE_FINAL_TYPE (ChiaroCanvas, chiaro_canvas, GTK_TYPE_DRAWING_AREA)

void
chiaro_canvas_refresh (ChiaroCanvas *canvas)
{
  gtk_widget_queue_draw (GTK_WIDGET (canvas));
  g_signal_emit_by_name (canvas, "changed");
}

static void
convert (GObject *display, cairo_surface_t *pixels)
{
  const Babl *format = babl_format ("cairo-ARGB32");
  guint8     *data = cairo_image_surface_get_data (pixels);

  gimp_color_transform_process_pixels (GIMP_COLOR_TRANSFORM (display), format, data, format, data,
                                       (gsize) cairo_image_surface_get_width (pixels) *
                                           cairo_image_surface_get_height (pixels));
}

/* Paints the tiles that cover the view. FALSE if the `deadline` for reading them passes. */
static gboolean
paint_level (ChiaroCanvas *self, ChiaroBackdrop kind, cairo_t *cr, int level, gint64 deadline)
{
  ChiaroHost *host = self->document->host;
  GHashTable *tiles = self->tiles[kind];
  ChiaroView  view = self->frame.view;
  int         side = TILE_SIZE << level, n_missing = 0;
  double      shown = side * view.scale;

  for (int row = (int) (view.rect.y / shown);
       row * shown < view.rect.y + view.rect.height && row * side < host->height; row++)
    for (int column = (int) (view.rect.x / shown);
         column * shown < view.rect.x + view.rect.width && column * side < host->width; column++)
      {
        gpointer   key = GINT_TO_POINTER (level << 24 | row << 12 | column);
        ChiaroRect area = { column * side, row * side, MIN (side, host->width - column * side),
                            MIN (side, host->height - row * side) };
        cairo_surface_t *tile;

        if (! g_hash_table_contains (tiles, key) && g_get_monotonic_time () < deadline)
          g_hash_table_insert (tiles, key, host->read_backdrop (host, kind, area, level));
        n_missing += ! g_hash_table_lookup_extended (tiles, key, NULL, (gpointer *) &tile);
        if (! g_hash_table_lookup (tiles, key))
          continue;

        cairo_save (cr);
        cairo_translate (cr, area.x * view.scale - view.rect.x, area.y * view.scale - view.rect.y);
        cairo_rectangle (cr, 0, 0, shown, shown);
        cairo_clip (cr);
        cairo_scale (cr, area.width * view.scale / cairo_image_surface_get_width (tile),
                     area.height * view.scale / cairo_image_surface_get_height (tile));
        cairo_set_source_surface (cr, tile, 0, 0);
        cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
        cairo_pattern_set_filter (cairo_get_source (cr), level == 0 && view.scale >= 1
                                                             ? CAIRO_FILTER_NEAREST
                                                             : CAIRO_FILTER_BILINEAR);
        cairo_paint (cr);
        cairo_restore (cr);
      }

  return n_missing == 0;
}

/* A backdrop in the frame's view. It reads for a few milliseconds at most, and fills in the rest
 * from a small copy; then `is_complete` is false, and another call will get further. */
static cairo_surface_t *
paint_backdrop (ChiaroCanvas *self, ChiaroBackdrop kind, gboolean *is_complete)
{
  const ChiaroHost *host = self->document->host;
  ChiaroView        view = self->frame.view;
  cairo_surface_t  *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, view.rect.width, view.rect.height);
  cairo_t *cr = cairo_create (surface);
  int      top = (int) g_bit_storage ((MAX (host->width, host->height) - 1) / TILE_SIZE);
  int      level = (int) CLAMP (floor (-log2 (view.scale)), 0, top);

  if (g_hash_table_size (self->tiles[kind]) > MAX_TILES)
    g_hash_table_remove_all (self->tiles[kind]);

  cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  *is_complete = paint_level (self, kind, cr, level, g_get_monotonic_time () + READING_TIME);
  if (! *is_complete)
    {
      paint_level (self, kind, cr, top, G_MAXINT64);
      paint_level (self, kind, cr, level, 0);
    }
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  return surface;
}

static void
drop_backdrops (ChiaroCanvas *self)
{
  for (int kind = 0; kind < CHIARO_N_BACKDROPS; kind++)
    {
      g_clear_pointer (&self->backdrops[kind], cairo_surface_destroy);
      g_clear_pointer (&self->displayed[kind], cairo_surface_destroy);
    }
  self->frame.backdrop = self->frame.black = self->frame.white = NULL;
}

/* The one that shows round the result. */
static ChiaroBackdrop
choose_surround (const ChiaroCanvas *self)
{
  return self->backdrops[CHIARO_BACKDROP_CLEAR] ? CHIARO_BACKDROP_CLEAR : CHIARO_BACKDROP_BEFORE;
}

static gboolean
update_frame (gpointer data)
{
  ChiaroCanvas *self = data;
  ChiaroHost   *host = self->document->host;
  gboolean      is_complete = TRUE;

  drop_backdrops (self);
  self->frame.view = chiaro_viewport_get_view (&self->viewport);
  for (int kind = 0; kind < CHIARO_N_BACKDROPS; kind++)
    if (host->has_backdrop (host, kind))
      {
        gboolean is_read;

        self->backdrops[kind] = paint_backdrop (self, kind, &is_read);
        is_complete &= is_read;
      }
  self->frame.backdrop = self->backdrops[choose_surround (self)];
  self->frame.black = self->backdrops[CHIARO_BACKDROP_BLACK];
  self->frame.white = self->backdrops[CHIARO_BACKDROP_WHITE];
  chiaro_preview_set_frame (self->preview, &self->frame);

  self->idle = is_complete ? 0 : g_idle_add (update_frame, self);
  self->is_busy = ! self->has_failed;
  chiaro_canvas_refresh (self);

  return G_SOURCE_REMOVE;
}

static void
invalidate_frame (ChiaroCanvas *self)
{
  g_clear_handle_id (&self->idle, g_source_remove);
  if (self->viewport.width > 0)
    self->idle = g_idle_add_full (G_PRIORITY_HIGH_IDLE, update_frame, self, NULL);
}

void
chiaro_canvas_moved (ChiaroCanvas *canvas)
{
  canvas->is_fitted = FALSE;
  invalidate_frame (canvas);
}

void
chiaro_canvas_reload (ChiaroCanvas *canvas)
{
  g_hash_table_remove_all (canvas->tiles[CHIARO_BACKDROP_BEFORE]);
  invalidate_frame (canvas);
}

void
chiaro_canvas_fit_shapes (ChiaroCanvas *canvas)
{
  canvas->is_fitted = TRUE;
  chiaro_viewport_fit (&canvas->viewport, chiaro_document_get_hull (canvas->document));
  invalidate_frame (canvas);
}

static void
on_monitor_changed (GtkWidget *widget)
{
  ChiaroCanvas *self = CHIARO_CANVAS (widget);
  const Babl   *format = babl_format ("cairo-ARGB32");

  g_clear_object (&self->frame.display);
  self->frame.display = (GObject *) gimp_widget_get_color_transform (
      widget, self->document->host->color_config, self->document->host->profile, format, format,
      NULL, GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, FALSE);
  invalidate_frame (self);
}

static void
set_message (ChiaroCanvas *self, const char *message, gboolean has_failed)
{
  g_free (self->message);
  self->message = g_strdup (message);
  self->has_failed = has_failed;
  if (has_failed)
    {
      g_clear_pointer (&self->picture, cairo_surface_destroy);
      self->is_busy = FALSE;
    }
  chiaro_canvas_refresh (self);
}

static void
receive (ChiaroNews *news, gpointer data)
{
  ChiaroCanvas *self = data;
  gboolean      is_current = news->serial == self->document->serial;

  /* That nothing has been drawn yet is plain to see. */
  if (news->error && is_current)
    set_message (self,
                 chiaro_box_size (chiaro_document_get_hull (self->document)) < 0
                     ? NULL
                     : news->error->message,
                 TRUE);
  if (news->picture && self->document->scene)
    {
      cairo_surface_destroy (self->picture);
      self->picture = g_steal_pointer (&news->picture);
      self->picture_view = news->view;
      self->is_busy = ! news->is_final || ! is_current || self->idle ||
                      ! chiaro_view_equal (news->view, self->frame.view);
      set_message (self, chiaro_surface_get_warning (news->surface), FALSE);
    }
  chiaro_document_take_results (self->document, news->serial, g_steal_pointer (&news->part),
                                g_steal_pointer (&news->analysis));
}

/* At once, so that no picture of the new scene has the old backdrops. */
static void
rearrange (ChiaroCanvas *self)
{
  for (int kind = CHIARO_BACKDROP_CLEAR; kind < CHIARO_N_BACKDROPS; kind++)
    g_hash_table_remove_all (self->tiles[kind]);
  g_clear_handle_id (&self->idle, g_source_remove);
  if (self->viewport.width > 0)
    update_frame (self);
}

static void
on_composed (ChiaroCanvas *self)
{
  const ChiaroDocument *document = self->document;

  if (self->is_fitted && ! self->picture && ! document->is_held && ! document->is_blank)
    chiaro_canvas_fit_shapes (self);
  if (document->scene && document->host->arrange (document->host, document->scene))
    rearrange (self);

  chiaro_preview_set_scene (self->preview, document->scene, document->chosen, document->serial);
  self->is_busy = TRUE;
  if (document->error)
    set_message (self, document->error->message, TRUE);
}

static void
on_refused (ChiaroCanvas *self, const char *reason)
{
  set_message (self, reason, self->has_failed);
}

static void
paint_view (const ChiaroCanvas *self, cairo_t *cr, cairo_surface_t *pixels, ChiaroView view)
{
  ChiaroMatrix     matrix = chiaro_viewport_get_matrix (&self->viewport);
  double           scale = matrix.xx / view.scale;
  cairo_pattern_t *checks = gimp_cairo_checkerboard_create (cr, GIMP_CHECK_SIZE, NULL, NULL);

  cairo_save (cr);
  cairo_translate (cr, matrix.x0, matrix.y0);
  cairo_rectangle (cr, view.rect.x * scale, view.rect.y * scale, view.rect.width * scale,
                   view.rect.height * scale);
  cairo_clip (cr);
  cairo_set_source (cr, checks);
  cairo_paint (cr);

  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, pixels, view.rect.x, view.rect.y);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_FAST);
  cairo_paint (cr);
  cairo_restore (cr);
  cairo_pattern_destroy (checks);
}

static cairo_surface_t *
get_displayed (ChiaroCanvas *self, ChiaroBackdrop kind)
{
  ChiaroRect       rect = self->frame.view.rect;
  cairo_surface_t *copy;

  if (! self->frame.display)
    return self->backdrops[kind];
  if (self->displayed[kind])
    return self->displayed[kind];

  copy = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, rect.width, rect.height);
  memcpy (cairo_image_surface_get_data (copy), cairo_image_surface_get_data (self->backdrops[kind]),
          (gsize) rect.height * cairo_image_surface_get_stride (copy));
  convert (self->frame.display, copy);
  cairo_surface_mark_dirty (copy);
  self->displayed[kind] = copy;

  return copy;
}

static void
draw_overlay (ChiaroCanvas *self, cairo_t *cr)
{
  ChiaroPen pen = chiaro_pen_new (cr, chiaro_viewport_get_matrix (&self->viewport));

  if (! self->hides_overlay || self->document->sketch->anchors->len > 0)
    chiaro_tools_draw (self->document, &pen);
  if (! self->hides_overlay && ! self->document->is_held)
    chiaro_pen_object (&pen, self->document, self->gesture.other);
  if (self->gesture.grip && self->gesture.grip->draw &&
      (! self->hides_overlay || self->gesture.has_moved))
    self->gesture.grip->draw (&self->gesture, &pen);
  if (self->has_crosshair)
    chiaro_pen_cross (&pen, chiaro_viewport_to_image (&self->viewport, self->pointer));
}

static gboolean
draw (GtkWidget *widget, cairo_t *cr)
{
  ChiaroCanvas    *self = CHIARO_CANVAS (widget);
  GtkStyleContext *style = gtk_widget_get_style_context (widget);
  int              width = gtk_widget_get_allocated_width (widget),
      height = gtk_widget_get_allocated_height (widget);
  gboolean shows_picture = self->picture && ! self->shows_before &&
                           ! chiaro_tools_get_present (self->document)->shows_before;

  /* The theme's background, a little toward gray, sets the image off in any theme. */
  gtk_render_background (style, cr, 0, 0, width, height);
  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.25);
  cairo_paint (cr);

  if (self->frame.backdrop &&
      ! (shows_picture && chiaro_view_equal (self->picture_view, self->frame.view)))
    paint_view (
        self, cr,
        get_displayed (self, shows_picture ? choose_surround (self) : CHIARO_BACKDROP_BEFORE),
        self->frame.view);
  if (shows_picture)
    paint_view (self, cr, self->picture, self->picture_view);

  draw_overlay (self, cr);
  if (gtk_widget_has_visible_focus (widget))
    gtk_render_focus (style, cr, 0, 0, width, height);

  return FALSE;
}

static gboolean
configure (GtkWidget *widget, GdkEventConfigure *event)
{
  ChiaroCanvas *self = CHIARO_CANVAS (widget);

  int old_width = self->viewport.width;

  self->viewport.factor = gtk_widget_get_scale_factor (widget);
  self->viewport.width = self->viewport.factor * gtk_widget_get_allocated_width (widget);
  self->viewport.height = self->viewport.factor * gtk_widget_get_allocated_height (widget);
  if (self->is_fitted && ! chiaro_history_can_go (self->document->history, -1))
    chiaro_canvas_fit_shapes (self);
  else if (old_width > 0) /* The picture stays in place when the objects list opens beside it. */
    self->viewport.center.x += (self->viewport.width - old_width) / (2 * self->viewport.scale);
  invalidate_frame (self);

  return FALSE;
}

static void
dispose (GObject *object)
{
  ChiaroCanvas *self = CHIARO_CANVAS (object);

  self->viewport.width = 0;
  g_clear_handle_id (&self->idle, g_source_remove);
  g_clear_pointer (&self->preview, chiaro_preview_free);
  for (int kind = 0; kind < CHIARO_N_BACKDROPS; kind++)
    g_clear_pointer (&self->tiles[kind], g_hash_table_unref);
  drop_backdrops (self);
  g_clear_object (&self->frame.display);
  g_clear_pointer (&self->picture, cairo_surface_destroy);
  g_clear_pointer (&self->message, g_free);

  G_OBJECT_CLASS (chiaro_canvas_parent_class)->dispose (object);
}

static void
chiaro_canvas_class_init (ChiaroCanvasClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  GTK_WIDGET_CLASS (class)->draw = draw;
  GTK_WIDGET_CLASS (class)->configure_event = configure;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), ATK_ROLE_CANVAS);
  g_signal_new ("changed", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
chiaro_canvas_init (ChiaroCanvas *self)
{
  self->preview = chiaro_preview_new (receive, self);
  self->is_fitted = self->is_busy = TRUE;
  atk_object_set_name (gtk_widget_get_accessible (GTK_WIDGET (self)), _ ("Canvas"));
}

GtkWidget *
chiaro_canvas_new (ChiaroDocument *document)
{
  ChiaroCanvas *self =
      g_object_new (chiaro_canvas_get_type (), "expand", TRUE, "can-focus", TRUE, "width-request",
                    MIN_WIDTH, "height-request", MIN_HEIGHT, "visible", TRUE, NULL);
  ChiaroHost *host = document->host;

  self->document = self->gesture.document = document;
  chiaro_gesture_leave (&self->gesture);
  for (int kind = 0; kind < CHIARO_N_BACKDROPS; kind++)
    self->tiles[kind] =
        g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) cairo_surface_destroy);
  self->viewport = (ChiaroViewport) {
    .image_width = host->width, .image_height = host->height, .factor = 1, .scale = 1
  };
  self->frame = (ChiaroFrame) { .format = host->format,
                                .is_gray = host->is_gray,
                                .is_linear = host->is_linear,
                                .convert = convert };

  gimp_widget_track_monitor (GTK_WIDGET (self), G_CALLBACK (on_monitor_changed), NULL, NULL);
  g_signal_connect (self, "realize", G_CALLBACK (on_monitor_changed), NULL);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (configure), NULL);
  g_signal_connect_object (document, "composed", G_CALLBACK (on_composed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "refused", G_CALLBACK (on_refused), self, G_CONNECT_SWAPPED);

  return GTK_WIDGET (self);
}
