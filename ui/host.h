/* All that the dialog knows of the image. The plug-in provides it, and it is used only on the main
 * thread. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

typedef struct
{
  int         width, height;
  const Babl *format; /* of the layer that will be made */

  /* The scene that the present settings give. `focus` is set to a box round its shapes. */
  ChiaroScene *(*make_scene) (gpointer data, ChiaroBox *focus, GError **error);

  /* Part of the image as it looks now, in sRGB, at about `scale`. NULL if it cannot be had. */
  cairo_surface_t *(*get_backdrop) (gpointer data, ChiaroRect area, double scale);

  /* The names of the image's layers, top first. */
  GStrv (*list_layers) (gpointer data);

  gpointer data;
} ChiaroHost;
