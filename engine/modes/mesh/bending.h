/* The energy that the solve minimizes, as a sparse matrix with a row for each free control. */
#pragma once

#include "modes/mesh/net.h"

/* Four entries of a row. */
typedef struct
{
  guint32 offsets[4]; /* of their columns among the values, in bytes */
  float   weights[4]; /* divided by the row's diagonal */
} ChiaroQuartet;

typedef struct
{
  int   first, count; /* of its quartets, which leave out the diagonal */
  float diagonal;
} ChiaroRow;

typedef struct
{
  int            n_rows, n_columns;
  ChiaroRow     *rows;
  ChiaroQuartet *quartets;
  int n_blocks; /* equal runs of rows, for threads; the number depends only on the size */
} ChiaroBending;

ChiaroBending      *
chiaro_bending_new (const ChiaroNet *net, const ChiaroTriangulation *mesh, int n_threads);
void chiaro_bending_free (ChiaroBending *bending);

static inline int
chiaro_bending_block_start (const ChiaroBending *bending, int block)
{
  return (int) ((gint64) bending->n_rows * block / bending->n_blocks);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroBending, chiaro_bending_free)
