/* A gradient as a table: colors at evenly spaced positions, between which a look-up interpolates.
 * color/tabulate.h makes them. Each shader says what its entries are, which is mostly a ramp's mean
 * over one pixel. */
#pragma once

#include "base/lanes.h"

/* A position t lies at the place `origin` + `density` t among the entries. */
typedef struct
{
  const ChiaroLanes *colors; /* up to `last`, and then that one again */
  float              last, origin, density;
} ChiaroColorTable;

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
