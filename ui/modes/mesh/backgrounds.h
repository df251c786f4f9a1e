#pragma once

#include "ui/panels/form.h"

/* Adds the built-in backgrounds, and the buttons that scatter and shuffle points. */
void chiaro_backgrounds_add (const ChiaroForm *form);

/* Adds the seed, which shuffles the points as the user changes it. */
void chiaro_backgrounds_add_seed (const ChiaroForm *form);
