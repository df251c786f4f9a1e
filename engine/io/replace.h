#pragma once

#include "chiaro-edit.h"

/* As chiaro_file_replace_with(), for contents that are at hand. */
gboolean chiaro_file_replace (GFile *file, const GString *contents, GError **error);
