#include "modes/paint/fit.h"

#include "color/image.h"
#include "geometry/flatten.h"
#include "modes/paint/outline-fit.h"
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
add_point (ChiaroPaintGeometry *geometry, ChiaroPoint p)
{
  g_array_append_val (geometry->points, p);
}

static void
place_gradient (ChiaroPaintGeometry *geometry, const Frame *frame, double share)
{
  double radius = 0;

  if (geometry->kind == CHIARO_PAINT_LINEAR)
    {
      add_point (geometry, chiaro_point_step (frame->center, frame->way, frame->low));
      add_point (geometry, chiaro_point_step (frame->center, frame->way,
                                              frame->low + share * (frame->high - frame->low)));
      return;
    }

  for (int i = 0; i < frame->outline->n_points; i++)
    radius = MAX (radius, share * chiaro_point_distance (frame->outline->points[i], frame->center));

  add_point (geometry, frame->center);
  add_point (geometry, frame->center);
  geometry->radii[geometry->kind == CHIARO_PAINT_CIRCLES] = radius;
  if (geometry->kind == CHIARO_PAINT_CIRCLES)
    {
      CHIARO_PAINT_POINT (geometry, 0) =
          chiaro_point_step (frame->center, (ChiaroPoint) { radius, radius }, HIGHLIGHT_OFFSET);
      geometry->radii[0] = HIGHLIGHT_RADIUS * radius;
    }
}

/* A picture that is tiled keeps its own size. */
static void
place_texture (ChiaroPaintGeometry *geometry,
               ChiaroBox            box,
               const ChiaroImage   *picture,
               double               share)
{
  ChiaroPoint size = { share * (box.x1 - box.x0), share * (box.y1 - box.y0) };

  if (picture && share < 1)
    size = (ChiaroPoint) { picture->width, picture->height };

  add_point (geometry, (ChiaroPoint) { box.x0, box.y0 });
  add_point (geometry, (ChiaroPoint) { box.x0 + size.x, box.y0 });
  add_point (geometry, (ChiaroPoint) { box.x0, box.y0 + size.y });
}

static void
place_mesh (ChiaroPaintGeometry *geometry, ChiaroBox box)
{
  static const int corners[6][2] = { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 0 }, { 0, 1 }, { 1, 1 } };
  gboolean         is_loose = geometry->kind == CHIARO_PAINT_TRIANGLES;
  int              steps = chiaro_paint_has_grid (geometry->kind) ? 3 : 1;
  int              rows = steps * geometry->rows, columns = steps * geometry->columns;

  for (int y = 0; y < rows + ! is_loose; y++)
    for (int x = 0; x < columns + ! is_loose; x++)
      for (int k = 0; k < (is_loose ? 6 : 1); k++)
        add_point (geometry,
                   (ChiaroPoint) { box.x0 + (box.x1 - box.x0) * (x + corners[k][0]) / columns,
                                   box.y0 + (box.y1 - box.y0) * (y + corners[k][1]) / rows });
}

ChiaroPoint
chiaro_paint_geometry_locate_tint (const ChiaroPaintGeometry *geometry, int tint)
{
  int in_block = MAX (chiaro_paint_geometry_count_tints (geometry), 1);
  int row = tint % in_block / (geometry->columns + 1),
      column = tint % in_block % (geometry->columns + 1);
  const ChiaroPoint *p = &CHIARO_PAINT_POINT (geometry, 0);

  if (geometry->kind == CHIARO_PAINT_TEXTURE)
    return chiaro_point_step (chiaro_point_mix (p[0], p[1], (double) column / geometry->columns),
                              chiaro_point_sub (p[2], p[0]), (double) row / geometry->rows);
  if (! chiaro_paint_has_grid (geometry->kind))
    return p[tint];

  return p[tint / in_block * chiaro_paint_geometry_count_points (geometry) +
           3 * row * (3 * geometry->columns + 1) + 3 * column];
}

/* The gradient runs through the vertices at the frame's angle. */
static void
place_tints (ChiaroPaintGeometry *geometry, int n, Frame frame)
{
  frame.low = INFINITY;
  frame.high = -INFINITY;
  g_array_set_size (geometry->tints, n);
  for (int i = 0; i < n; i++)
    {
      double along = measure_along (&frame, chiaro_paint_geometry_locate_tint (geometry, i));

      CHIARO_PAINT_TINT (geometry, i) = (ChiaroPaintTint) { .position = along };
      frame.low = MIN (frame.low, along);
      frame.high = MAX (frame.high, along);
    }

  for (int i = 0; i < n; i++)
    CHIARO_PAINT_TINT (geometry, i).position =
        (CHIARO_PAINT_TINT (geometry, i).position - frame.low) /
        MAX (frame.high - frame.low, DBL_MIN);
}

