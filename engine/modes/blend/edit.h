/* Editing a blend. */
#pragma once

#include "edit/editing.h"

extern const ChiaroEditClass chiaro_blend_edit_class;
