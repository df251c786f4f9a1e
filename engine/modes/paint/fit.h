/* Fits a paint to its shapes, wherever the object leaves that open. */
#pragma once

#include "modes/paint/geometry.h"

/* The object's geometry, for its present settings, with nothing left automatic. With the kind
 * "paths" its points and tints are those of the anchors, and its transform is the identity. The
 * object's own geometry must pass chiaro_paint_geometry_check(). */
ChiaroPaintGeometry *chiaro_object_complete_geometry (const ChiaroObject *object);

/* Takes over a complete geometry, so that nothing is automatic any more. */
void chiaro_object_take_complete_geometry (ChiaroObject *object, ChiaroPaintGeometry *geometry);

/* Whether any points or tints of the object's geometry count under its present settings. */
gboolean chiaro_object_has_own_geometry (const ChiaroObject *object);

/* After the kind, rows or columns were changed: resamples a mesh, and drops any other geometry. */
void chiaro_object_refit_geometry (ChiaroObject *object);

/* The picture of a texture, or NULL. */
ChiaroImage *chiaro_object_get_paint_picture (const ChiaroObject *object);

/* The box of the shapes' outlines; the canvas if they have none. */
ChiaroBox chiaro_object_measure_shapes (const ChiaroObject *object);

/* In paint space. The geometry has its points. */
ChiaroPoint chiaro_paint_geometry_locate_tint (const ChiaroPaintGeometry *geometry, int tint);
