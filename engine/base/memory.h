/* Running out of memory is an error, where GLib's allocators would abort. */
#pragma once

#include "base/base.h"
#include "chiaro-edit.h"

/* In bytes: how much more this process can take before an allocation fails or the system runs out.
 * Infinite where that is not known. */
double chiaro_memory_get_available (void);

/* In bytes: the data that this process has now. 0 where that is not known. */
double chiaro_memory_get_used (void);

/* The error of chiaro_memory_check(), where the amount is not known. Returns FALSE. */
gboolean chiaro_memory_fail (GError **error);
