/* The alpha of the pixels that a shape was traced from. A result that fills the shape takes this
 * in place of the outline's own coverage, and so fits its source pixel for pixel. */
#pragma once

#include "geometry/matrix.h"

/* Rows that are added at a time. */
#define CHIARO_MATTE_BAND 64

typedef struct ChiaroMatteTiles ChiaroMatteTiles;

/* Copies share their tiles, which never change once a shape has them. */
typedef struct
{
  ChiaroMatteTiles *tiles;
  int               serial;       /* tells the tiles from all others */
  ChiaroMatrix      transform;    /* from its pixels, counted from 0, to scene space */
  ChiaroBox         box;          /* round its pixels that are not clear */
  gboolean          of_selection; /* and not of a layer, whose own pixels have this alpha already */
  double            moments[3];   /* of the outline that was traced */
  int               size;         /* of its longer side, in pixels */
} ChiaroMatte;

/* Clear, until its rows are added. `rect` is in scene space. */
ChiaroMatte *chiaro_matte_new (ChiaroRect rect, gboolean of_selection);
ChiaroMatte *chiaro_matte_copy (const ChiaroMatte *matte);
void         chiaro_matte_free (ChiaroMatte *matte);

/* Sets CHIARO_MATTE_BAND rows from `y` on, or those that are left. Values run from 0 to 1. */
void chiaro_matte_add_band (ChiaroMatte *matte, int y, const float *alpha);

/* Pixels beyond it are clear. */
float chiaro_matte_get (const ChiaroMatte *matte, int x, int y);

/* Whether it holds more than an outline can: feathered edges, or translucent parts. */
gboolean chiaro_matte_is_soft (const ChiaroMatte *matte);

/* Whether `matrix` takes whole pixels to whole pixels. */
gboolean chiaro_matrix_keeps_pixels (ChiaroMatrix matrix);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroMatte, chiaro_matte_free)
