/* How a contour lies on other pixels: a filter's backdrop, or a picture that it feathers or lights.
 */
#pragma once

#include "raster/compositor.h"
#include "scene/object.h"

/* The paint of the mixers that lay a contour on a backdrop, and what they prepare. */
typedef struct
{
  ChiaroPorterDuff   rule;
  gboolean           gives_light; /* in place of that, the contour is light for the other pixels */
  int                full;        /* the backdrop's greatest alpha, of 255; 0 for a picture */
  const ChiaroSheet *sheet;
  gconstpointer      tables;  /* as the sheet's shader has prepared them */
  float              edge[4]; /* the color of pixels that the tracing left out */
} ChiaroPlacement;

/* A mixer's functions. */
gpointer chiaro_placement_prepare (gconstpointer paint, const ChiaroShaderContext *context);
void     chiaro_placement_mix (gconstpointer         placement,
                               const ChiaroFieldRow *contour,
                               ChiaroStrip          *backdrop);

/* Whether it would put light on the pixels of a base layer or a backdrop, if it had them. */
gboolean chiaro_contour_lights_layer (const ChiaroObject *object);

/* The object with the settings that the contour itself is drawn by. It owns nothing. */
ChiaroObject chiaro_contour_for_backdrop (const ChiaroObject *object);

/* A surface without sheets, whose field is `contour`. Takes that over. */
ChiaroSurface *chiaro_contour_place (const ChiaroObject *object, ChiaroSurface *contour, int full);
