/* From the filter's properties to a scene, and back. The object is either the operation, or
 * libgimp's stand-in for it, which holds each enum as its nick. */
#pragma once

#include <gegl.h>

#include "scene/object.h"

#define CHIARO_FILTER_NAME "chiaro:contour"

/* The scene setting that a property stands for, and where that is in ChiaroSettings; or NULL. */
const ChiaroParameter *chiaro_values_find_field (const char *property, gsize *offset);

/* A contour scene with no shapes. Fails if the ramp or the profile's curve is malformed. */
ChiaroObject *chiaro_values_read (GObject *object, GError **error);

/* Sets the object so that it gives the scene's settings and gradient. */
void chiaro_values_write (GObject *object, const ChiaroObject *scene);
