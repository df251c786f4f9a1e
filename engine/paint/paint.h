/* The paint mode: the gradients of SVG, and the shadings of PDF. */
#pragma once

#include "geometry/rings.h"
#include "scene/scene.h"

ChiaroSurface *chiaro_paint_solve (const ChiaroScene   *scene,
                                   double               detail,
                                   const ChiaroMonitor *monitor,
                                   GError             **error);

/* All that the shapes fill, as polygons that do not overlap. */
ChiaroRings *chiaro_paint_fill_shapes (const ChiaroScene *scene,
                                       double             detail,
                                       GCancellable      *cancellable,
                                       GError           **error);
