/* Cancels work that takes too long. */
#pragma once

#include <gio/gio.h>

typedef struct ChiaroDeadline ChiaroDeadline;

/* It passes once `seconds` have gone by and the process has also computed for that long, so a busy
 * machine does not change a result. If no thread can be had to watch it, it has passed at once. */
ChiaroDeadline *chiaro_deadline_new (double seconds);
void            chiaro_deadline_free (ChiaroDeadline *deadline);

GCancellable *chiaro_deadline_get_cancellable (const ChiaroDeadline *deadline);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroDeadline, chiaro_deadline_free)
