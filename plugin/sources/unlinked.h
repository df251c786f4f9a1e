/* Finds a source that lacks its link. Release 0.1.0 made none. An XCF file may drop a path's, if it
 * uses the oldest form for paths, as it does while none is visible. And a source may have come to
 * another image by way of some other file. */
#pragma once

#include "plugin/image/items.h"

/* How doubts are settled. */
typedef struct
{
  gboolean   may_ask;
  GPtrArray *named; /* the items that a script has put forward, or NULL */
} ChiaroTieBreak;

/* The search for one record's items. */
typedef struct
{
  ChiaroRecord  *record;
  GimpLayer     *layer;
  GimpImage     *image;
  gboolean       is_home, keeps_tattoo, trusts_tattoos;
  ChiaroTieBreak tie_break;
  GPtrArray     *layers, *paths; /* all of the image's */
  GHashTable    *holders;        /* from a link to the items that have it */
} ChiaroFinder;

/* Notes where the record's paths are among the image's. */
void chiaro_unlinked_take_notes (GimpImage *image, ChiaroRecord *record);

/* For a record whose notes are still as they were written. */
gboolean
chiaro_unlinked_can_trust_tattoos (GimpImage *image, GimpLayer *layer, const ChiaroRecord *record);

void
chiaro_unlinked_add_candidates (const ChiaroFinder *self, ChiaroNote note, GPtrArray *candidates);
