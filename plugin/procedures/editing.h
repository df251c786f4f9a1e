/* A call with the dialog, which reopens the selected layer if Chiaro made it. */
#pragma once

#include "plugin/procedures/request.h"

/* The layer that was added or changed. Fails with G_IO_ERROR_CANCELLED if the user cancels. */
GimpLayer *chiaro_editing_run (ChiaroRequest *request, GimpProcedure *procedure, GError **error);
