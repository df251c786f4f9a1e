/* The viewport counts from the picture's corner. While it moves, the last pictures are stretched,
 * and new ones are made once it rests. */
#include "ui/fitting/comparison.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include "ui/canvas/viewport.h"

#define MIN_WIDTH  480
#define MIN_HEIGHT 320

/* In the window's pixels: how near the line a press takes it; a key's step; and round a caption. */
#define LINE_REACH 10
#define KEY_STEP   40
#define PADDING    6

#define WHEEL_FACTOR 1.25

/* In ms. */
#define REST 60

G_DECLARE_FINAL_TYPE (ChiaroComparison, chiaro_comparison, CHIARO, COMPARISON, GtkDrawingArea)

struct _ChiaroComparison /* NOLINT(bugprone-reserved-identifier): G_DECLARE_FINAL_TYPE names it */
{
  GtkDrawingArea    parent;
  ChiaroPlacedImage picture;
  ChiaroPlacedImage preview;
  ChiaroSurface    *surface;
  ChiaroViewport    viewport;
  gboolean          is_fitted;
  double            line; /* as a share of the width */

  cairo_surface_t *shown[2]; /* before and after, or NULL */
  ChiaroView       views[2];
  gboolean         is_stale[2];
  guint            timeout;

  gboolean    holds_line;
  ChiaroPoint pointer;
};

G_DEFINE_FINAL_TYPE (ChiaroComparison, chiaro_comparison, GTK_TYPE_DRAWING_AREA)

/* As R'G'B'A bytes; or NULL. */
static guint8 *
render (const ChiaroComparison *self, int side, ChiaroView view)
{
  ChiaroBox    box = self->picture.box;
  ChiaroMatrix m = { view.scale, 0, 0, view.scale, -box.x0 * view.scale, -box.y0 * view.scale };
  ChiaroPlacedImage          own = side ? self->preview : self->picture;
  ChiaroRect                 rect = view.rect;
  g_autoptr (ChiaroRenderer) renderer = NULL;
  g_autofree guint8         *pixels = NULL;
  ChiaroRenderOptions        options;

  if (side == 0 || ! self->surface)
    return chiaro_placed_image_read (
        (ChiaroPlacedImage) { own.image, chiaro_box_transform (own.box, &m) }, rect);

  chiaro_render_options_init (&options);
  options.transform = m;
  renderer = chiaro_renderer_new (self->surface, &options, NULL);
  pixels = g_malloc_n ((gsize) rect.width * rect.height, 4);

  return renderer && chiaro_renderer_render (renderer, &rect, pixels, 4 * (gsize) rect.width, NULL,
                                             NULL)
             ? g_steal_pointer (&pixels)
             : NULL;
}

static cairo_surface_t *
display (GtkWidget *widget, const guint8 *pixels, ChiaroRect rect)
{
  const Babl         *from = babl_format ("R'G'B'A u8"), *to = babl_format ("cairo-ARGB32");
  g_autoptr (GObject) config = G_OBJECT (gimp_get_color_configuration ());
  g_autoptr (GObject) profile = G_OBJECT (gimp_color_profile_new_rgb_srgb ());
  g_autoptr (GObject) transform = (GObject *) gimp_widget_get_color_transform (
      widget, GIMP_COLOR_CONFIG (config), GIMP_COLOR_PROFILE (profile), from, to, NULL,
      GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, FALSE);
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, rect.width, rect.height);
  guint8 *data = cairo_image_surface_get_data (surface);
  gsize   n = (gsize) rect.width * rect.height;

  if (transform)
    gimp_color_transform_process_pixels (GIMP_COLOR_TRANSFORM (transform), from, pixels, to, data,
                                         n);
  else
    babl_process (babl_fish (from, to), pixels, data, (long) n);
  cairo_surface_mark_dirty (surface);

  return surface;
}

static gboolean
renew (gpointer data)
{
  ChiaroComparison *self = data;
  ChiaroView        view = chiaro_viewport_get_view (&self->viewport);

  for (int side = 0; side <= (self->preview.image || self->surface); side++)
    if (self->is_stale[side] || ! chiaro_view_equal (view, self->views[side]))
      {
        g_autofree guint8 *pixels = render (self, side, view);

        cairo_surface_destroy (self->shown[side]);
        self->shown[side] = pixels ? display (data, pixels, view.rect) : NULL;
        self->views[side] = view;
        self->is_stale[side] = FALSE;
      }
  self->timeout = 0;
  gtk_widget_queue_draw (data);

  return G_SOURCE_REMOVE;
}

static void
invalidate (ChiaroComparison *self)
{
  g_clear_handle_id (&self->timeout, g_source_remove);
  if (self->viewport.width > 0)
    self->timeout = g_timeout_add (REST, renew, self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "zoomed");
}

