/* One dialog serves every mode, so each mode's procedure also keeps the settings of the others, as
 * auxiliary arguments named MODE-NAME. The auxiliary "mode" says which one is to run. */
#pragma once

#include <libgimp/gimp.h>

#include "base/base.h"

#define CHIARO_N_MODES 5

typedef struct ChiaroForm ChiaroForm;

/* What each folder of ui/modes gives, as chiaro_FOLDER_ui. Any member may be NULL. */
typedef struct
{
  /* Lays out the mode's controls. Those that are seldom needed go to `more`. */
  void (*fill_page) (const ChiaroForm *form, const ChiaroForm *more);
} ChiaroModeUi;

const ChiaroModeUi *chiaro_mode_get_ui (ChiaroMode mode);

/* As in scenes, and in the names of procedures. */
const char *chiaro_mode_name (ChiaroMode mode);

/* The name that one of a mode's arguments has as an auxiliary one. */
const char *chiaro_mode_qualify (ChiaroMode mode, const char *name);

/* The name that it has in `config`. */
const char *chiaro_mode_property (GimpProcedureConfig *config, ChiaroMode mode, const char *name);

/* That of its gradient, or NULL if it has none. */
const char *chiaro_mode_gradient_property (GimpProcedureConfig *config, ChiaroMode mode);

/* How the names of its layers begin. */
const char *chiaro_mode_layer_name (ChiaroMode mode);
