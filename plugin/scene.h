/* Scenes that are given whole. The album learns where their pictures are to be found. */
#pragma once

#include "plugin/album.h"

ChiaroScene *chiaro_scene_from_file (GFile *file, ChiaroAlbum *album, GError **error);

/* The one that the arguments of plug-in-chiaro-scene give, and a name for its layer. */
ChiaroScene *chiaro_scene_from_arguments (GimpProcedureConfig *config,
                                          ChiaroAlbum         *album,
                                          char               **name,
                                          GError             **error);
