/* The lengths that a contour's settings leave automatic. */
#pragma once

#include "scene/scene.h"

typedef struct
{
  double width; /* px; 0 if it depends on the depth of the roofs */
  double reach; /* px outward; 0 for none */
  double depth; /* px: about the farthest from the outline that a contour must be round */
} ChiaroExtent;

ChiaroExtent chiaro_contour_measure (const ChiaroScene *scene);

/* The automatic width of an inward gradient in a piece that is `depth` deep. */
double chiaro_contour_fit_width (const ChiaroContourSettings *settings, double depth);
