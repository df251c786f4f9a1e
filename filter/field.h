/* The fallback for what cannot be traced: the contour's shaders, fed from a distance field. It has
 * round corners and no skew, and a pixel depends only on those within a fixed distance. */
#pragma once

#include "raster/surface.h"
#include "scene/object.h"

/* In px. Chosen: a tile's margin then costs a few milliseconds. */
#define CHIARO_MAX_FIELD_DEPTH 256

/* In px: how far a pixel looks. */
#define CHIARO_FIELD_MARGIN (CHIARO_MAX_FIELD_DEPTH + 4)

typedef struct ChiaroDistanceField ChiaroDistanceField;

/* `depth` stands for that of the shapes, and `outward` is the automatic width outside them. Colors
 * are in `format`. */
ChiaroDistanceField *chiaro_distance_field_new (const ChiaroObject *scene,
                                                double              depth,
                                                double              outward,
                                                const Babl         *format,
                                                GError            **error);
void                 chiaro_distance_field_free (ChiaroDistanceField *field);

/* The distances for `area`, with a border of one pixel. */
float *chiaro_distance_field_measure (const ChiaroDistanceField *field,
                                      const ChiaroMask          *mask,
                                      int                        full,
                                      ChiaroRect                 area);

/* Sets the premultiplied colors and the coverage of row `y` of an area, counted from its top. */
void chiaro_distance_field_shade (const ChiaroDistanceField *field,
                                  const float               *distances,
                                  int                        y,
                                  int                        width,
                                  float                     *rgba,
                                  float                     *coverage);
