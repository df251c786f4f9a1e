#include "scene/solve-job.h"

typedef struct
{
  char          *key;
  gpointer       value;
  GDestroyNotify free;
} Entry;

static void
clear_entry (gpointer data)
{
  Entry *entry = data;

  entry->free (entry->value);
  g_free (entry->key);
}

static void
release_entry (gpointer entry)
{
  g_rc_box_release_full (entry, clear_entry);
}

GPtrArray *
chiaro_cache_entries_new (void)
{
  return g_ptr_array_new_with_free_func (release_entry);
}

void
chiaro_cache_add_entries (GHashTable *cache, const GPtrArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    if (((Entry *) entries->pdata[i])->key)
      g_hash_table_replace (cache, ((Entry *) entries->pdata[i])->key, entries->pdata[i]);
}

gpointer
chiaro_solve_job_find (ChiaroSolveJob *job, const char *key)
{
  Entry *entry = job->cache && key ? g_hash_table_lookup (job->cache, key) : NULL;

  if (entry)
    g_ptr_array_add (job->entries, g_rc_box_acquire (entry));

  return entry ? entry->value : NULL;
}

gpointer
chiaro_solve_job_store (ChiaroSolveJob *job, const char *key, gpointer value, GDestroyNotify free)
{
  Entry *entry = g_rc_box_new (Entry);

  *entry = (Entry) { g_strdup (key), value, free };
  g_ptr_array_add (job->entries, entry);
  if (job->cache && key)
    g_hash_table_replace (job->cache, entry->key, entry);

  return value;
}
