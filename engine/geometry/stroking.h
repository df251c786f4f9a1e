/* The outline of a line that is drawn along a shape, as SVG, PostScript and PDF define it. */
#pragma once

#include "geometry/shape.h"

typedef enum
{
  CHIARO_LINE_CAP_BUTT,
  CHIARO_LINE_CAP_ROUND,
  CHIARO_LINE_CAP_SQUARE
} ChiaroLineCap;

typedef enum
{
  CHIARO_LINE_JOIN_MITER,
  CHIARO_LINE_JOIN_ROUND,
  CHIARO_LINE_JOIN_BEVEL
} ChiaroLineJoin;

typedef struct
{
  double         width; /* above 0 */
  ChiaroLineCap  cap;
  ChiaroLineJoin join;
  double         miter_limit;

  /* Lengths that are drawn and left out in turn. None is negative, and not all are 0. */
  const double *dashes;
  int           n_dashes;
  double        dash_offset;
} ChiaroLineStyle;

/* Closed strokes of few curves, which do not cross. All lengths are in px. NULL if the line is too
 * wide, or has too many dashes or crossings. */
ChiaroShape *chiaro_shape_outline_line (const ChiaroShape *shape, const ChiaroLineStyle *style);
