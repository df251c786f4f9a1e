#include "modes/paint/fit.h"

#include "color/image.h"
#include "geometry/flatten.h"
#include "modes/paint/resample.h"
#include "scene/cursor.h"

/* How many times a gradient that is not padded runs across the shapes. Chosen. */
#define N_REPEATS 4

/* The first of two circles, in radii of the second. Chosen: it looks like a ball's highlight. */
#define HIGHLIGHT_OFFSET (-0.35)
#define HIGHLIGHT_RADIUS 0.1

typedef struct
{
  ChiaroRings *outline;
  ChiaroBox    box;
  ChiaroPoint  center;
  ChiaroPoint  way;       /* of the angle */
  double       low, high; /* how far the outline reaches that way, from the center */
} Frame;

static ChiaroRings *
trace_shapes (const ChiaroObject *object)
{
  ChiaroRings *all = chiaro_rings_new ();
  ChiaroBox    box;

  for (guint s = 0; s < object->shapes->len && all->n_points < CHIARO_MAX_POINTS; s++)
    {
      const ChiaroShape      *shape = object->shapes->pdata[s];
      g_autoptr (ChiaroRings) rings = chiaro_shape_flatten (
          shape, (ChiaroFlatness) { CHIARO_OUTLINE_TOLERANCE, G_PI }, CHIARO_MAX_POINTS);

      for (int i = 0; shape->has_clip && i < rings->n_points; i++)
        rings->points[i] =
            (ChiaroPoint) { CLAMP (rings->points[i].x, shape->clip.x0, shape->clip.x1),
                            CLAMP (rings->points[i].y, shape->clip.y0, shape->clip.y1) };
      chiaro_rings_append (all, rings);
    }

  box = chiaro_rings_bounds (all);
  if (box.x0 < box.x1 && box.y0 < box.y1)
    return all;

  all->n_points = all->n_rings = 0;
  for (int i = 0; i < 4; i++)
    chiaro_rings_add_point (all, (ChiaroPoint) { i == 1 || i == 2 ? object->settings.width : 0,
                                                 i < 2 ? 0 : object->settings.height });
  chiaro_rings_close (all);

  return all;
}

ChiaroBox
chiaro_object_measure_shapes (const ChiaroObject *object)
{
  g_autoptr (ChiaroRings) outline = trace_shapes (object);

  return chiaro_rings_bounds (outline);
}

static double
measure_along (const Frame *frame, ChiaroPoint p)
{
  return chiaro_point_dot (chiaro_point_sub (p, frame->center), frame->way);
}

static Frame
make_frame (const ChiaroObject *object)
{
  double angle = object->settings.paint.angle * G_PI / 180;
  Frame  frame = { .outline = trace_shapes (object),
                   .way = { cos (angle), -sin (angle) },
                   .low = INFINITY,
                   .high = -INFINITY };

  frame.box = chiaro_rings_bounds (frame.outline);
  frame.center = chiaro_box_center (frame.box);
  for (int i = 0; i < frame.outline->n_points; i++)
    {
      frame.low = MIN (frame.low, measure_along (&frame, frame.outline->points[i]));
      frame.high = MAX (frame.high, measure_along (&frame, frame.outline->points[i]));
    }

  return frame;
}

static void
add_point (ChiaroRig *rig, ChiaroPoint p)
{
  g_array_append_val (rig->points, p);
}

static void
place_gradient (ChiaroRig *rig, const Frame *frame, double share)
{
  double radius = 0;

  if (rig->kind == CHIARO_PAINT_LINEAR)
    {
      add_point (rig, chiaro_point_step (frame->center, frame->way, frame->low));
      add_point (rig, chiaro_point_step (frame->center, frame->way,
                                         frame->low + share * (frame->high - frame->low)));
      return;
    }

  for (int i = 0; i < frame->outline->n_points; i++)
    radius = MAX (radius, share * chiaro_point_distance (frame->outline->points[i], frame->center));

  add_point (rig, frame->center);
  add_point (rig, frame->center);
  rig->radii[rig->kind == CHIARO_PAINT_CIRCLES] = radius;
  if (rig->kind == CHIARO_PAINT_CIRCLES)
    {
      CHIARO_RIG_POINT (rig, 0) =
          chiaro_point_step (frame->center, (ChiaroPoint) { radius, radius }, HIGHLIGHT_OFFSET);
      rig->radii[0] = HIGHLIGHT_RADIUS * radius;
    }
}

