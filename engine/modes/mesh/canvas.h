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

/* Makes its picture, as nearly as can be, a weighted sum of the anchors' R'G'B'. */
static inline void
chiaro_mesh_make_plain (ChiaroSettings *settings)
{
  settings->blend_space = CHIARO_BLEND_PERCEPTUAL;
  settings->mesh.grain = 0;
}

static inline void
chiaro_mesh_make_plate (ChiaroSettings *settings)
{
  settings->mesh.surface = CHIARO_MESH_PLATE;
}

static inline gboolean
chiaro_mesh_fills_canvas (const ChiaroSettings *settings)
{
  return settings->mesh.domain == CHIARO_DOMAIN_CANVAS;
}

static inline gboolean
chiaro_mesh_wraps (const ChiaroSettings *settings)
{
  return settings->mesh.wrap && chiaro_mesh_fills_canvas (settings);
}

static inline gboolean
chiaro_mesh_is_plain_membrane (const ChiaroSettings *settings)
{
  return settings->mesh.surface == CHIARO_MESH_MEMBRANE && ! chiaro_mesh_wraps (settings) &&
         settings->blend_space == CHIARO_BLEND_PERCEPTUAL;
}
