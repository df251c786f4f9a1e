/* What the editor is told of a diffusion mesh. Its areas are the shapes. */
#pragma once

#include "edit/editing.h"

typedef struct
{
  GArray    *colors;          /* the ChiaroColor that each anchor has in effect */
  GArray    *spreads;         /* likewise a double, which is 0 unless it is a blob */
  GPtrArray *shared, *missed; /* ChiaroPolylines: edges between shapes, and ones that nearly are */
} ChiaroMeshFacts;

void chiaro_mesh_analyze (ChiaroAnalysis     *analysis,
                          const ChiaroObject *object,
                          GCancellable       *cancellable);
