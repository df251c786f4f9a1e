/* Ranges of a roof's height, between which the color jumps. */
#pragma once

#include "export/stops.h"

typedef struct
{
  GArray *slopes; /* a ChiaroSlope for each band, in the order of the groups and then upward */
  GArray *firsts; /* an int for each group and one more: where its bands begin */
} ChiaroBands;

/* A group that would have more than `most` bands gets just one. */
ChiaroBands chiaro_bands_find (const ChiaroProbe *probe, int most, GCancellable *cancellable);
void        chiaro_bands_clear (ChiaroBands *bands);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroBands, chiaro_bands_clear)
