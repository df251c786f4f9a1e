#include "contour/extent.h"

#include "geometry/flatten.h"

/* Of the largest stroke's size. Chosen: about half of a bold letter's stem. */
#define OUTWARD_SHARE 0.1

/* In px. Chosen, for a dot that has no size. */
#define LEAST_OUTWARD_WIDTH 2

/* How often a gradient repeats, where a length is automatic. Chosen. */
#define REPEATS 4

/* Points for a stroke's box. Chosen: more than the flatness below gives any real stroke. */
#define MAX_BOX_POINTS 1000000

static ChiaroBox
measure_stroke (const ChiaroShape *shape, guint number)
{
  g_autoptr (GArray) points = chiaro_stroke_flatten (
      &g_array_index (shape->strokes, ChiaroStroke, number),
      (ChiaroFlatness) { CHIARO_FACET_TOLERANCE, G_PI }, MAX_BOX_POINTS, NULL);
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < points->len; i++)
    chiaro_box_add (&box, g_array_index (points, ChiaroPoint, i));

  return shape->has_clip ? chiaro_box_intersect (box, shape->clip) : box;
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

ChiaroExtent
chiaro_contour_measure (const ChiaroScene *scene)
{
  const ChiaroContourSettings *settings = &scene->settings.contour;
  ChiaroExtent                 extent = { .width = settings->width };
  double                       size = 0;

  if (settings->side == CHIARO_CONTOUR_INSIDE && settings->join == CHIARO_JOIN_MITER)
    return extent;

  for (guint i = 0; i < scene->shapes->len; i++)
    for (guint s = 0; s < ((ChiaroShape *) scene->shapes->pdata[i])->strokes->len; s++)
      {
        ChiaroBox box = measure_stroke (scene->shapes->pdata[i], s);
        double    shorter = MIN (box.x1 - box.x0, box.y1 - box.y0);

        if (shorter >= 0)
          size = MAX (size, MAX (shorter, chiaro_box_size (box) / 4));
        extent.depth = MAX (extent.depth, shorter / 2);
      }

  if (settings->side == CHIARO_CONTOUR_INSIDE)
    return extent;

  if (extent.width == 0)
    extent.width = MAX (OUTWARD_SHARE * size, LEAST_OUTWARD_WIDTH) * width_scale (settings);
  extent.reach = settings->reach > 0 ? settings->reach
                 : settings->spread == CHIARO_SPREAD_PAD
                     ? extent.width * (1 + MAX (settings->offset, 0))
                     : extent.width * REPEATS;
  extent.depth =
      settings->side == CHIARO_CONTOUR_BOTH ? MAX (extent.depth, extent.reach) : extent.reach;

  return extent;
}
