#pragma once

#include "ui/panels/form.h"

/* Adds a thumbnail for each of the contour's presets, and one for none. */
void chiaro_presets_add (const ChiaroForm *form);
