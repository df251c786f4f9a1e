/* The alpha of the pixels that a shape was traced from. A result that fills the shape takes this
 * in place of the outline's own coverage, and so fits its source pixel for pixel. */
#pragma once

#include "geometry/matrix.h"
#include "geometry/shape.h"

/* Rows that are added at a time. */
#define CHIARO_MATTE_BAND 64

typedef struct ChiaroMatteTiles ChiaroMatteTiles;

/* Copies share their tiles, which never change once a shape has them. */
struct ChiaroMatte
{
  ChiaroMatteTiles *tiles;
  int               serial;       /* tells the tiles from all others */
  ChiaroMatrix      transform;    /* from its pixels, counted from 0, to scene space */
  ChiaroBox         box;          /* round its pixels that are not clear */
  gboolean          of_selection; /* and not of a layer, whose own pixels have this alpha already */
  double            moments[3];   /* of the outline that was traced */
};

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

/* Takes over `matte`, which may be NULL, as that of the shape's present outline. */
void chiaro_shape_take_matte (ChiaroShape *shape, ChiaroMatte *matte);

/* NULL if the shape has none, or has been given another outline since. */
const ChiaroMatte *chiaro_shape_get_matte (const ChiaroShape *shape);

/* For a shape whose outline undergoes `matrix`. Drops a matte that is not soft and would have to
 * be resampled: the outline then gives the sharper edge. */
void chiaro_shape_transform_matte (ChiaroShape *shape, ChiaroMatrix matrix);

/* How many of a GPtrArray of shapes have one. */
guint chiaro_shapes_count_mattes (const GPtrArray *shapes);

/* How many of those came from layers, and not from a selection. */
guint chiaro_shapes_count_layer_mattes (const GPtrArray *shapes);

/* Round what is not clear in those, in scene space. */
ChiaroBox chiaro_shapes_bound_mattes (const GPtrArray *shapes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroMatte, chiaro_matte_free)
