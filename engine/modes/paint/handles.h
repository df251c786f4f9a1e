/* The points by which an editor moves a paint. Geometries here are complete. */
#pragma once

#include "chiaro-edit.h"
#include "modes/paint/geometry.h"

typedef struct
{
  ChiaroHandleRole role;
  ChiaroPoint      point;        /* in scene space */
  int              parent, tint; /* numbers, or -1; a point that has a tint is a node */
} ChiaroPaintHandle;

/* Those of a mesh are numbered as its points are, and those of a texture as its tints. With
 * `has_picture`, a texture shows only its corners. */
GArray *chiaro_paint_geometry_list_handles (const ChiaroPaintGeometry *geometry,
                                            gboolean                   has_picture);

/* `chosen` has a gboolean for each handle. `by` is in scene space. */
void chiaro_paint_geometry_move_handles (ChiaroPaintGeometry *geometry,
                                         const GArray        *chosen,
                                         ChiaroPoint          by);

/* Lays a gradient along a line in the scene: from its start to its end, or along a radius. */
void chiaro_paint_geometry_lay (ChiaroPaintGeometry *geometry, ChiaroPoint from, ChiaroPoint to);

#define CHIARO_PAINT_HANDLE(handles, i) g_array_index (handles, ChiaroPaintHandle, i)