static void
take_anchors (ChiaroPaintGeometry *geometry, const ChiaroObject *object, const Frame *frame)
{
  geometry->transform = CHIARO_IDENTITY;
  CHIARO_FOR_ANCHORS (at, object)
    add_point (geometry, at.anchor->point);
  place_tints (geometry, (int) geometry->points->len, *frame);

  CHIARO_FOR_ANCHORS (at, object)
    {
      const ChiaroColor *color = chiaro_cursor_get_color (&at);
      const ChiaroPoint *uv = chiaro_cursor_get_value (&at, CHIARO_VALUE_UV);

      if (color)
        CHIARO_PAINT_TINT (geometry, at.number) =
            (ChiaroPaintTint) { .has_color = TRUE, .color = *color };
      else if (uv)
        CHIARO_PAINT_TINT (geometry, at.number) =
            (ChiaroPaintTint) { .position = CLAMP (uv->x, -CHIARO_MAX_TINT_POSITION,
                                                   CHIARO_MAX_TINT_POSITION) };
    }
}

static void
fill (ChiaroPaintGeometry *geometry, const ChiaroObject *object)
{
  gboolean wants_tints =
      geometry->tints->len == 0 && chiaro_paint_geometry_count_tints (geometry) > 0;
  double share = object->settings.paint.spread == CHIARO_SPREAD_PAD ? 1 : 1.0 / N_REPEATS;
  Frame  frame;

  if (geometry->kind == CHIARO_PAINT_RADIAL && geometry->points->len == 1)
    add_point (geometry, CHIARO_PAINT_POINT (geometry, 0));
  if (geometry->points->len > 0 && ! wants_tints)
    return;

  frame = make_frame (object);
  if (geometry->kind == CHIARO_PAINT_PATHS)
    take_anchors (geometry, object, &frame);
  else if (chiaro_paint_is_gradient (geometry->kind))
    place_gradient (geometry, &frame, share);
  else if (geometry->points->len == 0 && geometry->kind == CHIARO_PAINT_TEXTURE)
    place_texture (geometry, frame.box, chiaro_object_get_paint_picture (object), share);
  else if (geometry->points->len == 0 &&
           ! (object->settings.paint.fit_outline && chiaro_paint_has_grid (geometry->kind) &&
              chiaro_paint_geometry_fit_outline (geometry, object->shapes)))
    place_mesh (geometry, frame.box);
  if (wants_tints)
    place_tints (geometry,
                 chiaro_paint_geometry_count_tints (geometry) *
                     chiaro_paint_geometry_count_blocks (geometry),
                 frame);
  chiaro_rings_free (frame.outline);
}

/* For the object's settings, with as much of its geometry as can be kept. */
static ChiaroPaintGeometry *
refit (const ChiaroObject *object)
{
  const ChiaroPaintSettings      *settings = &object->settings.paint;
  g_autoptr (ChiaroPaintGeometry) geometry =
      chiaro_paint_geometry_copy (chiaro_object_get_geometry (object));
  gboolean is_automatic = geometry->points->len == 0 && geometry->tints->len == 0;

  if (chiaro_paint_geometry_suits (geometry, settings))
    {
      if (is_automatic && geometry->kind == CHIARO_PAINT_TRIANGLES)
        {
          geometry->rows = CLAMP (settings->rows, 1, CHIARO_MAX_PAINT_ROWS);
          geometry->columns = CLAMP (settings->columns, 1, CHIARO_MAX_PAINT_ROWS);
        }
      return g_steal_pointer (&geometry);
    }

  if (! chiaro_object_has_own_geometry (object))
    return chiaro_paint_geometry_new (settings);

  fill (geometry, object);
  return chiaro_paint_geometry_resample (geometry, object);
}

ChiaroPaintGeometry *
chiaro_object_complete_geometry (const ChiaroObject *object)
{
  ChiaroPaintGeometry *geometry = refit (object);

  fill (geometry, object);
  return geometry;
}

void
chiaro_object_take_complete_geometry (ChiaroObject *object, ChiaroPaintGeometry *geometry)
{
  if (geometry->kind != CHIARO_PAINT_PATHS)
    {
      chiaro_object_take_geometry (object, geometry);
      return;
    }

  chiaro_object_tint_anchors (object, geometry->tints);
  chiaro_paint_geometry_free (geometry);
}

gboolean
chiaro_object_has_own_geometry (const ChiaroObject *object)
{
  const ChiaroPaintGeometry *geometry = chiaro_object_get_geometry (object);

  return (geometry->points->len > 0 || geometry->tints->len > 0) &&
         (chiaro_paint_geometry_suits (geometry, &object->settings.paint) ||
          chiaro_paint_geometry_can_resample (geometry, object->settings.paint.kind));
}

void
chiaro_object_refit_geometry (ChiaroObject *object)
{
  chiaro_object_take_geometry (object, refit (object));
}

ChiaroImage *
chiaro_object_get_paint_picture (const ChiaroObject *object)
{
  const char *name = chiaro_object_get_paint_texture (object);

  return name ? g_hash_table_lookup (object->textures, name) : NULL;
}
