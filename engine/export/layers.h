/* From a solved scene to its artwork. */
#pragma once

#include "export/artwork.h"
#include "scene/scene.h"

/* Returns all the ChiaroArtworks that are needed, of which the last is the scene's. What lies off
 * the page is left out, and it is an error if all does. `n_objects` is for the progress: how many
 * may be drawn. */
GPtrArray *chiaro_scene_draw_artworks (const ChiaroScene   *scene,
                                       ChiaroSurface       *surface,
                                       int                  n_objects,
                                       const ChiaroMonitor *monitor,
                                       GError             **error);
