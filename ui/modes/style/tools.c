/* The style mode on the canvas. Above the source each effect with a width has a diamond; below it
 * each that is thrown has a ring; and the light stands on a dial round its middle. */
#include "ui/tools/tools.h"
#include "ui/modes/style/styling.h"

/* In the window's pixels. Chosen: how far the dial reaches beyond the source, and the light's size.
 */
#define DIAL_MARGIN 70
#define SUN_RADIUS  6

/* Chosen: the sides of the dial, and the light's rays. */
#define N_SIDES 72
#define N_RAYS  8

/* In degrees. Chosen: Shift turns the light by this much at a time. */
#define SNAP 15

/* The number of the light's handle. The others have their effect's. */
#define LIGHT (-1)

typedef struct
{
  int         number;
  ChiaroPoint root, end;
  ChiaroPoint axis; /* how far a diamond moves for each pixel of width; zeros for the others */
} Handle;

static const ChiaroParameter *
find_parameter (const ChiaroEffect *effect, const char *name)
{
  return chiaro_parameters_find (chiaro_effect_kind_get_parameters (effect->kind), name);
}

static double
get_dial_radius (ChiaroBox box, double pixel)
{
  return MIN (box.x1 - box.x0, box.y1 - box.y0) / 2 + DIAL_MARGIN * pixel;
}

static Handle
place_diamond (const ChiaroEffect *effect, ChiaroPoint foot, ChiaroPoint way, double scale)
{
  ChiaroContourSide side = effect->settings.contour.side;
  double            share = side == CHIARO_CONTOUR_INSIDE ? -1
                            : side == CHIARO_CONTOUR_BOTH && effect->kind == CHIARO_EFFECT_OUTLINE ? 0.5
                                                                                                   : 1;
  Handle            handle = { .root = chiaro_point_step (foot, way, scale * effect->expand),
                               .axis = { share * way.x, share * way.y } };

  handle.end = chiaro_point_step (handle.root, handle.axis, scale * effect->settings.contour.width);
  return handle;
}

/* The light's comes last, and there are none until the source has been measured. */
static GArray *
list_handles (ChiaroDocument *document, double pixel)
{
  const ChiaroStyle *style = chiaro_styling_get (document);
  ChiaroStyleLayout  layout = chiaro_edit_get_style_layout (chiaro_tools_look (document));
  ChiaroPoint        center = chiaro_box_center (layout.box);
  GArray            *handles = g_array_new (FALSE, FALSE, sizeof (Handle));
  double             scale = chiaro_styling_get_scale (document);
  Handle             handle;

  if (layout.box.x0 > layout.box.x1)
    return handles;

  for (guint i = 0, n_diamonds = 0, n_rings = 0; i < style->effects->len; i++)
    {
      const ChiaroEffect *effect = style->effects->pdata[i];

      if (find_parameter (effect, "width"))
        {
          guint foot = n_diamonds++ % CHIARO_N_FEET;

          handle = place_diamond (effect, layout.feet[foot], layout.ways[foot], scale);
        }
      else if (find_parameter (effect, "distance") || effect->kind == CHIARO_EFFECT_SATIN)
        {
          handle =
              (Handle) { .root = effect->depth > 0
                                     ? center
                                     : (ChiaroPoint) { layout.feet[n_rings++ % CHIARO_N_FEET].x,
                                                       layout.box.y1 } };
          handle.end =
              chiaro_point_step (handle.root, chiaro_effect_get_offset (effect, style), scale);
        }
      else
        {
          continue;
        }
      handle.number = (int) i;
      if (effect->compositing.visible)
        g_array_append_val (handles, handle);
    }

  handle = (Handle) { .number = LIGHT,
                      .root = center,
                      .end = chiaro_point_step (center, chiaro_effect_get_light (NULL, style),
                                                get_dial_radius (layout.box, pixel) *
                                                    cos (style->light_elevation * G_PI / 180)) };
  return g_array_append_val (handles, handle);
}

static gboolean
is_diamond (const Handle *handle)
{
  return handle->axis.x != 0 || handle->axis.y != 0;
}

static ChiaroPoint
get_direction (int number, int n)
{
  return (ChiaroPoint) { cos (2 * G_PI * number / n), sin (2 * G_PI * number / n) };
}

static void
draw_handle (const Handle *handle, ChiaroPen *pen, ChiaroInk ink)
{
  static const ChiaroColor yellow = { 1, 0.9, 0.3, 1 };

  for (int i = 0; handle->number == LIGHT && i < N_RAYS; i++)
    chiaro_pen_add_line (
        pen, handle->end,
        chiaro_point_step (handle->end, get_direction (i, N_RAYS), 2 * SUN_RADIUS * pen->pixel));
  if (handle->number != LIGHT || ink != CHIARO_INK_PLAIN)
    chiaro_pen_add_line (pen, handle->root, handle->end);
  chiaro_pen_stroke (pen, CHIARO_INK_PLAIN);

  if (handle->number == LIGHT)
    chiaro_pen_dot (pen, handle->end, SUN_RADIUS, ink, &yellow);
  else
    (is_diamond (handle) ? chiaro_pen_diamond : chiaro_pen_ring) (pen, handle->end, ink);
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  g_autoptr (GArray) handles = list_handles (document, pen->pixel);
  int                chosen = chiaro_styling_get_chosen (document);

  for (guint i = 0; i < handles->len; i++)
    {
      const Handle *handle = &g_array_index (handles, Handle, i);

      draw_handle (handle, pen,
                   handle->number != LIGHT && handle->number == chosen ? CHIARO_INK_SELECTED
                                                                       : CHIARO_INK_PLAIN);
    }
}

