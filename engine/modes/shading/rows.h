/* The points between the foot and the tip of each column. */
#pragma once

#include "modes/shading/columns.h"

#define CHIARO_N_ROWS 8

/* For each row, its fraction of the extent. */
extern const float chiaro_row_fractions[CHIARO_N_ROWS];

typedef struct
{
  ChiaroPoint points[CHIARO_N_ROWS];
  gboolean    is_straight; /* they lie on the column's line, at their fractions */
} ChiaroRib;

/* One for each column. Of the two triangles that a diagonal from a rib to the next row of the next
 * rib makes, none is turned over. */
ChiaroRib *chiaro_ribs_new (const GArray *columns);
