/* The procedures' arguments. Scripts may pass them by position, so new ones go last. */
#pragma once

#include "ui/modes.h"

/* The "fill-rule" that stands beside those of ChiaroFillRule. */
#define CHIARO_FILL_AUTO 100

/* The "blend-space" that leaves a scene's own. */
#define CHIARO_BLEND_AS_IN_SCENE 100

void chiaro_arguments_add_mode (GimpProcedure *procedure, ChiaroMode mode);
void chiaro_arguments_add_scene (GimpProcedure *procedure);

/* A new reference, or NULL if none was given. */
GFile *chiaro_arguments_get_file (GimpProcedureConfig *config, const char *name);
