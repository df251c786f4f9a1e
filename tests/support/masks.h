/* Masks to trace, and the shapes that come of them. */
#pragma once

#include "geometry/flatten.h"
#include "support.h"

typedef ChiaroMask Mask;

void                mask_free (Mask *mask);
Mask               *mask_new (ChiaroRect rect);
guint8             *cell (const Mask *mask, int x, int y);
ChiaroRings        *flatten (const ChiaroShape *shape);
const ChiaroStroke *stroke_of (const ChiaroShape *shape, guint i);
ChiaroShape        *trace (const Mask *mask);
Picture            *heights_of (const ChiaroShape *shape, ChiaroRect rect);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Mask, mask_free)
