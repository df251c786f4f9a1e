/* plug-in-chiaro-update: renders stored scenes again. */
#pragma once

#include <libgimp/gimp.h>

/* Returns the layers that were updated, bottom first. All are checked before any is changed. Fails
 * with G_IO_ERROR_CANCELLED if the user would rather keep what was painted. Where a source cannot
 * be told from its copies, a script chooses by `drawables` or by `path`, which may be NULL. */
GPtrArray *chiaro_update_run (GimpImage     *image,
                              GimpDrawable **drawables,
                              GimpPath      *path,
                              GimpRunMode    run_mode,
                              gboolean       overwrite,
                              GError       **error);
