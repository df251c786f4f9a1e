/* Comparing with pictures that are kept as PNG files. */
#pragma once

#include <glib.h>

typedef struct
{
  int     width, height;
  guint8 *pixels; /* R'G'B'A */
} Snapshot;

Snapshot *snapshot_read (const char *file);
void      snapshot_write (const Snapshot *picture, const char *file);
void      snapshot_free (Snapshot *picture);

/* Fails the test if a premultiplied component differs from the file's by more than 1/255. */
void assert_snapshot (const Snapshot *picture, const char *file);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Snapshot, snapshot_free)
