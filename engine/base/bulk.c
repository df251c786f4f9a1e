#include "base/bulk.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

/* In bytes: a multiple of every size of ordinary page, and the usual size of a huge one. */
#define ALIGNMENT ((gsize) 1 << 16)
#define HUGE_PAGE ((gsize) 1 << 21)

gpointer
chiaro_bulk_alloc (gsize n_items, gsize item_size, gboolean zeroed)
{
  char *block = zeroed ? g_malloc0_n (n_items, item_size) : g_malloc_n (n_items, item_size);

#ifdef MADV_HUGEPAGE
  gsize skip = -(guintptr) block % ALIGNMENT;

  if (n_items * item_size >= HUGE_PAGE)
    madvise (block + skip, (n_items * item_size - skip) / ALIGNMENT * ALIGNMENT, MADV_HUGEPAGE);
#endif

  return block;
}
