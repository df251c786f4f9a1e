#pragma once

#include "ui/host.h"

/* Lets the user change `config`. TRUE if they press OK. */
gboolean
chiaro_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config, const ChiaroHost *host);
