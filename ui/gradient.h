#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* The gradient as it looks with the present foreground and background colors. */
ChiaroRamp *chiaro_gradient_read (GimpGradient *gradient, GError **error);

/* Adds one to GIMP's gradients. If `name` is taken, GIMP appends a number. */
gboolean chiaro_gradient_write (const ChiaroRamp *ramp, const char *name, GError **error);
