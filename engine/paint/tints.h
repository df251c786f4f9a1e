/* The colors of a paint's vertices. */
#pragma once

#include "paint/table.h"
#include "scene/scene.h"

/* It borrows the scene's gradient. */
ChiaroDye chiaro_scene_get_dye (const ChiaroScene *scene);

/* Whether any ChiaroRigTint has a color. If none has, the gradient is applied at each pixel. */
gboolean chiaro_tints_have_color (const GArray *tints);

/* Each one's own color, or the gradient's at its position. */
ChiaroColor *chiaro_tints_get_colors (const GArray *tints, const ChiaroDye *dye);
