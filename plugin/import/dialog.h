/* What the user is asked when a drawing is opened. Both return FALSE if the user cancels. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* Proposes `file`, unless it is NULL, and replaces it. */
gboolean chiaro_import_ask_file (GFile **file);

gboolean chiaro_import_ask_settings (GimpProcedure       *procedure,
                                     GimpProcedureConfig *config,
                                     const ChiaroSvg     *svg,
                                     const char          *name);
