#pragma once

#include <libgimp/gimp.h>

/* Makes paths the sources of the Chiaro layers among `drawables`, or if there are none, among the
 * selected layers. It is one step of undo, or none if they all have their paths. Returns those. */
GPtrArray *chiaro_to_paths_run (GimpImage     *image,
                                GimpDrawable **drawables,
                                GimpRunMode    run_mode,
                                GError       **error);
