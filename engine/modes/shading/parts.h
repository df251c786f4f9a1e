/* The curves, sorted into the parts of the field. Within a part, curves stop each other's shading.
 * Different parts take no notice of each other, and the mixer merges them. */
#pragma once

#include "modes/shading/curves.h"

typedef struct
{
  ChiaroCurves        curves;    /* borrowed */
  gboolean            is_filled; /* they are then closed boundary curves round what is filled */
  const ChiaroStroke *lead;      /* whose start says which color it is held to; NULL for part 0 */
} ChiaroCurvePart;

/* Part 0, which may be empty, has the outlines of text and layers, or without merging, all curves
 * that are not filled. */
typedef struct
{
  ChiaroCurvePart *all;
  int              n_parts;
  GArray          *views;
  GPtrArray       *copies; /* of strokes and shapes */
} ChiaroCurveParts;

/* The object of `curves` must outlive them. */
ChiaroCurveParts chiaro_parts_new (const ChiaroCurves          *curves,
                                   const ChiaroShadingSettings *settings);
void             chiaro_parts_clear (ChiaroCurveParts *parts);

/* The greatest height at any of its anchors, up or down. */
double chiaro_part_find_peak (const ChiaroCurvePart *part);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroCurveParts, chiaro_parts_clear)
