/* With a Chiaro layer selected, a mode from the menu reopens that layer. But the user may have
 * drawn or selected something else to be shaded. */
#pragma once

#include "chiaro-edit.h"
#include "plugin/request/request.h"

/* The value of "source" that would take such a thing, or NULL if there is none. `record` is the
 * layer's, up to date. `name` gets the first path's, or NULL for the selection. */
const char *
chiaro_new_source_find (const ChiaroRequest *request, ChiaroRecord *record, char **name);
