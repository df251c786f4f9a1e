/* What Chiaro adds to GIMP's procedure database and menus. */
#pragma once

#include <libgimp/gimp.h>

GList         *chiaro_procedures_list (GimpPlugIn *plug_in);
GimpProcedure *chiaro_procedures_create (GimpPlugIn *plug_in, const char *name);
