/* What chiaro.h does not say of renderers. */
#pragma once

#include "base/base.h"

/* For the calls that follow. None may be running. */
void chiaro_renderer_set_threads (ChiaroRenderer *renderer, int n_threads);
