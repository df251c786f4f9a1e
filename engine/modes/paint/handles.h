/* The points by which an editor moves a paint. Geometries here are complete. */
#pragma once

#include "modes/paint/geometry.h"

typedef enum
{
  CHIARO_HANDLE_HIDDEN,
  CHIARO_HANDLE_POINT,  /* a vertex, or where a gradient starts or ends */
  CHIARO_HANDLE_CENTER, /* of the outer circle */
  CHIARO_HANDLE_SIZE,   /* on a circle */
  CHIARO_HANDLE_CONTROL /* bends a patch, and moves with its `parent` */
} ChiaroHandleRole;

typedef struct
{
  ChiaroHandleRole role;
  ChiaroPoint      point;        /* in scene space */
  int              parent, tint; /* numbers, or -1 */
} ChiaroHandle;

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

#define CHIARO_HANDLE(handles, i) g_array_index (handles, ChiaroHandle, i)
