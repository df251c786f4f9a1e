/* Fits a paint to its shapes, wherever the scene leaves that open. */
#pragma once

#include "scene/scene.h"

/* The scene's rig, for its present settings, with nothing left automatic. With the kind "paths" its
 * points and tints are those of the anchors, and its transform is the identity. The scene's own rig
 * must pass chiaro_rig_check(). */
ChiaroRig *chiaro_scene_complete_rig (const ChiaroScene *scene);

/* Takes over a complete rig, so that nothing is automatic any more. */
void chiaro_scene_take_complete_rig (ChiaroScene *scene, ChiaroRig *rig);

/* Whether any points or tints of the scene's rig count under its present settings. */
gboolean chiaro_scene_has_own_rig (const ChiaroScene *scene);

/* After the kind, rows or columns were changed: resamples a mesh, and drops any other rig. */
void chiaro_scene_refit_rig (ChiaroScene *scene);

/* The picture of a texture, or NULL. */
ChiaroImage *chiaro_scene_get_paint_picture (const ChiaroScene *scene);

/* The box of the shapes' outlines; the canvas if they have none. */
ChiaroBox chiaro_scene_measure_shapes (const ChiaroScene *scene);

/* In paint space. The rig has its points. */
ChiaroPoint chiaro_rig_locate_tint (const ChiaroRig *rig, int tint);
