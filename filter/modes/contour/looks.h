/* The presets, as GIMP's own dialog offers them. Choosing a look writes all its values into the
 * other properties, so each control shows what is in force and can be set to anything. The
 * property `preset` leaves them alone instead, and stands in for those at their defaults. */
#pragma once

#include "filter/values.h"

/* As CHIARO_LOOK numbers them: a preset's number plus 1, or 0 if the scene is no preset's. */
int chiaro_look_find (ChiaroScene *scene);

/* Leaves the blend space and the dither as they are, and everything for look 0. */
void chiaro_look_apply (GObject *operation, int look);

/* The presets that give the setting `name` a value other than its default, or with no name, that
 * meet `condition`. As in "gold, neon", or NULL if there are none. */
char *chiaro_looks_list (const char *name, const char *condition);
