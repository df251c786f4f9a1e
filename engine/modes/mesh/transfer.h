/* Carries a surface from old triangles to new ones. */
#pragma once

#include "modes/mesh/net.h"

/* For each free control of `net`, which is over `plan`. `origins` gives an old triangle near each
 * new one, and may be changed to a better one. */
ChiaroParents *chiaro_net_find_parents (const ChiaroNet           *net,
                                        const ChiaroPlan          *plan,
                                        int                       *origins,
                                        const ChiaroTriangulation *old_mesh,
                                        const ChiaroNet           *old_net,
                                        int                        n_threads);
