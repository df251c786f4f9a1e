/* The colors that were used last. GIMP keeps them from one session to the next. */
#pragma once

#include "chiaro.h"

#define CHIARO_N_RECENTS 12

/* Newest first. The foreground color leads, and at first there are a few to start from. */
const ChiaroColor *chiaro_recents_get (void);

/* One of them. It keeps its place, so that the same place gives the same color again. */
ChiaroColor chiaro_recents_use (int index);

/* With `replaces`, the newest makes way, since it was only passed on the way to this one. */
void chiaro_recents_add (ChiaroColor color, gboolean replaces);

void chiaro_recents_save (void);
