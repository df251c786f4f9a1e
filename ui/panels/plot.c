#include "ui/panels/plot.h"

#include "chiaro-edit.h"

#define HEIGHT 96
#define MARGIN 8
#define RADIUS 4.5

/* In pixels: within this a click takes a point, where it could also add one. */
#define REACH 10

/* Points lie on a grid this fine. */
#define STEP 0.01

typedef struct
{
  GtkWidget             *area;
  const ChiaroPlotModel *model;
  gpointer               data;
  guint                  active;
} Plot;

static GArray *
ask (const Plot *self, void (*get) (gpointer, GArray *))
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));

  get (self->data, points);
  return points;
}

/* To the widget. */
static ChiaroMatrix
get_matrix (const Plot *self)
{
  int width = gtk_widget_get_allocated_width (self->area),
      height = gtk_widget_get_allocated_height (self->area);

  return (ChiaroMatrix) { width - 2 * MARGIN, 0, 0, 2 * MARGIN - height, MARGIN, height - MARGIN };
}

static void
trace (const Plot *self, cairo_t *cr, const GArray *points)
{
  ChiaroMatrix matrix = get_matrix (self);

  for (guint i = 0; i < points->len; i++)
    {
      ChiaroPoint p = chiaro_point_transform (g_array_index (points, ChiaroPoint, i), &matrix);

      cairo_line_to (cr, p.x, p.y);
    }
}

static gboolean
on_draw (GtkWidget *area, cairo_t *cr, Plot *self)
{
  g_autoptr (GArray) points = ask (self, self->model->get_points);
  g_autoptr (GArray) curve = ask (self, self->model->get_curve);
  GtkStyleContext   *style = gtk_widget_get_style_context (area);
  ChiaroMatrix       matrix = get_matrix (self);
  GdkRGBA            ink;

  gtk_style_context_get_color (style, gtk_style_context_get_state (style), &ink);
  cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, 0.07);
  cairo_rectangle (cr, matrix.x0, matrix.y0, matrix.xx, matrix.yy);
  cairo_fill (cr);

  cairo_move_to (cr, matrix.x0, matrix.y0);
  trace (self, cr, curve);
  cairo_line_to (cr, matrix.x0 + matrix.xx, matrix.y0);
  cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, 0.18);
  cairo_fill (cr);

  gdk_cairo_set_source_rgba (cr, &ink);
  cairo_set_line_width (cr, 1.5);
  trace (self, cr, curve);
  cairo_stroke (cr);

  for (guint i = 0; i < points->len; i++)
    {
      ChiaroPoint p = chiaro_point_transform (g_array_index (points, ChiaroPoint, i), &matrix);

      cairo_arc (cr, p.x, p.y, RADIUS, 0, 2 * G_PI);
      if (i == self->active && gtk_widget_has_focus (area))
        cairo_fill_preserve (cr);
      cairo_stroke (cr);
    }

  return FALSE;
}

static void
move_active (Plot *self, GArray *points, ChiaroPoint to)
{
  ChiaroPoint *p = &g_array_index (points, ChiaroPoint, self->active);

  if (self->model->max_points > 0)
    to.x = self->active == 0 || self->active == points->len - 1
               ? p->x
               : CLAMP (to.x, p[-1].x + STEP, p[1].x - STEP);
  *p = (ChiaroPoint) { round (100 * CLAMP (to.x, 0, 1)) / 100,
                       round (100 * CLAMP (to.y, 0, 1)) / 100 };

  self->model->set_points (self->data, points);
  gtk_widget_queue_draw (self->area);
}

static gboolean
can_add (const Plot *self, const GArray *points, double x)
{
  for (guint i = 0; i < points->len; i++)
    if (fabs (g_array_index (points, ChiaroPoint, i).x - x) < STEP)
      return FALSE;

  return points->len < self->model->max_points && x > g_array_index (points, ChiaroPoint, 0).x &&
         x < g_array_index (points, ChiaroPoint, points->len - 1).x;
}

