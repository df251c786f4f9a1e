/* Editing a diffusion mesh. */
#pragma once

#include "edit/editing.h"

extern const ChiaroEditClass chiaro_mesh_edit_class;
