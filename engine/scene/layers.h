/* How a scene's objects lie on each other: its groups and clips. */
#pragma once

#include "raster/surface.h"
#include "scene/scene.h"

/* Checks the list and its limits, but not the objects' settings. */
gboolean chiaro_scene_check (const ChiaroScene *scene, GError **error);

/* For a scene that has passed: whether each object is drawn, or clips one that is. */
gboolean *chiaro_scene_find_needed (const ChiaroScene *scene);

/* As chiaro_surface_lay_atop(), for the surfaces of the objects of these numbers. */
typedef ChiaroSurface *(*ChiaroAtopFunc) (int object, int base, gpointer data);

/* A surface of layers, from a surface or NULL for each object. NULL if nothing shows. */
ChiaroSurface *chiaro_scene_stack (const ChiaroScene    *scene,
                                   ChiaroSurface *const *surfaces,
                                   ChiaroAtopFunc        lay_atop,
                                   gpointer              data);
