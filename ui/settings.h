/* The arguments that are plain settings of a scene. */
#pragma once

#include "ui/modes.h"

void chiaro_settings_from_config (ChiaroSettings *settings, GimpProcedureConfig *config);

/* Leaves the arguments of other modes alone. */
void chiaro_settings_to_config (const ChiaroSettings *settings, GimpProcedureConfig *config);

ChiaroColor chiaro_color_from_gegl (GeglColor *color);
GeglColor  *chiaro_color_to_gegl (ChiaroColor color);

/* The user's color management. It lasts as long as the plug-in. */
GimpColorConfig *chiaro_get_color_config (void);

/* GEGL does not declare this. */
typedef GeglColor ChiaroGeglColor;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroGeglColor, g_object_unref)