/* FALSE if it has gone, as after an undo. */
static gboolean
find_handle (const ChiaroGesture *gesture, Handle *found)
{
  g_autoptr (GArray) handles = list_handles (gesture->document, gesture->pixel);

  for (guint i = 0; i < handles->len; i++)
    {
      *found = g_array_index (handles, Handle, i);
      if (found->number == gesture->handle)
        return TRUE;
    }

  return FALSE;
}

static double
measure_dial (const ChiaroGesture *gesture)
{
  return get_dial_radius (chiaro_edit_get_style_layout (chiaro_tools_look (gesture->document)).box,
                          gesture->pixel);
}

static void
draw_hovered (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  double radius = measure_dial (gesture);
  Handle handle;

  if (! find_handle (gesture, &handle))
    return;

  for (int i = 0; handle.number == LIGHT && i < N_SIDES; i++)
    chiaro_pen_add_line (pen, chiaro_point_step (handle.root, get_direction (i, N_SIDES), radius),
                         chiaro_point_step (handle.root, get_direction (i + 1, N_SIDES), radius));
  draw_handle (&handle, pen, CHIARO_INK_HOVER);
}

static void
choose (ChiaroGesture *gesture)
{
  chiaro_styling_choose (gesture->document, gesture->handle);
}

/* From the handle's root to where it has been dragged. `place` is where it was when pressed. */
static ChiaroPoint
get_pull (const ChiaroGesture *gesture, const Handle *handle)
{
  return chiaro_point_sub (
      chiaro_point_step (gesture->place, chiaro_point_sub (gesture->point, gesture->start), 1),
      handle->root);
}

static void
set_length (ChiaroDocument *document, const char *name, double length)
{
  ChiaroEffect *effect = chiaro_styling_get_effect (document);

  chiaro_styling_set_number (document, effect, find_parameter (effect, name),
                             round (10 * length) / 10);
}

static void
drag_diamond (ChiaroGesture *gesture)
{
  Handle handle;

  if (find_handle (gesture, &handle))
    set_length (gesture->document, "width",
                MAX (chiaro_point_dot (get_pull (gesture, &handle), handle.axis) /
                         chiaro_point_dot (handle.axis, handle.axis),
                     CHIARO_LEAST_WIDTH));
}

/* What the light throws it stays, so that it goes on following the light. */
static void
drag_ring (ChiaroGesture *gesture)
{
  ChiaroEffect *effect = chiaro_styling_get_effect (gesture->document);
  ChiaroPoint   shift;
  Handle        handle;

  if (! find_handle (gesture, &handle))
    return;

  shift = chiaro_point_step (
      get_pull (gesture, &handle),
      chiaro_point_sub (effect->shift,
                        chiaro_effect_get_offset (effect, chiaro_styling_get (gesture->document))),
      chiaro_styling_get_scale (gesture->document));
  set_length (gesture->document, "dx", shift.x);
  set_length (gesture->document, "dy", shift.y);
}

static void
drag_light (ChiaroGesture *gesture)
{
  ChiaroStyle *style = chiaro_styling_edit (gesture->document);
  double       step = gesture->extends ? SNAP : 1;
  ChiaroPoint  pull;
  Handle       handle;

  if (! find_handle (gesture, &handle))
    return;

  pull = get_pull (gesture, &handle);
  style->light_angle = fmod (360 + step * round (atan2 (-pull.y, pull.x) * 180 / G_PI / step), 360);
  style->light_elevation =
      round (acos (MIN (chiaro_point_length (pull) / measure_dial (gesture), 1)) * 180 / G_PI);
  chiaro_styling_commit (gesture->document, FALSE);
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip diamond = { N_ ("Drag to set this effect’s width."), "move",
                                      .draw = draw_hovered, .press = choose, .drag = drag_diamond };
  static const ChiaroGrip ring = { N_ ("Drag to move this effect."), "move", .draw = draw_hovered,
                                   .press = choose, .drag = drag_ring };
  static const ChiaroGrip light = {
    N_ ("Drag round to turn the light, and toward the middle to raise it."), "move",
    .draw = draw_hovered, .drag = drag_light
  };
  g_autoptr (GArray) handles = list_handles (gesture->document, gesture->pixel);
  double             reach = CHIARO_POINT_REACH * gesture->pixel;
  const ChiaroGrip  *grip = NULL;

  for (guint i = 0; i < handles->len; i++)
    {
      const Handle *handle = &g_array_index (handles, Handle, i);

      if (chiaro_point_distance (gesture->point, handle->end) > reach)
        continue;

      reach = chiaro_point_distance (gesture->point, handle->end);
      gesture->handle = handle->number;
      gesture->place = handle->end;
      grip = handle->number == LIGHT ? &light : is_diamond (handle) ? &diamond : &ring;
    }

  return grip;
}

static void
widen (ChiaroDocument *document, int by)
{
  const ChiaroEffect *effect = chiaro_styling_get_effect (document);

  if (effect && find_parameter (effect, "width"))
    set_length (document, "width",
                MAX (effect->settings.contour.width * chiaro_styling_get_scale (document) + by,
                     CHIARO_LEAST_WIDTH));
}

const ChiaroTools chiaro_style_tools = {
  .draw = draw,
  .tools =
      (const ChiaroTool[]) {
          { pick, N_ ("Drag a diamond for a width, a ring for a shadow, or the sun for the light."),
            N_ ("Adjust"), .key = "g" },
          { 0 } },
  .commands = (const ChiaroCommand[]) { { "bracketleft", widen, .amount = -1 },
                                        { "bracketright", widen, .amount = 1 },
                                        { 0 } },
};
