/* Random outlines, some 160 px across, to be filled by the even-odd rule. */
#pragma once

#include "outlines.h"

void make_star_shaped (GRand *random, ChiaroRings *rings);
void make_cells (GRand *random, ChiaroRings *rings);
void make_lattice_scribble (GRand *random, ChiaroRings *rings);
void make_symmetric (GRand *random, ChiaroRings *rings);

/* One of those, chosen by `seed`. */
ChiaroScene *random_scene (guint32 seed);
