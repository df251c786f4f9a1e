/* Draws one row of all the sheets. Each worker has a stack of its own. */
#pragma once

#include "raster/scanline.h"

typedef struct ChiaroStack ChiaroStack;

ChiaroStack *chiaro_stack_new (const ChiaroDeviceSheet *sheets, guint n_sheets, int x, int width);
void         chiaro_stack_free (ChiaroStack *stack);

/* Gets ready to draw the rows of `band`. */
void chiaro_stack_select (ChiaroStack *stack, ChiaroRows band);

/* The result lasts until the next call. */
ChiaroStrip chiaro_stack_draw (ChiaroStack *stack, int y);

/* Makes chiaro_stack_draw() also note how much of each pixel the outlines cover. Returns where. */
const float *chiaro_stack_track_coverage (ChiaroStack *stack);

/* As chiaro_stack_draw(), for the sheets of a field. */
ChiaroFieldRow chiaro_stack_sum (ChiaroStack *stack, int y);
