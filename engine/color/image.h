/* Reading a ChiaroImage as a texture. */
#pragma once

#include "base/lanes.h"
#include "chiaro-edit.h"

typedef struct ChiaroPyramid ChiaroPyramid;

struct ChiaroImage
{
  int            width, height;
  const Babl    *format;
  guint8        *pixels;
  ChiaroPyramid *pyramids[2];
  const char    *embedded[2]; /* what chiaro_image_embed() has made of it */
  char          *uri;         /* of one that shapes hold: its pixels, as data */

  /* In place of `pixels`. */
  ChiaroFetchFunc fetch;
  gpointer        data;
  GDestroyNotify  free_data;
  ChiaroImage    *proxy;   /* of one that is fetched, or NULL */
  ChiaroImage    *reduced; /* in a proxy, in place of all those */
};

/* The image at every halving of its size, premultiplied, in sRGB that is linear or not. The image
 * owns it. */
const ChiaroPyramid *chiaro_image_get_pyramid (ChiaroImage *image, gboolean linear);

/* In bytes: what that has yet to take. */
double chiaro_image_estimate_pyramid (ChiaroImage *image);

/* The halving, perhaps fractional, for a pixel across which u and v change by these amounts. */
float chiaro_pyramid_choose (const ChiaroPyramid *pyramid, ChiaroLanes across, ChiaroLanes down);

/* The image runs from 0 to 1 each way, and repeats beyond that. */
ChiaroLanes chiaro_pyramid_sample (const ChiaroPyramid *pyramid, float u, float v, float halving);

/* The same, but opposite edges blend, as those of a pattern do. `u` and `v` must be finite. */
ChiaroLanes
chiaro_pyramid_sample_tiled (const ChiaroPyramid *pyramid, float u, float v, float halving);
