/* A membrane's linear equations, for a change to a net's colors. */
#pragma once

#include "fem/sparse.h"
#include "modes/mesh/net.h"

typedef double ChiaroChannels[CHIARO_SPARSE_WIDTH];

typedef struct
{
  const ChiaroNet *net;
  int             *rows; /* for each control; CHIARO_NONE for one that stays as it is */
  int              n_rows;
  ChiaroSparse    *matrix;
} ChiaroEquations;

/* `takes_part` has a flag for each triangle, or is NULL for all. A free control gets a row unless a
 * triangle that takes no part has it. */
ChiaroEquations chiaro_equations_new (const ChiaroNet *net, const guint8 *takes_part);
void            chiaro_equations_clear (ChiaroEquations *equations);

void chiaro_equations_add (ChiaroEquations *equations, int triangle, const double matrix[6][6]);

/* Adds `factor` times the product of a triangle's matrix and its six values to `sums`, which has an
 * item for each row. */
void chiaro_equations_accumulate (const ChiaroEquations *equations,
                                  int                    triangle,
                                  const double           matrix[6][6],
                                  const ChiaroLanes      values[6],
                                  double                 factor,
                                  ChiaroChannels        *sums);

/* Adds a solution to the colors of the net, which is the equations'. */
void chiaro_equations_apply (const ChiaroEquations *equations,
                             const ChiaroChannels  *changes,
                             ChiaroNet             *net);

/* Over a triangle: the integrals of the products of its controls' slopes; and `factor` times those
 * of their values. */
void chiaro_plan_find_tension (const ChiaroPlan *plan, int triangle, double matrix[6][6]);
void
chiaro_plan_find_mass (const ChiaroPlan *plan, int triangle, double factor, double matrix[6][6]);

static inline void
chiaro_net_get_colors (const ChiaroNet *net, int triangle, ChiaroLanes colors[6])
{
  for (int i = 0; i < 6; i++)
    colors[i] = net->values[CHIARO_SET_COLOR][net->controls[triangle][i]];
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroEquations, chiaro_equations_clear)
