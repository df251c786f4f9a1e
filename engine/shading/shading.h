/* The shading curves mode. */
#pragma once

#include "raster/surface.h"
#include "scene/scene.h"

/* Where the strips lie, which heights, profiles and colors do not change. */
typedef struct ChiaroTracing ChiaroTracing;

void chiaro_tracing_free (ChiaroTracing *tracing);

/* Uses `tracing` if it fits the scene, and replaces it if it does not or is NULL. */
ChiaroSurface *chiaro_shading_solve (const ChiaroScene   *scene,
                                     double               detail,
                                     ChiaroTracing      **tracing,
                                     const ChiaroMonitor *monitor,
                                     GError             **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroTracing, chiaro_tracing_free)
