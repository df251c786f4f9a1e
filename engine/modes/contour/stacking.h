/* Which areas of flat art lie on which. An area's form takes in all that lie on it, so that a face
 * stays round under its eyes. */
#pragma once

#include "geometry/shape.h"

typedef struct
{
  GPtrArray *shapes; /* that it covers; they stay the caller's */
  int        below;  /* an earlier form, or -1 */
  double     rise;
} ChiaroStackedForm;

/* Bottom first. Shapes that are no areas make one form together. Ink has none of its own, nor has
 * an area that is merged, or that is flat and lies on another. */
GArray *chiaro_shapes_stack (const GPtrArray *shapes);
