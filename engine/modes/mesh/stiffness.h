/* The stiffness matrix of the plate's bending energy: sparse, with a row for each free control. */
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
} ChiaroStiffness;

ChiaroStiffness      *
chiaro_stiffness_new (const ChiaroNet *net, const ChiaroTriangulation *mesh, int n_threads);
void chiaro_stiffness_free (ChiaroStiffness *stiffness);

static inline int
chiaro_stiffness_block_start (const ChiaroStiffness *stiffness, int block)
{
  return (int) ((gint64) stiffness->n_rows * block / stiffness->n_blocks);
}

static inline int
chiaro_stiffness_find_block (const ChiaroStiffness *stiffness, int row)
{
  return (int) ((((gint64) row + 1) * stiffness->n_blocks - 1) / stiffness->n_rows);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroStiffness, chiaro_stiffness_free)
