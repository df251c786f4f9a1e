/* Large arrays that live briefly. Free them with g_free(). */
#pragma once

#include "base/base.h"

/* Like g_malloc_n(), but asks for huge pages where the system has them. Measured: page faults and
 * address translation otherwise take a third of the time of a large solve. */
gpointer chiaro_bulk_alloc (gsize n_items, gsize item_size, gboolean zeroed) G_GNUC_MALLOC;

#define CHIARO_BULK(type, n_items)  ((type *) chiaro_bulk_alloc (n_items, sizeof (type), FALSE))
#define CHIARO_BULK0(type, n_items) ((type *) chiaro_bulk_alloc (n_items, sizeof (type), TRUE))
