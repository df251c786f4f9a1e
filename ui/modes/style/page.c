#include "ui/modes.h"

/* The plain controls are all that it needs. */
const ChiaroModeUi chiaro_style_ui = { 0 };
