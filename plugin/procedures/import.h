/* The procedure that opens SVG drawings with their mesh gradients. */
#pragma once

#include <libgimp/gimp.h>

#define CHIARO_IMPORT_SVG "plug-in-chiaro-import-svg"

GimpProcedure *chiaro_import_create (GimpPlugIn *plug_in);
