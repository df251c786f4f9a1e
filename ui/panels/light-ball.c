/* A light is seen from above: in the middle it is overhead, and at the rim on the horizon. */
#include "ui/panels/light-ball.h"

#include "ui/canvas/frame.h"
#include "ui/tools/tools.h"

/* In GTK's pixels. Chosen: a pixel is then about a degree. */
#define RADIUS 52
#define DOT    6
#define SIZE   (2 * (RADIUS + DOT + 2))

#define N_LIGHTS 3

typedef struct
{
  const ChiaroFinishModel *model;
  ChiaroDocument          *document;
  ChiaroSolver            *solver;
  int                      dragged; /* or -1 */
} Ball;

static ChiaroLight
get_light (const ChiaroContourSettings *settings, int number)
{
  return number > 0 ? settings->more_lights[number - 1]
                    : (ChiaroLight) { .is_on = TRUE,
                                      .angle = settings->light_angle,
                                      .elevation = settings->light_elevation,
                                      .color = settings->light_color };
}

static ChiaroPoint
get_place (ChiaroLight light)
{
  double angle = light.angle * G_PI / 180, distance = RADIUS * cos (light.elevation * G_PI / 180);

  return (ChiaroPoint) { SIZE / 2.0 + distance * cos (angle), SIZE / 2.0 - distance * sin (angle) };
}

static void
set_place (ChiaroContourSettings *settings, int number, ChiaroPoint p)
{
  double x = p.x - SIZE / 2.0, y = SIZE / 2.0 - p.y;
  double angle = fmod (round (atan2 (y, x) * 180 / G_PI) + 360, 360);
  double elevation = round (acos (MIN (hypot (x, y) / RADIUS, 1)) * 180 / G_PI);

  *(number > 0 ? &settings->more_lights[number - 1].angle : &settings->light_angle) = angle;
  *(number > 0 ? &settings->more_lights[number - 1].elevation : &settings->light_elevation) =
      elevation;
}

/* -1 if none is within reach. */
static int
find_light (const ChiaroContourSettings *settings, ChiaroPoint p)
{
  double least = CHIARO_POINT_REACH + 1;
  int    found = -1;

  for (int i = N_LIGHTS; i-- > 0;)
    if (get_light (settings, i).is_on &&
        chiaro_point_distance (get_place (get_light (settings, i)), p) < least)
      {
        least = chiaro_point_distance (get_place (get_light (settings, i)), p);
        found = i;
      }

  return found;
}

static void
draw_ball (Ball *self, cairo_t *cr, const ChiaroContourSettings *settings, int factor)
{
  int                       size = factor * SIZE;
  g_autoptr (ChiaroScene)   scene = chiaro_scene_new_ball (settings, size, factor * RADIUS);
  g_autoptr (ChiaroSurface) surface = chiaro_solver_start (self->solver, scene, 1, NULL, NULL);
  ChiaroFrame               frame = { .view = { 1, { 0, 0, size, size } },
                                      .backdrop = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, size, size),
                                      .format = babl_format ("R'G'B'A u8") };
  cairo_t                  *ground = cairo_create (frame.backdrop);
  cairo_surface_t          *picture;

  cairo_set_source_rgb (ground, 0.4, 0.4, 0.4);
  cairo_paint (ground);
  cairo_destroy (ground);
  cairo_surface_flush (frame.backdrop);
  picture = surface ? chiaro_frame_render (&frame, surface, 0, NULL, NULL) : NULL;
  cairo_surface_destroy (frame.backdrop);
  if (! picture)
    return;

  cairo_surface_set_device_scale (picture, factor, factor);
  cairo_set_source_surface (cr, picture, 0, 0);
  cairo_arc (cr, SIZE / 2.0, SIZE / 2.0, RADIUS + 1, 0, 2 * G_PI);
  cairo_fill (cr);
  cairo_surface_destroy (picture);
}

