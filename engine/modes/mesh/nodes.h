/* Adding nodes and lines inside a diffusion mesh's shapes. What is added is marked, and the picture
 * changes as little as it can.
 */
#pragma once

#include "scene/cursor.h"

/* In px: how far apart the anchors of one node may be. */
double chiaro_mesh_get_node_reach (const ChiaroObject *object);

/* Adds a lone anchor to a shape. */
void
chiaro_mesh_add_inner_node (ChiaroObject *object, guint shape, ChiaroPoint p, ChiaroColor color);

/* Moves each end of a line, unless it is on a stroke, to the nearest one that the line or its
 * extension crosses on that side of its middle. FALSE if there is none. */
gboolean chiaro_mesh_fit_split (const ChiaroObject *object, guint shape, ChiaroPoint ends[2]);

/* Adds an open stroke to a shape, between two such ends. */
void chiaro_mesh_split (ChiaroObject *object, guint shape, const ChiaroPoint ends[2]);
