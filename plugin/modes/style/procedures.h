/* The procedures that copy and paste styles. */
#pragma once

#include <libgimp/gimp.h>

#define CHIARO_COPY_STYLE  "plug-in-chiaro-copy-style"
#define CHIARO_PASTE_STYLE "plug-in-chiaro-paste-style"

#define CHIARO_LAYERS_MENU "<Layers>/Layers Menu"

/* For either name. */
GimpProcedure *chiaro_style_procedure_new (GimpPlugIn *plug_in, const char *name);
