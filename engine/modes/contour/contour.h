/* The contour mode: a ramp applied to the height of a roof, after Asente and Carr. */
#pragma once

#include "modes/contour/roof.h"
#include "scene/mode.h"

/* `n_attempts` is as for chiaro_roof_raise(). */
ChiaroSurface *chiaro_contour_solve (const ChiaroObject *object,
                                     int                 n_attempts,
                                     ChiaroSolveJob     *job,
                                     GError            **error);
