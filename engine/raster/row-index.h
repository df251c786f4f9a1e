/* Finds the items that touch a band of rows. Items come in blocks that are skipped whole, which
 * works because solvers list neighbors together. */
#pragma once

#include "base/base.h"

/* Rows `first` up to, but not including, `end`. */
typedef struct
{
  int first, end;
} ChiaroRows;

typedef struct
{
  ChiaroRows *items;
  ChiaroRows *blocks;
  int         n_items;
} ChiaroRowIndex;

/* Every item starts with no rows. */
void chiaro_row_index_init (ChiaroRowIndex *index, int n_items);
void chiaro_row_index_clear (ChiaroRowIndex *index);
void chiaro_row_index_set (ChiaroRowIndex *index, int item, ChiaroRows rows);

/* Replaces the ints in `found` by the items that touch `band`, in order. */
void chiaro_row_index_select (const ChiaroRowIndex *index, ChiaroRows band, GArray *found);

static inline gboolean
chiaro_rows_contain (ChiaroRows rows, int y)
{
  return y >= rows.first && y < rows.end;
}

static inline ChiaroRows
chiaro_rows_touched (double a, double b)
{
  return (ChiaroRows) { (int) floor (MIN (a, b)), (int) ceil (MAX (a, b)) };
}

/* The first row or column whose center is at or beyond `coordinate`. */
static inline int
chiaro_first_center (double coordinate)
{
  double shifted = coordinate - 0.5;
  int    whole = (int) shifted;

  return whole + (whole < shifted);
}
