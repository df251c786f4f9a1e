/* Poisson's equation on a domain, with quadratic elements: Δu − k² u = −4 f, and u = 0 on the
 * outline. */
#pragma once

#include "fem/domain.h"
#include "fem/sparse.h"

/* Its nodes are the domain's points, and then the middles of its edges. */
typedef struct
{
  const ChiaroDomain *domain;
  double              screening; /* k² */
  int                 n_nodes;
  int (*nodes)[6]; /* of each triangle: its corners, and then its sides */
  ChiaroPoint *places;
  int         *rows; /* of each node, or -1 on the outline */

  ChiaroSparse *matrix;
  int           n_rows;
  double       *unit_load;
} ChiaroPoisson;

/* NULL once canceled. The domain must outlast it. */
ChiaroPoisson      *
chiaro_poisson_new (const ChiaroDomain *domain, double screening, GCancellable *cancellable);
void chiaro_poisson_free (ChiaroPoisson *poisson);

/* The value of u at each node. `load` is that of f, or NULL for 1. */
double *chiaro_poisson_solve (const ChiaroPoisson *poisson, const double *load);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroPoisson, chiaro_poisson_free)
