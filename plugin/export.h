/* The argument `export`. */
#pragma once

#include <libgimp/gimp.h>

#include "edit/record.h"

/* Writes the record's first scene, which has its pictures, with the image's canvas as the page. */
gboolean chiaro_record_export (const ChiaroRecord *record,
                               GimpImage          *image,
                               const char         *layer_name,
                               GFile              *file,
                               GError            **error);
