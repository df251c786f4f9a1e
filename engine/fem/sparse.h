/* The equations of a mesh of quadratic triangles, whose matrix is symmetric and positive definite,
 * solved directly. */
#pragma once

#include "base/base.h"

typedef struct ChiaroSparse ChiaroSparse;

ChiaroSparse *chiaro_sparse_new (int n_rows, int n_elements);
void          chiaro_sparse_free (ChiaroSparse *sparse);

/* Adds an element's matrix, of which only the lower triangle is read. Its last three rows are those
 * of its sides, which it shares with at most one other element each. A negative row is left out.
 * Elements that share any row must be joined by a chain of such sides. */
void chiaro_sparse_add (ChiaroSparse *sparse, const int rows[6], const double matrix[6][6]);

/* Once, after all has been added. Fails only when canceled. */
gboolean chiaro_sparse_factor (ChiaroSparse *sparse, GCancellable *cancellable);

/* Replaces a right-hand side by its solution. */
void chiaro_sparse_solve (const ChiaroSparse *sparse, double *values);

/* The same for the channels of a color at once. */
#define CHIARO_SPARSE_WIDTH 4
void chiaro_sparse_solve_wide (const ChiaroSparse *sparse, double (*values)[CHIARO_SPARSE_WIDTH]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSparse, chiaro_sparse_free)
