/* Reads the XML of diffusion curves, which docs/free-form.md describes. */
#pragma once

#include "base/base.h"

ChiaroScene *chiaro_scene_read_diffusion_curves (GBytes *bytes, GError **error);
