/* Fit Picture. */
#pragma once

#include <libgimp/gimp.h>

#define CHIARO_FIT_PROCEDURE "plug-in-chiaro-fit"

/* It lacks the return value that all procedures which make a layer have. */
GimpProcedure *chiaro_fit_procedure_new (GimpPlugIn *plug_in);
