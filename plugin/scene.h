/* The arguments of plug-in-chiaro-scene. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* The scene that they give, with its textures, and a name for its layer. */
ChiaroScene *chiaro_scene_from_arguments (GimpProcedureConfig *config,
                                          GimpImage           *image,
                                          char               **name,
                                          GError             **error);
