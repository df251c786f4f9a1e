#pragma once

#include "patch/tints.h"

/* Gives each patch of the grid, row by row, its bicubic polynomial. */
void chiaro_tints_set_bicubic (ChiaroTints *tints, const ChiaroPatchGrid *grid);
