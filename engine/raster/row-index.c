#include "raster/row-index.h"

#define BLOCK 64

static const ChiaroRows NO_ROWS = { G_MAXINT, G_MININT };

void
chiaro_row_index_init (ChiaroRowIndex *index, int n_items)
{
  index->items = g_new (ChiaroRows, n_items + 1);
  index->blocks = g_new (ChiaroRows, n_items / BLOCK + 1);
  index->n_items = n_items;
  for (int i = 0; i <= n_items; i++)
    index->items[i] = index->blocks[i / BLOCK] = NO_ROWS;
}

void
chiaro_row_index_clear (ChiaroRowIndex *index)
{
  g_free (index->items);
  g_free (index->blocks);
}

void
chiaro_row_index_set (ChiaroRowIndex *index, int item, ChiaroRows rows)
{
  ChiaroRows *block = &index->blocks[item / BLOCK];

  if (rows.first >= rows.end)
    return;

  index->items[item] = rows;
  *block = (ChiaroRows) { MIN (block->first, rows.first), MAX (block->end, rows.end) };
}

static gboolean
overlap (ChiaroRows a, ChiaroRows b)
{
  return a.first < b.end && b.first < a.end;
}

void
chiaro_row_index_select (const ChiaroRowIndex *index, ChiaroRows band, GArray *found)
{
  g_array_set_size (found, 0);

  for (int start = 0; start < index->n_items; start += BLOCK)
    if (overlap (index->blocks[start / BLOCK], band))
      {
        int   touching[BLOCK];
        guint n = 0;

        for (int i = start; i < MIN (start + BLOCK, index->n_items); i++)
          if (overlap (index->items[i], band))
            touching[n++] = i;
        g_array_append_vals (found, touching, n);
      }
}
