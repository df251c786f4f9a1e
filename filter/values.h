/* From the filter's properties to a scene, and back. `object` is either the operation, or libgimp's
 * stand-in for it. */
#pragma once

#include "binding/config.h"

/* The filter is the contour mode's. */
#define CHIARO_FILTER_NAME "chiaro:contour"
#define CHIARO_FILTER_MODE CHIARO_MODE_CONTOUR

/* A scene of one object with no shapes. Fails if the ramp or the profile's curve is malformed. */
ChiaroScene *chiaro_values_read (GObject *object, GError **error);

/* Sets the properties so that they give the settings and gradient of `look`. */
void chiaro_values_write (GObject *object, const ChiaroObject *look);