static void
paint_side (const ChiaroComparison *self, cairo_t *cr, int side)
{
  ChiaroMatrix     matrix = chiaro_viewport_get_matrix (&self->viewport);
  ChiaroRect       rect = self->views[side].rect;
  double           scale = matrix.xx / self->views[side].scale;
  cairo_pattern_t *checks = gimp_cairo_checkerboard_create (cr, GIMP_CHECK_SIZE, NULL, NULL);

  cairo_translate (cr, matrix.x0, matrix.y0);
  cairo_rectangle (cr, rect.x * scale, rect.y * scale, rect.width * scale, rect.height * scale);
  cairo_clip (cr);
  cairo_set_source (cr, checks);
  cairo_paint (cr);
  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, self->shown[side], rect.x, rect.y);
  cairo_paint (cr);
  cairo_pattern_destroy (checks);
}

static void
paint_caption (GtkWidget *widget, cairo_t *cr, double line, int side)
{
  g_autoptr (PangoLayout) layout =
      gtk_widget_create_pango_layout (widget, side ? _ ("After") : _ ("Before"));
  int    width, height;
  double x;

  pango_layout_get_pixel_size (layout, &width, &height);
  x = side ? line + PADDING : line - width - 3 * PADDING;
  cairo_set_source_rgba (cr, 0.1, 0.1, 0.1, 0.8);
  cairo_rectangle (cr, x, PADDING, width + 2 * PADDING, height + PADDING);
  cairo_fill (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_move_to (cr, x + PADDING, 1.5 * PADDING);
  pango_cairo_show_layout (cr, layout);
}

static double
locate_line (GtkWidget *widget)
{
  return round (CHIARO_COMPARISON (widget)->line * gtk_widget_get_allocated_width (widget));
}

static gboolean
draw (GtkWidget *widget, cairo_t *cr)
{
  ChiaroComparison *self = CHIARO_COMPARISON (widget);
  int               width = gtk_widget_get_allocated_width (widget),
      height = gtk_widget_get_allocated_height (widget);
  double line = locate_line (widget);

  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.25);
  cairo_paint (cr);
  for (int side = 0; side < 2; side++)
    {
      cairo_save (cr);
      cairo_rectangle (cr, side * line, 0, side ? width - line : line, height);
      cairo_clip (cr);
      if (self->shown[side])
        paint_side (self, cr, side);
      cairo_restore (cr);
      paint_caption (widget, cr, line, side);
    }

  for (int light = 0; light < 2; light++)
    {
      cairo_set_source_rgba (cr, light, light, light, 0.8);
      cairo_rectangle (cr, line - 2 + light, 0, 4 - 2 * light, height);
      cairo_new_sub_path (cr);
      cairo_arc (cr, line, height / 2.0, LINE_REACH - light, 0, 2 * G_PI);
      cairo_fill (cr);
    }
  if (gtk_widget_has_visible_focus (widget))
    gtk_render_focus (gtk_widget_get_style_context (widget), cr, 0, 0, width, height);

  return FALSE;
}

static void
zoom (ChiaroComparison *self, double factor, ChiaroPoint fixed)
{
  self->is_fitted = factor == 0;
  if (self->is_fitted)
    chiaro_viewport_fit (&self->viewport, CHIARO_BOX_EMPTY);
  else
    chiaro_viewport_zoom (&self->viewport, factor * self->viewport.scale, fixed);
  invalidate (self);
}

static gboolean
configure (GtkWidget *widget, GdkEventConfigure *event)
{
  ChiaroComparison *self = CHIARO_COMPARISON (widget);

  self->viewport.factor = gtk_widget_get_scale_factor (widget);
  self->viewport.width = self->viewport.factor * event->width;
  self->viewport.height = self->viewport.factor * event->height;
  zoom (self, self->is_fitted ? 0 : 1, self->viewport.center);

  return FALSE;
}

static void
move (ChiaroComparison *self, gboolean moves_line, ChiaroPoint by)
{
  double line = self->line + by.x / gtk_widget_get_allocated_width (GTK_WIDGET (self));

  if (moves_line)
    self->line = CLAMP (line, 0, 1);
  else
    chiaro_viewport_pan (&self->viewport, by);
  self->is_fitted &= moves_line;
  invalidate (self);
}

static gboolean
press (GtkWidget *widget, GdkEventButton *event)
{
  ChiaroComparison *self = CHIARO_COMPARISON (widget);

  self->pointer = (ChiaroPoint) { event->x, event->y };
  self->holds_line = fabs (event->x - locate_line (widget)) <= LINE_REACH;
  gtk_widget_grab_focus (widget);

  return TRUE;
}

