/* Editing a paint. */
#pragma once

#include "edit/editing.h"

extern const ChiaroEditClass chiaro_paint_edit_class;
