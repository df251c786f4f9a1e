/* Running out of memory is an error, where GLib's allocators would abort. */
#pragma once

#include "base/base.h"

/* In bytes: how much more this process can take before an allocation fails or the system runs out.
 * Infinite where that is not known. */
double chiaro_memory_get_available (void);

/* Fails with CHIARO_ERROR_MEMORY unless `bytes` more can be had. Call it with an estimate before a
 * step whose memory may be far more than its input's. A small amount costs nothing to check. */
gboolean chiaro_memory_check (double bytes, GError **error);

/* The same error, where the amount is not known. Returns FALSE. */
gboolean chiaro_memory_fail (GError **error);
