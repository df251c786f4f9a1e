/* Filling rings that keep apart, as those of most text and most paths do. */
#pragma once

#include "geometry/operand.h"

/* The same polygons as chiaro_operands_overlay() gives, many times faster. NULL if any rings come
 * within a few steps of `grid` of each other, of themselves or of a clip's side, or if the
 * edges are too crowded to tell. Only then is `is_crowded` written, atomically. */
GPtrArray *chiaro_operands_nest (const ChiaroOperand *operands,
                                 guint                n_operands,
                                 double               grid,
                                 gboolean            *is_crowded);
