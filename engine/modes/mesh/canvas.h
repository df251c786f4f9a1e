/* A mesh's drawing, in whichever domain. */
#pragma once

#include "drawing/drawing.h"

/* As chiaro_drawing_new(), with the weld and the domain of the object's settings. */
ChiaroDrawing *chiaro_mesh_new_drawing (const ChiaroObject  *object,
                                        double               detail,
                                        const ChiaroMonitor *monitor,
                                        GError             **error);

/* A scene of one empty membrane that welds nothing. */
ChiaroScene *chiaro_scene_new_membrane (int width, int height, ChiaroMeshDomain domain);

static inline gboolean
chiaro_mesh_wraps (const ChiaroSettings *settings)
{
  return settings->mesh.wrap && settings->mesh.domain == CHIARO_DOMAIN_CANVAS;
}
