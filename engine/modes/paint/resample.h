/* Gives a mesh other rows and columns, or another kind, keeping its form and its colors. */
#pragma once

#include "modes/paint/rig.h"

gboolean chiaro_rig_can_resample (const ChiaroRig *rig, ChiaroPaintKind kind);

/* From a complete rig, to one for the object's settings. */
ChiaroRig *chiaro_rig_resample (const ChiaroRig *rig, const ChiaroObject *object);