static gboolean
on_draw (GtkWidget *area, cairo_t *cr, Ball *self)
{
  ChiaroPen             pen = chiaro_pen_new (cr, CHIARO_IDENTITY);
  ChiaroContourSettings settings;

  if (! self->model->get (self->document, &settings))
    return FALSE;

  draw_ball (self, cr, &settings, gtk_widget_get_scale_factor (area));
  for (int i = N_LIGHTS; i-- > 0;)
    {
      ChiaroLight light = get_light (&settings, i);

      light.color.a = 1;
      if (light.is_on)
        chiaro_pen_dot (&pen, get_place (light), i == 0 ? DOT : DOT - 1,
                        i == self->dragged ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN, &light.color);
    }

  return TRUE;
}

/* The one to drag: a new one with Shift, or else the one under the pointer, or else the first. */
static int
choose_light (ChiaroContourSettings *settings, ChiaroPoint p, gboolean adds)
{
  for (int i = 1; adds && i < N_LIGHTS; i++)
    if (! settings->more_lights[i - 1].is_on)
      {
        settings->more_lights[i - 1].is_on = TRUE;
        return i;
      }

  return MAX (find_light (settings, p), 0);
}

static gboolean
on_press (GtkWidget *area, GdkEventButton *event, Ball *self)
{
  ChiaroPoint           p = { event->x, event->y };
  ChiaroContourSettings settings;

  if (event->type != GDK_BUTTON_PRESS || self->document->is_held ||
      ! self->model->get (self->document, &settings))
    return TRUE;

  if (event->button == GDK_BUTTON_SECONDARY && find_light (&settings, p) > 0)
    {
      settings.more_lights[find_light (&settings, p) - 1].is_on = FALSE;
      chiaro_finish_commit (self->model, self->document, &settings);
    }
  else if (event->button == GDK_BUTTON_PRIMARY)
    {
      self->dragged = choose_light (&settings, p, (event->state & GDK_SHIFT_MASK) != 0);
      set_place (&settings, self->dragged, p);
      chiaro_document_hold (self->document);
      self->model->set (self->document, &settings);
    }

  return TRUE;
}

static gboolean
on_motion (GtkWidget *area, GdkEventMotion *event, Ball *self)
{
  ChiaroContourSettings settings;

  if (self->dragged < 0 || ! self->model->get (self->document, &settings))
    return FALSE;

  set_place (&settings, self->dragged, (ChiaroPoint) { event->x, event->y });
  self->model->set (self->document, &settings);
  return TRUE;
}

static gboolean
let_go (Ball *self)
{
  if (self->dragged >= 0)
    chiaro_document_let_go (self->document, FALSE);
  self->dragged = -1;

  return FALSE;
}

static void
free_ball (gpointer self)
{
  chiaro_solver_free (((Ball *) self)->solver);
  g_free (self);
}

GtkWidget *
chiaro_light_ball_new (const ChiaroFinishModel *model, ChiaroDocument *document)
{
  GtkWidget *area = g_object_new (
      GTK_TYPE_DRAWING_AREA, "width-request", SIZE, "height-request", SIZE, "halign",
      GTK_ALIGN_CENTER, "valign", GTK_ALIGN_START, "events",
      GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK | GDK_BUTTON1_MOTION_MASK, NULL);
  Ball *self = g_memdup2 (&(Ball) { model, document, chiaro_solver_new (), -1 }, sizeof (Ball));

  g_object_set_data_full (G_OBJECT (area), "chiaro-ball", self, free_ball);
  atk_object_set_name (gtk_widget_get_accessible (area), _ ("Lights"));
  gtk_widget_set_tooltip_text (
      area, _ ("Drag a light. Shift-click adds another, and a right click takes that away"));
  g_signal_connect (area, "draw", G_CALLBACK (on_draw), self);
  g_signal_connect (area, "button-press-event", G_CALLBACK (on_press), self);
  g_signal_connect (area, "motion-notify-event", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (area, "button-release-event", G_CALLBACK (let_go), self);
  g_signal_connect_swapped (area, "grab-broken-event", G_CALLBACK (let_go), self);
  g_signal_connect_object (document, "changed", G_CALLBACK (gtk_widget_queue_draw), area,
                           G_CONNECT_SWAPPED);

  return area;
}
