/* Chooses the matcap and the texture that a contour's normals are shown by. */
#pragma once

#include "modes/contour/height-mapping.h"

/* Whether its bevel is drawn by its gradient and one white light alone, with no matcap. */
gboolean chiaro_contour_is_plain (const ChiaroContourSettings *settings, gboolean keeps_colors);

/* Whether its sheet needs places, for a texture. */
gboolean chiaro_contour_is_textured (const ChiaroContourSettings *settings);

/* Gives the mapping its lighting, and returns its shader. With `keeps_colors`, that gives light for
 * a mixer to put on other colors. Fails if a picture cannot be read. */
const ChiaroShader *chiaro_height_mapping_light (ChiaroHeightMapping *mapping,
                                                 const ChiaroObject  *object,
                                                 gboolean             keeps_colors,
                                                 ChiaroSolveJob      *job,
                                                 GError             **error);
