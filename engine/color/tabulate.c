#include "color/tabulate.h"

#include "base/parallel.h"

/* Entries in one item of work. */
#define STRETCH 2048

typedef struct
{
  const ChiaroTableRange *ranges;
  const ChiaroColorTable *tables;
  int                     n_tables;
  ChiaroEntryFunc         get_entry;
  gconstpointer           data;
  const ChiaroFish       *fish;
} Filling;

static void
fill_stretch (int number, int worker, gpointer data)
{
  const Filling *self = data;
  ChiaroLanes   *start = (ChiaroLanes *) self->tables[0].colors + (gsize) STRETCH * number;
  int            n = 0;

  for (int i = 0; i < self->n_tables; i++)
    {
      ChiaroTableRange range = self->ranges[i];
      int              first = (int) (start - self->tables[i].colors);

      for (int k = MAX (first, 0);
           range.n_steps > 0 && k < MIN (first + STRETCH, range.n_steps + 2); k++)
        start[n++] = self->get_entry (
            i,
            k < range.n_steps ? range.from + (range.to - range.from) * k / range.n_steps : range.to,
            self->data);
    }
  chiaro_fish_process_in_place (self->fish, (float *) start, n);
}

ChiaroColorTable *
chiaro_color_tables_new (const ChiaroTableRange *ranges,
                         int                     n_ranges,
                         ChiaroEntryFunc         get_entry,
                         gconstpointer           data,
                         const ChiaroFish       *fish,
                         int                     n_threads)
{
  gsize head = n_ranges * sizeof (ChiaroColorTable) / sizeof (ChiaroLanes) + 1, n_entries = 0;
  ChiaroLanes      *entries;
  ChiaroColorTable *tables;

  for (int i = 0; i < n_ranges; i++)
    n_entries += ranges[i].n_steps > 0 ? ranges[i].n_steps + 2 : 0;
  tables = g_malloc_n (head + n_entries, sizeof (ChiaroLanes));
  entries = (ChiaroLanes *) tables + head;

  for (int i = 0; i < n_ranges; i++)
    if (ranges[i].n_steps > 0)
      {
        double density = ranges[i].n_steps / (ranges[i].to - ranges[i].from);

        tables[i] = (ChiaroColorTable) { entries, (float) ranges[i].n_steps,
                                         (float) (-ranges[i].from * density), (float) density };
        entries += ranges[i].n_steps + 2;
      }
    else
      {
        tables[i] = tables[i - 1];
      }
  chiaro_parallel_for ((int) ((n_entries + STRETCH - 1) / STRETCH), n_threads, fill_stretch,
                       &(Filling) { ranges, tables, n_ranges, get_entry, data, fish }, NULL, NULL);

  return tables;
}
