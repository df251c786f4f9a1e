/* The registry of the modes' pages and tools. */
#pragma once

#include <libgimp/gimp.h>

#include "binding/config.h"

typedef struct ChiaroForm ChiaroForm;

/* What each folder of ui/modes gives, as chiaro_FOLDER_ui. Any member may be NULL. */
typedef struct
{
  /* Lays out the mode's controls. Those that are seldom needed go to `more`, as do those that it
   * leaves out. */
  void (*fill_page) (const ChiaroForm *form, const ChiaroForm *more);

  const struct ChiaroTools *tools; /* see tools/tools.h */
  int blank_tool; /* unless 0, the one of those that a dialog with no source starts with */
} ChiaroModeUi;

const ChiaroModeUi *chiaro_mode_get_ui (ChiaroMode mode);
