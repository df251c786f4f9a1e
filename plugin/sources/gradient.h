#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* The gradient as it looks with the present foreground and background colors. */
ChiaroRamp *chiaro_gradient_read (GimpGradient *gradient, GError **error);
