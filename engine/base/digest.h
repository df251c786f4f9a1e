#pragma once

#include "base/base.h"

/* Adds an array, and its length, to a checksum. */
static inline void
chiaro_digest (GChecksum *sum, gconstpointer items, gsize n_items, gsize item_size)
{
  g_checksum_update (sum, (const guchar *) &n_items, sizeof n_items);
  if (n_items > 0)
    g_checksum_update (sum, items, (gssize) (n_items * item_size));
}