/* A picture that is tiled keeps its own size. */
static void
place_texture (ChiaroRig *rig, ChiaroBox box, const ChiaroImage *picture, double share)
{
  ChiaroPoint size = { share * (box.x1 - box.x0), share * (box.y1 - box.y0) };

  if (picture && share < 1)
    size = (ChiaroPoint) { picture->width, picture->height };

  add_point (rig, (ChiaroPoint) { box.x0, box.y0 });
  add_point (rig, (ChiaroPoint) { box.x0 + size.x, box.y0 });
  add_point (rig, (ChiaroPoint) { box.x0, box.y0 + size.y });
}

static void
place_mesh (ChiaroRig *rig, ChiaroBox box)
{
  static const int corners[6][2] = { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 0 }, { 0, 1 }, { 1, 1 } };
  gboolean         is_loose = rig->kind == CHIARO_PAINT_TRIANGLES;
  int              steps = chiaro_paint_has_grid (rig->kind) ? 3 : 1;
  int              rows = steps * rig->rows, columns = steps * rig->columns;

  for (int y = 0; y < rows + ! is_loose; y++)
    for (int x = 0; x < columns + ! is_loose; x++)
      for (int k = 0; k < (is_loose ? 6 : 1); k++)
        add_point (rig, (ChiaroPoint) { box.x0 + (box.x1 - box.x0) * (x + corners[k][0]) / columns,
                                        box.y0 + (box.y1 - box.y0) * (y + corners[k][1]) / rows });
}

static void
place_points (ChiaroRig *rig, const ChiaroObject *object, const Frame *frame)
{
  ChiaroBox box = frame->box;
  double    share = object->settings.paint.spread == CHIARO_SPREAD_PAD ? 1 : 1.0 / N_REPEATS;

  if (chiaro_paint_is_gradient (rig->kind))
    place_gradient (rig, frame, share);
  else if (rig->kind == CHIARO_PAINT_TEXTURE)
    place_texture (rig, box, chiaro_object_get_paint_picture (object), share);
  else
    place_mesh (rig, box);
}

ChiaroPoint
chiaro_rig_locate_tint (const ChiaroRig *rig, int tint)
{
  int in_block = MAX (chiaro_rig_count_tints (rig), 1);
  int row = tint % in_block / (rig->columns + 1), column = tint % in_block % (rig->columns + 1);
  const ChiaroPoint *p = &CHIARO_RIG_POINT (rig, 0);

  if (rig->kind == CHIARO_PAINT_TEXTURE)
    return chiaro_point_step (chiaro_point_mix (p[0], p[1], (double) column / rig->columns),
                              chiaro_point_sub (p[2], p[0]), (double) row / rig->rows);
  if (! chiaro_paint_has_grid (rig->kind))
    return p[tint];

  return p[tint / in_block * chiaro_rig_count_points (rig) + 3 * row * (3 * rig->columns + 1) +
           3 * column];
}

/* The gradient runs through the vertices at the frame's angle. */
static void
place_tints (ChiaroRig *rig, int n, Frame frame)
{
  frame.low = INFINITY;
  frame.high = -INFINITY;
  g_array_set_size (rig->tints, n);
  for (int i = 0; i < n; i++)
    {
      double along = measure_along (&frame, chiaro_rig_locate_tint (rig, i));

      CHIARO_RIG_TINT (rig, i) = (ChiaroRigTint) { .position = along };
      frame.low = MIN (frame.low, along);
      frame.high = MAX (frame.high, along);
    }

  for (int i = 0; i < n; i++)
    CHIARO_RIG_TINT (rig, i).position =
        (CHIARO_RIG_TINT (rig, i).position - frame.low) / MAX (frame.high - frame.low, DBL_MIN);
}

