/* Finds the layers and paths that a record speaks of, among any copies of them. */
#pragma once

#include "plugin/sources/unlinked.h"

/* Gives each note of the layer's record the tattoo that its item has now, or one that no item has.
 * `is_home` says whether the record was written in this image, or in one that it is a copy of.
 * Fails if it stays in doubt which item is meant, with G_IO_ERROR_CANCELLED if the user would not
 * say. */
gboolean chiaro_record_find_items (ChiaroRecord  *record,
                                   GimpLayer     *layer,
                                   gboolean       is_home,
                                   ChiaroTieBreak tie_break,
                                   GError       **error);
