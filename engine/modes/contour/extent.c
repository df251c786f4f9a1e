#include "modes/contour/extent.h"

#include "geometry/flatten.h"
#include "modes/contour/letter-size.h"

/* Of the shapes' size. Chosen: about half of a bold letter's stem. */
#define OUTWARD_SHARE 0.1

/* In px. Chosen, for a dot that has no size. */
#define LEAST_OUTWARD_WIDTH 2

/* How often a gradient repeats, where a length is automatic. Chosen. */
#define REPEATS 4

/* Points for a stroke's box. Chosen: more than the flatness below gives any real stroke. */
#define MAX_BOX_POINTS 1000000

/* In px. Chosen: it bounds the pixels that merging a filter makes. */
#define MAX_MARGIN 4096

/* In px: how far a restored corner can lie beyond the backdrop. Chosen. */
#define CORNER_SLACK 2

/* Chosen: no letter is this many times as wide as it is tall, or as tall as it is wide. */
#define WIDE_WORD 2
#define TALL_WORD 4

/* Returns the stroke's size, and raises `depth` to the most that it can have. */
static double
measure_stroke (const ChiaroShape *shape, guint number, double *depth)
{
  const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, number);
  g_autoptr (GArray)  points = chiaro_stroke_flatten (
      stroke, (ChiaroFlatness) { CHIARO_FACET_TOLERANCE, G_PI }, MAX_BOX_POINTS, NULL);
  int         n = (int) points->len;
  ChiaroRings ring = {
    .points = (ChiaroPoint *) points->data, .ends = &n, .n_points = n, .n_rings = 1
  };
  ChiaroBox box = chiaro_rings_bounds (&ring);
  double    width, height;

  if (shape->has_clip)
    box = chiaro_box_intersect (box, shape->clip);

  width = box.x1 - box.x0;
  height = box.y1 - box.y0;
  if (MIN (width, height) < 0)
    return 0;

  *depth = MAX (*depth, MIN (width, height) / 2);
  return stroke->closed && (width > WIDE_WORD * height || height > TALL_WORD * width)
             ? MIN (chiaro_rings_letter_size (&ring), chiaro_box_letter_size (box))
             : chiaro_box_letter_size (box);
}

static double
width_scale (const ChiaroContourSettings *settings)
{
  return settings->width_scale > 0 ? settings->width_scale : 1;
}

double
chiaro_contour_fit_width (const ChiaroContourSettings *settings, double depth)
{
  return depth * width_scale (settings) / (settings->spread == CHIARO_SPREAD_PAD ? 1 : REPEATS);
}

double
chiaro_contour_base_width (double size)
{
  return MAX (OUTWARD_SHARE * size, LEAST_OUTWARD_WIDTH);
}

double
chiaro_contour_outward_width (const ChiaroContourSettings *settings, double size)
{
  return chiaro_contour_base_width (size) * width_scale (settings);
}

static double
count_widths (const ChiaroContourSettings *settings)
{
  return settings->spread == CHIARO_SPREAD_PAD ? 1 + MAX (settings->offset, 0) : REPEATS;
}

double
chiaro_contour_reach_scale (const ChiaroContourSettings *settings)
{
  return width_scale (settings) * count_widths (settings);
}

ChiaroExtent
chiaro_contour_measure (const ChiaroObject *object)
{
  const ChiaroContourSettings *settings = &object->settings.contour;
  ChiaroExtent                 extent = { .width = settings->width };
  double                       size = 0;

  if (settings->side == CHIARO_CONTOUR_INSIDE && settings->join != CHIARO_JOIN_ROUND)
    return extent;

  for (guint i = 0; i < object->shapes->len; i++)
    for (guint s = 0; s < ((ChiaroShape *) object->shapes->pdata[i])->strokes->len; s++)
      {
        double own = measure_stroke (object->shapes->pdata[i], s, &extent.depth);

        size = MAX (size, own);
      }

  if (settings->side == CHIARO_CONTOUR_INSIDE)
    return extent;

  if (extent.width == 0)
    extent.width = chiaro_contour_outward_width (settings, size);
  extent.reach = settings->reach > 0 ? settings->reach : extent.width * count_widths (settings);
  extent.depth =
      settings->side == CHIARO_CONTOUR_BOTH ? MAX (extent.depth, extent.reach) : extent.reach;

  return extent;
}

ChiaroExtent
chiaro_contour_measure_box (const ChiaroObject *object, double width, double height)
{
  g_autoptr (ChiaroObject) framed = chiaro_object_copy (object);

  chiaro_object_add_shape (framed,
                           chiaro_shape_new_box ((ChiaroBox) { 0, 0, MIN (width, CHIARO_MAX_CANVAS),
                                                               MIN (height, CHIARO_MAX_CANVAS) }));

  return chiaro_contour_measure (framed);
}

int
chiaro_contour_measure_margin (const ChiaroObject *object, int width, int height)
{
  const ChiaroContourSettings *settings = &object->settings.contour;
  double                       reach, spike = 1;

  if (settings->side == CHIARO_CONTOUR_INSIDE)
    return 0;

  reach =
      chiaro_contour_measure_box (object, width + 2.0 * CORNER_SLACK, height + 2.0 * CORNER_SLACK)
          .reach;
  if (settings->join != CHIARO_JOIN_ROUND)
    spike = settings->miter_limit > 0 ? hypot (MAX (settings->miter_limit, 1), 1) : MAX_MARGIN;
  spike += MAX (fabs (settings->skew_x), fabs (settings->skew_y));

  return (int) MIN (ceil (reach * spike) + CORNER_SLACK, MAX_MARGIN);
}
