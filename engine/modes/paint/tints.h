/* The colors of a paint's vertices. */
#pragma once

#include "modes/paint/geometry.h"
#include "modes/paint/table.h"

/* It borrows the object's gradient. */
ChiaroGradientSpec chiaro_object_get_gradient_spec (const ChiaroObject *object);

/* Whether any ChiaroPaintTint has a color. If none has, the gradient is applied at each pixel. */
gboolean chiaro_tints_have_color (const GArray *tints);

/* Each one's own color, or the gradient's at its position. */
ChiaroColor *chiaro_tints_get_colors (const GArray *tints, const ChiaroGradientSpec *spec);
