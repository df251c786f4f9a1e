/* The shape that the filter works on. */
#pragma once

#include <gegl.h>

#include "chiaro-edit.h"

/* The alpha of a region, in coordinates that start at its corner. Counted by reference. */
typedef struct
{
  ChiaroMask mask;
  int        full; /* the greatest coverage */
} ChiaroAlpha;

/* NULL if there is no memory for it. */
ChiaroAlpha *chiaro_alpha_read (GeglBuffer *buffer, const GeglRectangle *rect);
void         chiaro_alpha_unref (ChiaroAlpha *alpha);

gboolean chiaro_alpha_equal (const ChiaroAlpha *a, const ChiaroAlpha *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroAlpha, chiaro_alpha_unref)
