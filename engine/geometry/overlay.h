/* Filling rings that may cross and touch. */
#pragma once

#include "geometry/operand.h"

/* As chiaro_operands_fill(), with points snapped to multiples of `grid`, and with no limits. */
GPtrArray *chiaro_operands_overlay (const ChiaroOperand *operands,
                                    guint                n_operands,
                                    double               grid,
                                    GCancellable        *cancellable,
                                    GError             **error);
