/* A fit of a very smooth picture by a few points of color on a thin plate. */
#pragma once

#include "fit/grid.h"

/* Chosen: more would take over ten seconds. */
#define CHIARO_MOST_POINTS 12

typedef struct ChiaroPointFit ChiaroPointFit;

/* Whether points may be worth trying. */
gboolean chiaro_plane_is_smooth (const ChiaroPlane *picture);

/* `bare` is a mesh that has only an outline, or fills the canvas. `n_nodes` counts its anchors too.
 */
ChiaroPointFit      *
chiaro_point_fit_new (const ChiaroObject *bare, ChiaroPlacedImage picture, int n_nodes);
void chiaro_point_fit_free (ChiaroPointFit *fit);

/* Adds one, and moves them all. Returns FALSE if there is no more to do, or after a cancel. */
gboolean chiaro_point_fit_advance (ChiaroPointFit *fit, GCancellable *cancellable);

ChiaroScene *chiaro_point_fit_make_scene (const ChiaroPointFit *fit);
