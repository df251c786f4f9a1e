#pragma once

#include "base/base.h"

/* Gives a local file new contents, all at once, or leaves it as it was. Follows symbolic links. */
gboolean chiaro_file_replace (GFile *file, const GString *contents, GError **error);
