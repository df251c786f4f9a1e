/* A seeded drawing of many objects, for the test and the benchmark of edits in a list. */
#pragma once

#include "support.h"

/* A blob of four smooth anchors, the first of them at the right. */
char *make_blob (ChiaroPoint center, double radius, GRand *random);

/* The members of such a blob's JSON in the mode of that number, with single quotes. */
char *describe_blob (ChiaroMode mode, ChiaroPoint center, double radius, GRand *random);

/* JSON for `n` objects of all modes, each followed by a comma. They are scattered over `area`, with
 * radii up to `radius`. Some are groups, clipped, translucent, or in a blend mode. */
char *describe_drawing (int n, ChiaroRect area, double radius, GRand *random);
