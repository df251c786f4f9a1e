/* Rings that are added to an area, or taken from it. */
#pragma once

#include "geometry/snap-rounding.h"

typedef enum
{
  CHIARO_OPERATOR_ADD,
  CHIARO_OPERATOR_ADD_LINES, /* the same, for rings that are lines widened into slivers */
  CHIARO_OPERATOR_REMOVE,
  CHIARO_OPERATOR_KEEP /* only what lies in the operand too */
} ChiaroOperator;

typedef struct
{
  ChiaroRings     *rings;
  ChiaroFillRule   fill_rule;
  const ChiaroBox *clip; /* or NULL */
  ChiaroOperator   op;
} ChiaroOperand;

static inline gboolean
chiaro_operator_adds (ChiaroOperator op)
{
  return op == CHIARO_OPERATOR_ADD || op == CHIARO_OPERATOR_ADD_LINES;
}

/* Whether the operand makes a place filled or empty, whatever it was before, if its rings wind
 * round it so many times. It is then filled if the operand adds. */
static inline gboolean
chiaro_operand_decides (const ChiaroOperand *operand, int winding)
{
  gboolean is_inside = (operand->fill_rule == CHIARO_FILL_NONZERO ? winding : winding % 2) != 0;

  return is_inside != (operand->op == CHIARO_OPERATOR_KEEP);
}

/* For rings that may cross and touch. As chiaro_operands_fill(), with points snapped to multiples
 * of `grid`. */
GPtrArray *chiaro_operands_overlay (const ChiaroOperand *operands,
                                    guint                n_operands,
                                    double               grid,
                                    ChiaroNodingBudget  *budget,
                                    GError             **error);

/* For rings that keep apart, as those of most text and paths do: the same, several times faster.
 * NULL if any rings come within a few steps of `grid` of each other, of themselves or of a clip's
 * side, or if the edges are too crowded to tell quickly. */
GPtrArray *chiaro_operands_nest (const ChiaroOperand *operands, guint n_operands, double grid);
