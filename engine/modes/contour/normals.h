/* The uphill direction of a roof, as that of the curves that its base stands for. */
#pragma once

#include "modes/contour/roof.h"

typedef struct
{
  double   length;    /* of the edge */
  double   bends[2];  /* radians between the edge and the curve, at its start and its end */
  double   slides[2]; /* how fast each end moves along the edge as it rises, if it is smooth */
  gboolean is_smooth[2];
} ChiaroFaceBend;

/* One for each of the roof's faces. `tolerance` is that to which the base was flattened. */
ChiaroFaceBend *chiaro_roof_bend_faces (const ChiaroRoof *roof, double tolerance);

/* At a node of a face. Its length has no meaning, but lets it be interpolated linearly. */
ChiaroPoint
chiaro_roof_get_uphill (const ChiaroRoof *roof, const ChiaroFaceBend *bends, int face, int node);

/* Whether the direction jumps across an arc. */
gboolean chiaro_roof_is_ridge (const ChiaroRoof *roof, const ChiaroFaceBend *bends, int arc);
