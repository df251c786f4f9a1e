/* Work that takes seconds, while the window goes on drawing and offers to cancel. */
#pragma once

#include <gtk/gtk.h>

#include "ui/task.h"

/* Runs the task on a thread. Once canceled, that is left to end by itself, and the task's data
 * lasts until `parent` has gone. Otherwise the data is the caller's again. */
gboolean chiaro_wait_for (GtkWindow *parent, const ChiaroTask *task, GError **error);
