/* A picture, or a function that is given by samples, under a transform. */
#pragma once

#include "modes/paint/gradients.h"

/* `geometry` is complete. Without a `picture`, its tints are the samples. Of `spec`, a picture uses
 * only the spread, the ends and the blend space. The sheet has no outline yet. */
ChiaroSheet *chiaro_surface_add_texture (ChiaroSurface             *surface,
                                         ChiaroBox                  box,
                                         const ChiaroPaintGeometry *geometry,
                                         ChiaroImage               *picture,
                                         const ChiaroGradientSpec  *spec,
                                         GError                   **error);
