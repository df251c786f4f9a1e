/* How large the letters are that an outline spells, whether or not they are joined. */
#pragma once

#include "geometry/rings.h"

/* Chosen: the pairs of this many pieces take a fraction of a second. More are one cluster. */
#define CHIARO_MAX_CLUSTERED 5000

/* The size of a bar, a blob or a single letter: its box's shorter side, or more if it is slender.
 */
double chiaro_box_letter_size (ChiaroBox box);

/* As that, but for a word in one piece it is the size of the letters. */
double chiaro_rings_letter_size (const ChiaroRings *rings);

/* A bevel that tops out on a letter's stems would leave a flat spot on a disc, which has no thick
 * joints. So a round polygon counts as deeper than it is, and any other as `depth`. */
double chiaro_polygon_letter_depth (const ChiaroRings *polygon, double depth);

/* Two pieces are near if their boxes meet after each has grown by this much. */
typedef double (*ChiaroSpreadFunc) (double size, gconstpointer data);

/* For each of a GPtrArray of polygons, the size of the letters in its cluster. A cluster holds the
 * pieces that stand together as a title does, and those that `spread` brings near. With NULL for
 * that, all are one cluster. */
double *chiaro_polygons_letter_sizes (const GPtrArray *polygons,
                                      ChiaroSpreadFunc spread,
                                      gconstpointer    data);
