#include "ui/modes.h"

#define EACH(folder) extern const ChiaroModeUi chiaro_##folder##_ui;
CHIARO_MODES
#undef EACH

const ChiaroModeUi *
chiaro_mode_get_ui (ChiaroMode mode)
{
#define EACH(folder) &chiaro_##folder##_ui,
  static const ChiaroModeUi *const all[CHIARO_N_MODES] = { CHIARO_MODES };

  return all[mode];
}
