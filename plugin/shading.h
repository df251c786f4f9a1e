/* The picture that shading curves shade. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* Kept so that the preview need not read it again. */
typedef struct
{
  ChiaroImage  *image;
  int           x, y;
  GimpDrawable *examined; /* the one that `is_blank` is about, or NULL */
  gboolean      is_blank;
} ChiaroBasePicture;

void chiaro_base_picture_clear (ChiaroBasePicture *picture);

/* Gives the scene a copy of `layers`, of which there is at least one, top first. */
gboolean chiaro_shading_add_base (ChiaroScene       *scene,
                                  const GPtrArray   *layers,
                                  ChiaroBasePicture *picture,
                                  GError           **error);
