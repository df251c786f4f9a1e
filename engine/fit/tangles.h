#pragma once

#include "fit/model.h"

/* Removes the segments that mostly run within a px of a stronger stroke. */
void chiaro_model_untangle (const ChiaroModel *model);

/* Removes the turns of sharp strokes, and the whole strokes, that are about as small as a px. */
void chiaro_knots_remove_kinks_and_stubs (GArray *knots);
