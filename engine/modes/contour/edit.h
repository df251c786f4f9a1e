/* Editing a contour gradient. */
#pragma once

#include "edit/editing.h"

extern const ChiaroEditClass chiaro_contour_edit_class;
