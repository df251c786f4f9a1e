/* Applies a surface's matting to the rows that a renderer draws. */
#pragma once

#include "raster/matting.h"
#include "raster/nearest-rim.h"

/* Lays a matte over the `alpha` of one row in device space. */
void chiaro_matte_lay_row (const ChiaroMatte *matte,
                           ChiaroMatrix       transform,
                           ChiaroRect         row,
                           float             *alpha);

/* A matting in device space. Each index is NULL unless it is needed. */
typedef struct
{
  const ChiaroMatting *matting;
  ChiaroMatrix         transform;
  ChiaroDeviceSheet    others;
  ChiaroRimIndex      *rims, *field_rims;
} ChiaroDeviceMatting;

/* `sheets` has those of the surface, and then those of its field. */
ChiaroDeviceMatting *chiaro_device_matting_new (const ChiaroSurface     *surface,
                                                const ChiaroDeviceSheet *sheets,
                                                const ChiaroMatrix      *transform);
void                 chiaro_device_matting_free (ChiaroDeviceMatting *device);

/* Each worker has its own. */
typedef struct ChiaroMatteRow ChiaroMatteRow;

ChiaroMatteRow *chiaro_matte_row_new (const ChiaroDeviceMatting *device, int x, int width);
void            chiaro_matte_row_free (ChiaroMatteRow *row);
void            chiaro_matte_row_select (ChiaroMatteRow *row, ChiaroRows band);

/* Comes before the field is mixed in. `coverage` is that of the colors, as chiaro_stack_draw()
 * gives it. `field` is looked at only if the matting extends it. */
void chiaro_matte_row_begin (ChiaroMatteRow *row,
                             int             y,
                             ChiaroStrip    *colors,
                             const float    *coverage,
                             ChiaroFieldRow *field);

/* Comes after it. */
void chiaro_matte_row_end (const ChiaroMatteRow *row, ChiaroStrip *colors);
