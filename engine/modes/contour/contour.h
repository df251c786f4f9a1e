/* The contour mode: a ramp applied to the height of a roof, after Asente and Carr. */
#pragma once

#include "modes/contour/roof.h"
#include "scene/object.h"

/* `n_attempts` is as for chiaro_roof_raise(). */
ChiaroSurface *chiaro_contour_solve (const ChiaroObject *object,
                                     int                 n_attempts,
                                     ChiaroSolveJob     *job,
                                     GError            **error);

/* For a job that has a backdrop. `error` must not be NULL. */
ChiaroSurface *
chiaro_contour_solve_on_backdrop (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);

/* As chiaro_scene_approximate(). */
ChiaroSurface *
chiaro_contour_approximate (const ChiaroObject *object, const ChiaroMask *alpha, int full);
