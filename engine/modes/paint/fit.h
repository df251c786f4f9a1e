/* Fits a paint to its shapes, wherever the object leaves that open. */
#pragma once

#include "modes/paint/rig.h"

/* The object's rig, for its present settings, with nothing left automatic. With the kind "paths"
 * its points and tints are those of the anchors, and its transform is the identity. The object's
 * own rig must pass chiaro_rig_check(). */
ChiaroRig *chiaro_object_complete_rig (const ChiaroObject *object);

/* Takes over a complete rig, so that nothing is automatic any more. */
void chiaro_object_take_complete_rig (ChiaroObject *object, ChiaroRig *rig);

/* Whether any points or tints of the object's rig count under its present settings. */
gboolean chiaro_object_has_own_rig (const ChiaroObject *object);

/* After the kind, rows or columns were changed: resamples a mesh, and drops any other rig. */
void chiaro_object_refit_rig (ChiaroObject *object);

/* The picture of a texture, or NULL. */
ChiaroImage *chiaro_object_get_paint_picture (const ChiaroObject *object);

/* The box of the shapes' outlines; the canvas if they have none. */
ChiaroBox chiaro_object_measure_shapes (const ChiaroObject *object);

/* In paint space. The rig has its points. */
ChiaroPoint chiaro_rig_locate_tint (const ChiaroRig *rig, int tint);
