/* Files that pass one of the limits. */
#pragma once

#include "support.h"

/* A file is its head, its middle so many times over, and its tail. */
typedef struct
{
  const char *name, *head, *middle;
  gsize       count;
  const char *tail, *complaint;
} Oversized;

/* It ends with one that has no name. */
extern const Oversized oversized_files[];

/* A temporary file, which the caller deletes. */
GFile *oversized_write (const Oversized *test);

/* Reads and solves that file. Fails the test unless one of those fails. */
GError *oversized_refuse (const Oversized *test, GFile *file);