static gboolean
follow_pointer (GtkWidget *widget, GdkEventMotion *event)
{
  ChiaroComparison     *self = CHIARO_COMPARISON (widget);
  ChiaroPoint           pointer = { event->x, event->y };
  g_autoptr (GdkCursor) cursor = gdk_cursor_new_from_name (
      gtk_widget_get_display (widget),
      fabs (event->x - locate_line (widget)) <= LINE_REACH ? "col-resize" : "grab");

  if (event->state & (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK))
    move (self, self->holds_line, chiaro_point_sub (pointer, self->pointer));
  else
    gdk_window_set_cursor (gtk_widget_get_window (widget), cursor);
  self->pointer = pointer;

  return TRUE;
}

static gboolean
scroll (GtkWidget *widget, GdkEventScroll *event)
{
  ChiaroComparison *self = CHIARO_COMPARISON (widget);
  double            steps = event->direction == GDK_SCROLL_SMOOTH
                                ? -event->delta_y
                                : (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);

  zoom (self, pow (WHEEL_FACTOR, steps),
        chiaro_viewport_to_image (&self->viewport, (ChiaroPoint) { event->x, event->y }));
  return TRUE;
}

/* The arrows pan, or with Shift, move the line. */
static gboolean
press_key (GtkWidget *widget, GdkEventKey *event)
{
  gboolean    moves_line = (event->state & GDK_SHIFT_MASK) != 0;
  ChiaroPoint way = { (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left),
                      (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up) };

  if (way.x == 0 && way.y == 0)
    return FALSE;

  move (CHIARO_COMPARISON (widget), moves_line,
        chiaro_point_scale (way, moves_line ? KEY_STEP : -KEY_STEP));
  return TRUE;
}

static void
dispose (GObject *object)
{
  ChiaroComparison *self = CHIARO_COMPARISON (object);

  self->viewport.width = 0;
  g_clear_handle_id (&self->timeout, g_source_remove);
  g_clear_pointer (&self->preview.image, chiaro_image_unref);
  g_clear_pointer (&self->surface, chiaro_surface_unref);
  for (int side = 0; side < 2; side++)
    g_clear_pointer (&self->shown[side], cairo_surface_destroy);

  G_OBJECT_CLASS (chiaro_comparison_parent_class)->dispose (object);
}

static void
chiaro_comparison_class_init (ChiaroComparisonClass *class)
{
  GtkWidgetClass *widget = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  widget->draw = draw;
  widget->configure_event = configure;
  widget->button_press_event = press;
  widget->motion_notify_event = follow_pointer;
  widget->scroll_event = scroll;
  widget->key_press_event = press_key;
  gtk_widget_class_set_accessible_role (widget, ATK_ROLE_CANVAS);
  g_signal_new ("zoomed", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
chiaro_comparison_init (ChiaroComparison *self)
{
  self->is_fitted = TRUE;
  self->line = 0.5;
  gtk_widget_add_events (GTK_WIDGET (self), GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                                GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK |
                                                GDK_SMOOTH_SCROLL_MASK);
  atk_object_set_name (gtk_widget_get_accessible (GTK_WIDGET (self)), _ ("Before and after"));
}

GtkWidget *
chiaro_comparison_new (ChiaroPlacedImage picture)
{
  ChiaroComparison *self =
      g_object_new (chiaro_comparison_get_type (), "expand", TRUE, "can-focus", TRUE,
                    "width-request", MIN_WIDTH, "height-request", MIN_HEIGHT, NULL);

  self->picture = picture;
  self->viewport = (ChiaroViewport) { .factor = 1, .scale = 1 };
  chiaro_image_get_size (picture.image, &self->viewport.image_width, &self->viewport.image_height);

  return GTK_WIDGET (self);
}

void
chiaro_comparison_set_fit (GtkWidget *comparison, ChiaroPlacedImage preview, ChiaroSurface *surface)
{
  ChiaroComparison *self = CHIARO_COMPARISON (comparison);

  if (! preview.image && ! surface)
    return;

  chiaro_image_unref (self->preview.image);
  chiaro_surface_unref (self->surface);
  self->preview =
      (ChiaroPlacedImage) { preview.image ? chiaro_image_ref (preview.image) : NULL, preview.box };
  self->surface = surface ? chiaro_surface_ref (surface) : NULL;
  self->is_stale[1] = TRUE;
  invalidate (self);
}

void
chiaro_comparison_zoom (GtkWidget *comparison, double factor)
{
  zoom (CHIARO_COMPARISON (comparison), factor, CHIARO_COMPARISON (comparison)->viewport.center);
}

double
chiaro_comparison_get_zoom (GtkWidget *comparison)
{
  return CHIARO_COMPARISON (comparison)->viewport.scale;
}
