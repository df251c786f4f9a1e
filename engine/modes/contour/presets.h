#pragma once

#include "chiaro-edit.h"

/* The first is "none". */
const ChiaroOption *chiaro_contour_list_presets (void);

/* Whichever mode the object has. */
gboolean chiaro_contour_apply_preset (ChiaroObject *object, const char *name, GError **error);
