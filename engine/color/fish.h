/* Conversions between pixel formats, as babl's fishes are. */
#pragma once

#include "base/base.h"

typedef struct ChiaroFish ChiaroFish;

/* It lasts for ever, and any thread may use it. */
const ChiaroFish *chiaro_fish (const Babl *from, const Babl *to);

/* `from` and `to` must not overlap. */
void chiaro_fish_process (const ChiaroFish *fish, gconstpointer from, gpointer to, gsize n);

/* Converts `n` pixels of four floats in place. A NULL fish leaves them alone. */
void chiaro_fish_process_in_place (const ChiaroFish *fish, float *rgba, int n);