/* Makes the nearest point active, or a new one. */
static void
choose (Plot *self, GArray *points, ChiaroPoint in_widget, ChiaroPoint p)
{
  ChiaroMatrix matrix = get_matrix (self);
  double       least = INFINITY;

  for (guint i = 0; i < points->len; i++)
    {
      double distance = chiaro_point_distance (
          chiaro_point_transform (g_array_index (points, ChiaroPoint, i), &matrix), in_widget);

      self->active = distance < least ? i : self->active;
      least = MIN (least, distance);
    }
  if (least <= REACH || ! can_add (self, points, p.x))
    return;

  for (self->active = 1;
       self->active < points->len - 1 && g_array_index (points, ChiaroPoint, self->active).x < p.x;)
    self->active++;
  g_array_insert_val (points, self->active, p);
}

static void
remove_active (Plot *self, GArray *points)
{
  if (self->model->max_points == 0 || self->active == 0 || self->active == points->len - 1)
    return;

  self->model->set_points (self->data, g_array_remove_index (points, self->active--));
}

static gboolean
on_pointer (GtkWidget *area, GdkEvent *event, Plot *self)
{
  g_autoptr (GArray) points = ask (self, self->model->get_points);
  ChiaroMatrix       back = chiaro_matrix_invert (get_matrix (self));
  ChiaroPoint        in_widget, p;

  /* The tooltip asks for all motion, and a double click comes on top of its two presses. */
  if (event->type == GDK_MOTION_NOTIFY ? ! (event->motion.state & GDK_BUTTON1_MASK)
                                       : event->type != GDK_BUTTON_PRESS)
    return FALSE;

  gdk_event_get_coords (event, &in_widget.x, &in_widget.y);
  p = chiaro_point_transform (in_widget, &back);
  self->active = MIN (self->active, points->len - 1);
  if (event->type == GDK_BUTTON_PRESS)
    {
      gtk_widget_grab_focus (area);
      choose (self, points, in_widget, p);
    }

  if (event->type == GDK_BUTTON_PRESS && event->button.button == GDK_BUTTON_SECONDARY)
    remove_active (self, points);
  else
    move_active (self, points, p);

  return TRUE;
}

static gboolean
on_key (GtkWidget *area, GdkEventKey *event, Plot *self)
{
  g_autoptr (GArray) points = ask (self, self->model->get_points);
  ChiaroPoint        way = { (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left),
                             (event->keyval == GDK_KEY_Up) - (event->keyval == GDK_KEY_Down) };
  ChiaroPoint       *p =
      &g_array_index (points, ChiaroPoint, self->active = MIN (self->active, points->len - 1));

  if (way.x != 0 || way.y != 0)
    move_active (self, points,
                 chiaro_point_step (*p, way, event->state & GDK_SHIFT_MASK ? 10 * STEP : STEP));
  else if (event->keyval == GDK_KEY_space)
    self->active = (self->active + 1) % points->len;
  else if (event->keyval == GDK_KEY_Delete)
    remove_active (self, points);
  else if (event->keyval == GDK_KEY_Insert && self->active < points->len - 1 &&
           can_add (self, points, (p[0].x + p[1].x) / 2))
    self->model->set_points (
        self->data,
        g_array_insert_vals (points, ++self->active,
                             (ChiaroPoint[]) { chiaro_point_mix (p[0], p[1], 0.5) }, 1));
  else
    return FALSE;

  gtk_widget_queue_draw (area);
  return TRUE;
}

GtkWidget *
chiaro_plot_new (const char *name, const ChiaroPlotModel *model, gpointer data)
{
  GtkWidget *area = g_object_new (
      GTK_TYPE_DRAWING_AREA, "height-request", HEIGHT, "can-focus", TRUE, "events",
      GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK | GDK_BUTTON1_MOTION_MASK, NULL);
  Plot *self = g_memdup2 (&(Plot) { area, model, data, 0 }, sizeof (Plot));

  g_object_set_data_full (G_OBJECT (area), "chiaro-plot", self, g_free);
  atk_object_set_name (gtk_widget_get_accessible (area), name);
  gtk_widget_set_tooltip_text (
      area, model->max_points > 0
                ? _ ("Drag a point, click to add one, or right-click to remove one. Space, the "
                     "arrows, Insert and Delete do the same.")
                : _ ("Drag a point. Or choose it with Space, and move it with the arrows."));
  g_signal_connect (area, "draw", G_CALLBACK (on_draw), self);
  g_signal_connect (area, "button-press-event", G_CALLBACK (on_pointer), self);
  g_signal_connect (area, "motion-notify-event", G_CALLBACK (on_pointer), self);
  g_signal_connect (area, "key-press-event", G_CALLBACK (on_key), self);
  g_signal_connect (area, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);

  return area;
}
