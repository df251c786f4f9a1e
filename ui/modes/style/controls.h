/* Controls made from the tables of a style and of its effects. Lengths show in the image's pixels.
 */
#pragma once

#include "ui/panels/form.h"

/* Those of the chosen effect, whatever its kind. */
void chiaro_controls_add_effect (const ChiaroForm *form);

/* For one of the style's own parameters, and for its main color. */
void chiaro_controls_add_own (const ChiaroForm *form, const char *name);
void chiaro_controls_add_main_color (const ChiaroForm *form);
