/* A gradient as a table: colors at evenly spaced positions, between which a look-up interpolates.
 * Each shader says what its entries are, which is mostly a ramp's mean over one pixel. */
#pragma once

#include "base/lanes.h"
#include "color/fish.h"

/* A position t lies at the place `origin` + `density` t among the entries. */
typedef struct
{
  const ChiaroLanes *colors; /* up to `last`, and then that one again */
  float              last, origin, density;
} ChiaroColorTable;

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

/* `place` is from 0 to `last`. */
static inline ChiaroLanes
chiaro_color_table_at (const ChiaroColorTable *table, float place)
{
  const ChiaroLanes *entry = table->colors + (int) place;

  return entry[0] + (entry[1] - entry[0]) * (place - (float) (int) place);
}

/* Beyond its range, the end colors go on. color/kernels.h has the same for rows of pixels. */
static inline ChiaroLanes
chiaro_color_table_look_up (const ChiaroColorTable *table, float position)
{
  float place = table->origin + table->density * position;

  place = place > 0 ? place : 0;
  return chiaro_color_table_at (table, place < table->last ? place : table->last);
}
