/* The procedures' arguments. Scripts may pass them by position, so new ones go last. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* The "fill-rule" that stands beside those of ChiaroFillRule. */
#define CHIARO_FILL_AUTO 100

void chiaro_arguments_add_contour (GimpProcedure *procedure);

/* Copies the arguments that are plain settings of a scene. */
void chiaro_arguments_get_settings (GimpProcedureConfig *config, ChiaroSettings *settings);
