/* Smooths values that are unevenly spaced round a loop, by solving x - width² x'' = given. The
 * kernel falls off exponentially; used twice, it is a smooth bell. */
#pragma once

#include "base/base.h"

typedef struct ChiaroLoopFilter ChiaroLoopFilter;

/* For at least three values. Gap i lies between value i and the next, and is above 0. A value with
 * a width of 0 keeps what it is given. Free it with g_free(). */
ChiaroLoopFilter *chiaro_loop_filter_new (const double *gaps, const double *widths, int n);

/* In place. Each value is `n_channels` doubles. */
void chiaro_loop_filter_apply (const ChiaroLoopFilter *filter, double *values, int n_channels);
