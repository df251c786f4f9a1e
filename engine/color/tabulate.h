/* Makes color tables. */
#pragma once

#include "color/fish.h"
#include "color/table.h"

/* The positions of a table's first and last entries. With no steps, it repeats the table before. */
typedef struct
{
  double from, to;
  int    n_steps;
} ChiaroTableRange;

/* Any thread may call it. */
typedef ChiaroLanes (*ChiaroEntryFunc) (int table, double position, gconstpointer data);

/* A table for each range, in one block for g_free(). `fish` converts the entries, or is NULL. */
ChiaroColorTable *chiaro_color_tables_new (const ChiaroTableRange *ranges,
                                           int                     n_ranges,
                                           ChiaroEntryFunc         get_entry,
                                           gconstpointer           data,
                                           const ChiaroFish       *fish,
                                           int                     n_threads);
