/* A call with the dialog, which reopens the selected layer if Chiaro made it. */
#pragma once

#include "plugin/request/request.h"

/* The layer that was added or changed. Fails with G_IO_ERROR_CANCELLED if the user cancels. */
GimpLayer *chiaro_editing_run (const ChiaroRequest *request, GError **error);
