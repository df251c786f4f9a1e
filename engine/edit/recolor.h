#pragma once

#include "edit/editing.h"

/* Changes all that gives an object its colors: its nodes, or else its gradient and its settings. */
void chiaro_object_recolor (ChiaroObject *object, ChiaroColor color, ChiaroColorParts parts);

/* Given one color, a gradient becomes lighter and darker tones of that. */
void
chiaro_object_recolor_gradient (ChiaroObject *object, ChiaroColor color, ChiaroColorParts parts);
