/* The peaks and pits of one set of a net's values that hold no given value. */
#pragma once

#include "modes/mesh/net.h"

typedef struct ChiaroPeaks ChiaroPeaks;

ChiaroPeaks *chiaro_peaks_new (ChiaroNet *net, const ChiaroPlan *plan, int set);
void         chiaro_peaks_free (ChiaroPeaks *peaks);

/* `cells` has a flag for each cell that has changed since the last call, or at first for all. Those
 * with a peak above `tolerance` are leveled, and their ranges narrowed so that they stay level.
 * Clears the other flags, and returns whether any is left. */
gboolean chiaro_peaks_level (ChiaroPeaks *peaks, guint8 *cells, float tolerance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroPeaks, chiaro_peaks_free)
