/* The start and the end of every procedure's run. */
#pragma once

#include <libgimp/gimp.h>

#define CHIARO_RENDER_MENU "<Image>/Filters/Render"

/* GIMP would otherwise show a failed call's error itself, before we explain it. */
void chiaro_take_over_errors (GimpProcedure *procedure);

/* Takes over `error`, which is NULL after success. */
GimpValueArray *chiaro_reply (GimpProcedure *procedure, GimpRunMode run_mode, GError *error);

/* The same for a procedure that returns layers or paths, which are NULL after a failure. */
GimpValueArray *chiaro_reply_with_items (GimpProcedure *procedure,
                                         GimpRunMode    run_mode,
                                         GPtrArray     *items,
                                         GError        *error);
