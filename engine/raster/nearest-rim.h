/* Carries the colors of sheets on beyond their outlines. */
#pragma once

#include "raster/device-sheet.h"

typedef struct ChiaroRimIndex ChiaroRimIndex;

/* The sheets must outlive it. */
ChiaroRimIndex *chiaro_rim_index_new (const ChiaroDeviceSheet *sheets, guint n_sheets);
void            chiaro_rim_index_free (ChiaroRimIndex *index);

/* Shades as at the point of a rim that is nearest to `p`, in device space, and returns how far that
 * is. With none within `reach`, the color is transparent. `hint` starts as 0 and is kept from one
 * pixel to the next; it changes only the time taken. */
double chiaro_rim_index_shade (const ChiaroRimIndex *index,
                               ChiaroPoint           p,
                               double                reach,
                               int                  *hint,
                               float                *rgba);
