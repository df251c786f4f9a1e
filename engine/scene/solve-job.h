/* The solving of one object, and the cache through which objects share what they have solved. */
#pragma once

#include "raster/matting.h"

typedef struct
{
  double               detail;
  const ChiaroMonitor *monitor;
  gboolean             is_progressive; /* a rough surface will do at first */
  gpointer             unfinished;     /* what the mode has yet to refine, or NULL */
  int                  backdrop_alpha; /* in a filter: `full`, as in chiaro-edit.h; else 0 */
  gboolean
      adds_only_light; /* a lit surface is to lie over colors, so glints show where it is clear */

  GHashTable *cache;   /* from keys to entries; NULL if nothing will be used again */
  GPtrArray  *entries; /* those that this object uses, which last as long as any does */
} ChiaroSolveJob;

/* What this or another object has stored under `key`, or NULL. A key is a digest of all that the
 * value depends on. The value lasts as long as the job. */
gpointer chiaro_solve_job_find (ChiaroSolveJob *job, const char *key);

/* Takes over `value`, and returns it. `key` may be NULL. */
gpointer
chiaro_solve_job_store (ChiaroSolveJob *job, const char *key, gpointer value, GDestroyNotify free);

/* For the solver. `entries` owns its entries, and a cache does not. */
GPtrArray *chiaro_cache_entries_new (void);
void       chiaro_cache_add_entries (GHashTable *cache, const GPtrArray *entries);
