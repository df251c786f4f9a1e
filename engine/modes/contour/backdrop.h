/* How a contour lies on the pixels that it was traced from, as in the live filter. */
#pragma once

#include "raster/compositor.h"
#include "scene/mode.h"

/* The paint of the mixers that lay a contour on a backdrop, and what they prepare. */
typedef struct
{
  ChiaroPorterDuff   rule;
  int                full; /* the backdrop's greatest alpha, of 255 */
  const ChiaroSheet *sheet;
  gconstpointer      tables;  /* as the sheet's shader has prepared them */
  float              edge[4]; /* the color of pixels that the tracing left out */
} ChiaroPlacement;

/* Mixes a row of the contour into the backdrop's. */
void chiaro_placement_mix (gconstpointer         placement,
                           const ChiaroFieldRow *contour,
                           ChiaroStrip          *backdrop);

/* The object with the settings that the contour itself is drawn by. It owns nothing. */
ChiaroObject chiaro_contour_for_backdrop (const ChiaroObject *object);

/* Takes over `contour`, which has one sheet. */
ChiaroSurface *chiaro_contour_place (const ChiaroObject *object,
                                     ChiaroSurface      *contour,
                                     int                 full,
                                     const ChiaroMixer  *mixer);

/* For the mode's class. */
ChiaroSurface *
chiaro_contour_solve_on_backdrop (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);
int chiaro_contour_measure_margin (const ChiaroObject *object, int width, int height);
