/* Gives a local file new contents, all at once, or leaves it as it was. Follows symbolic links. */
#pragma once

#include "base/base.h"

typedef gboolean (*ChiaroFileWriter) (GOutputStream *stream, gconstpointer data, GError **error);

gboolean chiaro_file_replace (GFile *file, const GString *contents, GError **error);

/* For contents that are too large to hold. If `writer` fails, nothing of its work is left. */
gboolean
chiaro_file_replace_with (GFile *file, ChiaroFileWriter writer, gconstpointer data, GError **error);
