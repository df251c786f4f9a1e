/* The heights, profiles and colors at the columns. Nothing here changes where a strip lies. */
#pragma once

#include "modes/shading/columns.h"
#include "modes/shading/shader.h"

typedef struct ChiaroSectioner ChiaroSectioner;

/* Everything must outlive it. */
ChiaroSectioner *chiaro_sectioner_new (const ChiaroSettings *settings,
                                       const ChiaroCurves   *curves,
                                       const ChiaroNetwork  *network,
                                       const ChiaroWalls    *walls);
void             chiaro_sectioner_free (ChiaroSectioner *sectioner);

/* One for each of a cycle's columns. May be called on any thread. */
ChiaroSection *chiaro_sectioner_run (const ChiaroSectioner *sectioner, const GArray *columns);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSectioner, chiaro_sectioner_free)
