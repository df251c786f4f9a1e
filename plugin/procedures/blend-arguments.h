/* The blend mode's arguments. */
#pragma once

#include "plugin/procedures/declare.h"

void chiaro_blend_declare (const ChiaroTarget *target);

/* Those that are not plain settings. */
gboolean
chiaro_blend_apply_arguments (GimpProcedureConfig *config, ChiaroObject *scene, GError **error);
