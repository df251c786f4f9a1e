/* Paints whose place an imported drawing gives. */
#pragma once

#include "scene/object.h"

/* It runs from the first point or circle to the second. */
typedef struct
{
  gboolean     is_round;
  ChiaroPoint  points[2];
  double       radii[2];
  ChiaroSpread spread;
  ChiaroMatrix transform; /* from those to the scene */
} ChiaroGradientPlace;

/* Makes the object a paint with that gradient. FALSE if a number is out of range. */
gboolean
chiaro_object_paint_gradient (ChiaroObject *object, ChiaroRamp *ramp, ChiaroGradientPlace place);

/* Makes the object a paint that shows its shapes' texture in `box`. */
void chiaro_object_paint_texture (ChiaroObject *object, ChiaroBox box);
