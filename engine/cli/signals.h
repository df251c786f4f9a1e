/* Lets the command take back a half-written file when it is told to stop. */
#pragma once

#include <gio/gio.h>

/* From now on SIGINT, SIGTERM and SIGHUP cancel what this returns. Call it before any thread
 * starts. */
GCancellable *signals_watch (void);

/* If such a signal came, ends the process by it, so that a shell sees why. */
void signals_pass_on (void);
