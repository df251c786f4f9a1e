#pragma once

#include <libgimp/gimp.h>

#include "ui/document.h"

/* Lets the user edit the document, whose arguments are the procedure's, and returns whether they
 * pressed OK. From then on the document no longer follows its arguments. */
gboolean chiaro_dialog_run (GimpProcedure *procedure, ChiaroDocument *document);