static void
take_anchors (ChiaroRig *rig, const ChiaroObject *object, const Frame *frame)
{
  rig->transform = CHIARO_IDENTITY;
  CHIARO_FOR_ANCHORS (at, object)
    add_point (rig, at.anchor->point);
  place_tints (rig, (int) rig->points->len, *frame);

  CHIARO_FOR_ANCHORS (at, object)
    if (at.node->has_color || at.node->has_uv)
      CHIARO_RIG_TINT (rig, at.number) =
          (ChiaroRigTint) { at.node->has_color, at.node->color,
                            CLAMP (at.node->uv.x, -CHIARO_MAX_TINT_POSITION,
                                   CHIARO_MAX_TINT_POSITION) };
}

static void
fill (ChiaroRig *rig, const ChiaroObject *object)
{
  gboolean wants_tints = rig->tints->len == 0 && chiaro_rig_count_tints (rig) > 0;
  Frame    frame;

  if (rig->kind == CHIARO_PAINT_RADIAL && rig->points->len == 1)
    add_point (rig, CHIARO_RIG_POINT (rig, 0));
  if (rig->points->len > 0 && ! wants_tints)
    return;

  frame = make_frame (object);
  if (rig->kind == CHIARO_PAINT_PATHS)
    take_anchors (rig, object, &frame);
  else if (rig->points->len == 0)
    place_points (rig, object, &frame);
  if (wants_tints)
    place_tints (rig, chiaro_rig_count_tints (rig) * chiaro_rig_count_blocks (rig), frame);
  chiaro_rings_free (frame.outline);
}

/* For the object's settings, with as much of its rig as can be kept. */
static ChiaroRig *
refit (const ChiaroObject *object)
{
  const ChiaroPaintSettings *settings = &object->settings.paint;
  g_autoptr (ChiaroRig)      rig = chiaro_rig_copy (chiaro_object_get_rig (object));
  gboolean                   is_automatic = rig->points->len == 0 && rig->tints->len == 0;

  if (chiaro_rig_suits (rig, settings))
    {
      if (is_automatic && rig->kind == CHIARO_PAINT_TRIANGLES)
        {
          rig->rows = CLAMP (settings->rows, 1, CHIARO_MAX_PAINT_ROWS);
          rig->columns = CLAMP (settings->columns, 1, CHIARO_MAX_PAINT_ROWS);
        }
      return g_steal_pointer (&rig);
    }

  if (! chiaro_object_has_own_rig (object))
    return chiaro_rig_new (settings);

  fill (rig, object);
  return chiaro_rig_resample (rig, object);
}

ChiaroRig *
chiaro_object_complete_rig (const ChiaroObject *object)
{
  ChiaroRig *rig = refit (object);

  fill (rig, object);
  return rig;
}

void
chiaro_object_take_complete_rig (ChiaroObject *object, ChiaroRig *rig)
{
  if (rig->kind != CHIARO_PAINT_PATHS)
    {
      chiaro_object_take_rig (object, rig);
      return;
    }

  chiaro_object_tint_anchors (object, rig->tints);
  chiaro_rig_free (rig);
}

gboolean
chiaro_object_has_own_rig (const ChiaroObject *object)
{
  const ChiaroRig *rig = chiaro_object_get_rig (object);

  return (rig->points->len > 0 || rig->tints->len > 0) &&
         (chiaro_rig_suits (rig, &object->settings.paint) ||
          chiaro_rig_can_resample (rig, object->settings.paint.kind));
}

void
chiaro_object_refit_rig (ChiaroObject *object)
{
  chiaro_object_take_rig (object, refit (object));
}

ChiaroImage *
chiaro_object_get_paint_picture (const ChiaroObject *object)
{
  const char *name = chiaro_object_get_paint_texture (object);

  return name ? g_hash_table_lookup (object->textures, name) : NULL;
}
