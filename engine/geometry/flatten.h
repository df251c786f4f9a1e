#pragma once

#include "geometry/rings.h"
#include "geometry/shape.h"

/* In px and radians: from Asente and Carr, who found the facets of a bevel invisible with them. */
#define CHIARO_FACET_TOLERANCE 0.05
#define CHIARO_FACET_TURN      (10 * G_PI / 180)

/* In px. Derived: an outline this close changes a pixel's coverage by about 1/255 at most. */
#define CHIARO_OUTLINE_TOLERANCE 0.004

/* Bounds the memory of a solve to a few GB. */
#define CHIARO_MAX_POINTS 4000000

typedef struct
{
  double tolerance; /* px between the curve and its polyline */
  double max_turn;  /* radians between successive steps; G_PI for no limit */
} ChiaroFlatness;

/* The stroke's ChiaroPoints; a closed one ends at its start. Stops early once there are more than
 * `max_points`. `places`, unless NULL, gets the index of each anchor, and of that closing point. */
GArray *chiaro_stroke_flatten (const ChiaroStroke *stroke,
                               ChiaroFlatness      flatness,
                               int                 max_points,
                               int                *places);

/* Reports that CHIARO_MAX_POINTS has been passed, and returns FALSE. */
gboolean chiaro_fail_too_detailed (GError **error);

/* One ring for each stroke; open strokes close with a straight line. Stops early once there are
 * more than `max_points`. */
ChiaroRings *
chiaro_shape_flatten (const ChiaroShape *shape, ChiaroFlatness flatness, int max_points);
