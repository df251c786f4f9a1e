/* The argument `export`. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* Writes the record's first scene, which has its pictures, with the image's canvas as the page.
 * Shows the export's warning, unless that is `told`, which may be NULL. */
gboolean chiaro_record_export (const ChiaroRecord *record,
                               GimpImage          *image,
                               const char         *layer_name,
                               GFile              *file,
                               const char         *told,
                               GError            **error);
