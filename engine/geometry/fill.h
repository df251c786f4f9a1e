#pragma once

#include "geometry/flatten.h"

/* The spacing of the grid that polygons within `box` are snapped to: a power of two, some 2^-35 of
 * the largest coordinate. Chosen: the shortest edge in the public test polygons keeps its
 * direction, and there is room below for the skeleton's jitter. */
static inline double
chiaro_grid_for (ChiaroBox box)
{
  return ldexp (1, ilogb (MAX (MAX (MAX (-box.x0, box.x1), MAX (-box.y0, box.y1)), 1)) - 34);
}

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

/* Whether a place is filled after `operand`, whose rings wind round it so many times. */
static inline gboolean
chiaro_operand_apply (const ChiaroOperand *operand, int winding, gboolean was_filled)
{
  gboolean is_inside = (operand->fill_rule == CHIARO_FILL_NONZERO ? winding : winding % 2) != 0;

  return is_inside == (operand->op == CHIARO_OPERATOR_KEEP) ? was_filled
                                                            : chiaro_operator_adds (operand->op);
}

/* Fails if a GPtrArray of rings has more crossings than GEOS resolves in seconds. */
gboolean chiaro_rings_check_crossings (const GPtrArray *all, GError **error);

/* The same for one open line. */
gboolean chiaro_line_check_crossings (const ChiaroPoint *points, int n_points, GError **error);

/* Applies the operands in turn to an empty area. Returns polygons as below. */
GPtrArray *chiaro_operands_fill (const ChiaroOperand *operands,
                                 guint                n_operands,
                                 GCancellable        *cancellable,
                                 GError             **error);

/* Takes over a GPtrArray of polygons, and returns all their rings. NULL gives NULL. */
ChiaroRings *chiaro_polygons_join (GPtrArray *polygons);

/* The area that any of `shapes` fills, each by its own rule, as a GPtrArray with a polygon for
 * each connected piece. With `tidy`, the outline may move by CHIARO_SPECK_REACH; see tidy.h. */
GPtrArray *chiaro_shapes_fill (const GPtrArray *shapes,
                               ChiaroFlatness   flatness,
                               gboolean         tidy,
                               GCancellable    *cancellable,
                               GError         **error);
