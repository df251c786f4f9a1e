/* GIMP hands a dialog the values of its last run, in whatever image that was. Some of them, such as
 * the source or a layer's name, mean nothing in another. */
#pragma once

#include "plugin/procedures/request.h"

void chiaro_last_values_declare (GimpProcedure *procedure);

/* Puts the arguments that belong to one image back to their defaults. */
void chiaro_last_values_forget (GimpProcedureConfig *config);

/* Notes that the arguments are this image's, and returns whether they were already. */
gboolean chiaro_last_values_claim (const ChiaroRequest *request);
