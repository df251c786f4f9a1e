/* Sets a front up, and moves it. */
#pragma once

#include "modes/contour/front.h"

/* The front at time 0, on the base of `roof`, which has at least one ring. */
ChiaroWavefront *chiaro_wavefront_new (ChiaroRoof *roof, const ChiaroWavefrontOptions *options);
void             chiaro_wavefront_free (ChiaroWavefront *front);

/* Moves the front until it is gone or has reached the brim, adding the skeleton's nodes to the
 * roof. FALSE if it fails to. */
gboolean chiaro_wavefront_run (ChiaroWavefront *front);

/* A moving vertex between two planes that is at `at` at `time`. The caller links it. */
int chiaro_wavefront_add_vertex (ChiaroWavefront *front,
                                 int              in,
                                 int              out,
                                 WidePoint        at,
                                 Wide             time,
                                 int              node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroWavefront, chiaro_wavefront_free)
