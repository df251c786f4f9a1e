/* From a style and its source to a surface of fill layers. */
#pragma once

#include "modes/style/style.h"

/* A fill layer's data, for the export. */
typedef struct
{
  ChiaroEffect *effect; /* with its lengths in px */
  guint         number;
  ChiaroObject *object; /* of another mode, which gave the paint; or NULL */
  GArray       *sides;  /* of an extrusion that has a paint: ChiaroSide */
  ChiaroPoint   origin; /* of a pattern */
} ChiaroEffectNote;

ChiaroSurface *chiaro_style_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);

/* As the functions of chiaro-edit.h that have these names for a scene. */
ChiaroSurface     *
chiaro_style_approximate (const ChiaroObject *object, const ChiaroMask *alpha, int full);
int chiaro_style_measure_margin (const ChiaroObject *object, int width, int height);

/* A copy with its lengths in px, and the light that it is lit by as its own. */
ChiaroEffect *
chiaro_effect_resolve (const ChiaroEffect *effect, const ChiaroStyle *style, double scale);

/* How far out of the source's outline its two regions lie: the one that it starts from or is held
 * within, and the one that it reaches or blurs. */
void chiaro_effect_get_distances (const ChiaroEffect *effect, double distances[2]);
