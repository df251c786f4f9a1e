/* The paint mode's arguments. */
#pragma once

#include "plugin/procedures/layer-arguments.h"

void chiaro_paint_declare (const ChiaroTarget *target);

/* Moves the points, colors and transform from the arguments to new work, where they can be edited.
 */
gboolean chiaro_paint_start_work (GimpProcedureConfig *config, ChiaroObject *work, GError **error);

/* Applies the others to a scene that has its settings. */
gboolean chiaro_paint_apply_arguments (GimpProcedureConfig *config,
                                       GimpImage           *image,
                                       ChiaroImageCache    *cache,
                                       ChiaroObject        *scene,
                                       GError             **error);
