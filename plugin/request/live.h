/* A mode as a filter on its own layer, in place of a new layer. The operation that draws it
 * need not be installed for anything else to work. */
#pragma once

#include "plugin/request/inputs.h"

gboolean chiaro_live_is_installed (void);

/* Whether the arguments ask for a filter. */
gboolean chiaro_live_is_wanted (GimpProcedureConfig *config);

/* For the dialog. If a filter `is_offered` and the one chosen layer has one, sets the arguments to
 * match, appends its scene, and returns a backdrop without it. Otherwise it returns NULL, and at
 * most a text, vector or link layer keeps the last run's wish for a filter. */
GimpDrawable *chiaro_live_reopen (const ChiaroRequest *request,
                                  ChiaroInputs        *inputs,
                                  gboolean             is_offered,
                                  GPtrArray           *scenes);

/* Fails if a filter is wanted, and cannot give that scene. */
gboolean chiaro_live_check (const ChiaroRequest *request,
                            const ChiaroInputs  *inputs,
                            const ChiaroScene   *scene,
                            GError             **error);

/* What the layer's filter of that mode holds, which has no shapes; or NULL. */
ChiaroScene *chiaro_live_read (GimpLayer *layer, ChiaroMode mode);

/* Fails unless the layers can take the filter of a mode that has one. */
gboolean chiaro_live_check_layers (const GPtrArray *layers, ChiaroMode mode, GError **error);

/* Checks the layers, and then sets their filters as one step of undo. */
gboolean chiaro_live_set (GimpImage          *image,
                          const GPtrArray    *layers,
                          const ChiaroObject *look,
                          GError            **error);

/* Each does so, and returns the top layer: of the scene's sources; of those that the arguments
 * name. */
GimpLayer *chiaro_live_apply (const ChiaroRequest *request,
                              const ChiaroInputs  *inputs,
                              const ChiaroScene   *scene,
                              GError             **error);
GimpLayer *
chiaro_live_run (const ChiaroRequest *request, const ChiaroInputs *inputs, GError **error);
