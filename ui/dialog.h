#pragma once

#include "ui/document.h"

/* Lets the user edit the document, whose arguments are a procedure's, and returns whether they
 * pressed OK. From then on the document no longer follows its arguments. */
gboolean chiaro_dialog_run (ChiaroDocument *document);
