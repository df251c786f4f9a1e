/* Finds a source that lacks its link. Release 0.1.0 made none. An XCF file may drop a path's, if it
 * uses the oldest form for paths, as it does while none is visible. And a source may have come to
 * another image by way of some other file. */
#pragma once

#include <libgimp/gimp.h>

#include "plugin/image/items.h"

typedef struct
{
  GimpLayer          *layer;
  const ChiaroRecord *record;
  gboolean            is_home, trusts_tattoos;
} ChiaroUnlinked;

/* Notes where the record's paths are among the image's. */
void chiaro_unlinked_take_notes (GimpImage *image, ChiaroRecord *record);

/* For a record whose notes are still as they were written. */
ChiaroUnlinked
chiaro_unlinked_start (GimpLayer *layer, const ChiaroRecord *record, gboolean is_home);

void
chiaro_unlinked_add_candidates (const ChiaroUnlinked *self, ChiaroNote note, GPtrArray *candidates);
