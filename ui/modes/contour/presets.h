#pragma once

#include "ui/panels/form.h"

/* Gives the config these settings. The source layer is hidden while there is a material, since it
 * would show through glass, and darken any other's rim. */
void chiaro_presets_apply (ChiaroDocument *document, const ChiaroContourSettings *look);

/* Adds a thumbnail for each of the contour's presets, and one for none. */
void chiaro_presets_add (const ChiaroForm *form);
