/* Scenes that are given whole. The image cache learns where their pictures are to be found. */
#pragma once

#include "plugin/sources/image-cache.h"

ChiaroScene *chiaro_scene_from_file (GFile *file, ChiaroImageCache *cache, GError **error);

/* The one that the arguments of plug-in-chiaro-scene give, and a name for its layer. */
ChiaroScene *chiaro_scene_from_arguments (GimpProcedureConfig *config,
                                          ChiaroImageCache    *cache,
                                          char               **name,
                                          GError             **error);
