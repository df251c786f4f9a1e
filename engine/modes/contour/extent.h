/* The lengths that a contour's settings leave automatic. */
#pragma once

#include "scene/object.h"

typedef struct
{
  double width; /* px; 0 if it depends on the depth of the roofs */
  double reach; /* px outward; 0 for none */
  double depth; /* px: about the farthest from the outline that a contour must be round */
} ChiaroExtent;

/* Whether each cluster of letters has an outward width of its own. The extent is then an estimate.
 */
static inline gboolean
chiaro_contour_fits_letters (const ChiaroContourSettings *settings)
{
  return settings->fit == CHIARO_FIT_LETTERS && settings->width == 0 &&
         settings->side != CHIARO_CONTOUR_INSIDE;
}

ChiaroExtent chiaro_contour_measure (const ChiaroObject *object);

/* With a box for its shape. No shape within the box has a greater automatic width. */
ChiaroExtent chiaro_contour_measure_box (const ChiaroObject *object, double width, double height);

/* The automatic width of an inward gradient in a piece that is `depth` deep. */
double chiaro_contour_fit_width (const ChiaroContourSettings *settings, double depth);

/* The automatic width of an outward gradient round shapes of this size. */
double chiaro_contour_outward_width (const ChiaroContourSettings *settings, double size);

/* The same before `width-scale`, in px. */
double chiaro_contour_base_width (double size);

/* An automatic reach, in base widths. */
double chiaro_contour_reach_scale (const ChiaroContourSettings *settings);

/* As chiaro_scene_measure_margin(). */
int chiaro_contour_measure_margin (const ChiaroObject *object, int width, int height);
