#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* Fits as many nodes as the config has, and shows the result as it improves. Returns the scene that
 * the user keeps, or NULL. */
ChiaroScene *chiaro_fit_dialog_run (GimpProcedureConfig *config,
                                    ChiaroFitRequest     request,
                                    const char          *layer_name);
