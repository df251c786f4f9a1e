/* The list of a style's effects, top first, with the buttons that add, copy, move and delete them.
 */
#pragma once

#include "ui/panels/form.h"

void chiaro_effect_list_add (const ChiaroForm *form);
