/* The picture that shading curves shade. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* Kept so that the preview need not read it again. */
typedef struct
{
  ChiaroImage *image;
  int          x, y;
} ChiaroBasePicture;

void chiaro_base_picture_clear (ChiaroBasePicture *picture);

/* Gives the scene a copy of `layers`, which are top first, if it wants one. */
gboolean chiaro_shading_add_base (ChiaroScene       *scene,
                                  const GPtrArray   *layers,
                                  ChiaroBasePicture *picture,
                                  GError           **error);
