/* The contour mode's arguments. */
#pragma once

#include "plugin/procedures/declare.h"

/* Scripts may give arguments by position, so the variations follow those that all modes have. */
void chiaro_contour_declare (const ChiaroTarget *target);
void chiaro_contour_declare_variations (const ChiaroTarget *target);
void chiaro_contour_declare_override (GimpProcedure *procedure);

/* Whether the argument of that name is to win over a preset, whatever its value. */
gboolean chiaro_contour_overrides (GimpProcedureConfig *config, const char *name);

/* The name of the chosen preset, or NULL. */
const char *chiaro_contour_get_preset (GimpProcedureConfig *config);

/* Completes settings that have been read from `config`. In a script's call, arguments that are at
 * their defaults take the preset's values, unless they override it; the dialog has stored those
 * values already. */
gboolean chiaro_contour_apply_arguments (GimpProcedureConfig *config,
                                         gboolean             is_from_user,
                                         ChiaroObject        *scene,
                                         GError             **error);
