#pragma once

#include "ui/host.h"
#include "ui/modes.h"

/* Lets the user change `config` and `drafts`, which has each mode's draft or NULL, and takes those
 * over. If they press OK, returns TRUE and sets the draft of the chosen mode, and of any other that
 * they edited; and `shown` to the preview's scene, if there is one. */
gboolean chiaro_dialog_run (GimpProcedure       *procedure,
                            GimpProcedureConfig *config,
                            ChiaroHost          *host,
                            ChiaroObject        *drafts[CHIARO_N_MODES],
                            ChiaroObject       **shown);
