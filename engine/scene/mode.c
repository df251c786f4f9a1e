#include "scene/mode.h"

#define EACH(folder) &chiaro_##folder##_class,
const ChiaroModeClass *const chiaro_mode_classes[CHIARO_N_MODES] = { CHIARO_MODES };
