/* Tells which copy of a source belongs to which copy of a result. */
#pragma once

#include "geometry/point.h"

/* One of the host's layers or paths. */
typedef struct
{
  guint       tattoo;
  GArray     *groups;         /* an int for each group round it, outermost first */
  ChiaroPoint shift;          /* since the record was written; zero if that is unknown */
  gboolean    has_noted_name; /* for a source */
} ChiaroCopy;

/* A result and its source, with all copies of either. */
typedef struct
{
  GArray *results, *sources; /* ChiaroCopy */

  /* As the record has them, or 0 if it comes from another image. */
  guint result_tattoo, source_tattoo;
} ChiaroCopies;

ChiaroCopies *chiaro_copies_new (void);
void          chiaro_copies_free (ChiaroCopies *copies);

/* The place in `sources` of the one that a result follows, or -1 if that cannot be told. */
int chiaro_copies_find_source (const ChiaroCopies *copies, guint result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroCopies, chiaro_copies_free)
