/* Editing shading curves. */
#pragma once

#include "edit/editing.h"

extern const ChiaroEditClass chiaro_shading_edit_class;
