/* What the argument "hide-source" does to the layers that a scene's shapes came from. */
#pragma once

#include "plugin/request/inputs.h"

/* The tattoos of those layers, as ints, each once. This does not call GIMP. */
GArray *chiaro_hiding_list_tattoos (const ChiaroInputs *inputs, const ChiaroScene *scene);

/* The sources that the argument applies to. It leaves out a group that holds the layer to be
 * replaced, and a layer within another source, whose shape would change without it. */
GPtrArray *chiaro_hiding_list_sources (const ChiaroRequest *request,
                                       const ChiaroInputs  *inputs,
                                       const ChiaroScene   *scene);

/* For the layer to be replaced, whose scene this is: sets the argument of every mode to whether all
 * its sources are hidden, if it has any. */
void
chiaro_hiding_reopen (const ChiaroRequest *request, ChiaroInputs *inputs, const ChiaroScene *scene);

/* The layers whose visibility is to change when the scene is delivered. Only a reopened layer's
 * sources are ever shown again. */
GPtrArray *chiaro_hiding_list_toggled (const ChiaroRequest *request,
                                       const ChiaroInputs  *inputs,
                                       const ChiaroScene   *scene);

/* Those that are to change for the preview, which also lacks the pixels that a live filter
 * replaces. */
GPtrArray *chiaro_hiding_list_previewed (const ChiaroRequest *request,
                                         const ChiaroInputs  *inputs,
                                         const ChiaroScene   *scene);

/* Fails, saying so, if a lock forbids one of the changes. */
gboolean chiaro_hiding_check (const GPtrArray *toggled, GError **error);
