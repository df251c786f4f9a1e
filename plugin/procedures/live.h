/* The contour as a filter on its own layer, in place of a new layer. The operation that draws it
 * need not be installed for anything else to work. */
#pragma once

#include "plugin/procedures/request.h"

gboolean chiaro_live_is_installed (void);

/* Whether the arguments ask for a filter. */
gboolean chiaro_live_is_wanted (GimpProcedureConfig *config);

/* For the dialog. If the one chosen layer has a filter, sets the arguments to match, and returns
 * a backdrop without that filter, and its draft. Otherwise it returns NULL, and only a text, vector
 * or link layer keeps the last run's wish for a filter. */
GimpDrawable *chiaro_live_reopen (ChiaroRequest *request, ChiaroObject **draft);

/* Fails if a filter is wanted, and cannot give that scene. */
gboolean
chiaro_live_check (const ChiaroRequest *request, const ChiaroObject *scene, GError **error);

/* Each sets the filter of some layers as one step of undo, and returns the top one: of the scene's
 * sources; of the layers that the arguments name. */
GimpLayer *chiaro_live_apply (ChiaroRequest *request, const ChiaroObject *scene, GError **error);
GimpLayer *chiaro_live_run (ChiaroRequest *request, GError **error);
