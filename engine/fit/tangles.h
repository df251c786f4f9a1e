#pragma once

#include "fit/model.h"

/* Removes the segments that mostly run within a px of a longer stroke. */
void chiaro_model_untangle (const ChiaroModel *model);
