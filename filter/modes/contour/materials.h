/* `material` is a string, which GIMP's dialog would show as a line to type in. Its twin is a list.
 */
#pragma once

#include "binding/config.h"

#define CHIARO_MATERIAL_TWIN "shown-material"

/* The twin's choices, and the one that stands for a material, which may be NULL. */
const ChiaroOption *chiaro_filter_list_materials (void);
const char         *chiaro_filter_name_material (const char *material);

/* Keeps the two, and the output, in step once the property of that name has changed. */
void chiaro_filter_follow_material (GObject *operation, const char *name);
