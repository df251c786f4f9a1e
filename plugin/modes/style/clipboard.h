/* Copy Style and Paste Style. GIMP keeps what was copied until it quits. */
#pragma once

#include "plugin/request/request.h"

/* From the first of the layers that has a style: as its pixels, as a filter, or on a layer that was
 * made from it. */
gboolean chiaro_clipboard_copy (const ChiaroRequest *request, GError **error);

/* A layer that has a style gets this one in its place. Any other gets it as the copied layer had
 * it: as a filter, or on a new layer. All are checked before any is changed, in one step of undo.
 * The request's config is a fresh one of the style's procedure. Returns the layers that show it. */
GPtrArray *chiaro_clipboard_paste (const ChiaroRequest *request, GError **error);
