/* Finding and measuring the edges of a mask. */
#pragma once

#include "trace/loop.h"

/* At least one ChiaroLoop, measured from the mask's top left corner. Specks are left out. */
GPtrArray *
chiaro_mask_find_loops (const ChiaroMask *mask, GCancellable *cancellable, GError **error);
