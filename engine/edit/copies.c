/* Tells which copy of a source belongs to which copy of a result. GIMP keeps no note of what was
 * copied from what, but leaves traces:
 *
 * - Within an image, an item keeps its tattoo, and each copy gets a higher one than all before it.
 * - Items that are copied together get tattoos in a row. A whole image's run in the dock's order.
 * - A copy of a group holds the copies of its children.
 * - A duplicate lies just above its original.
 *
 * These are tried from the surest on, along with whether two items have been moved alike. A result
 * and a source that were duplicated one after the other look like a pair that was duplicated at
 * once, and are taken for one. */
#include "chiaro-edit.h"

/* Those that are still in question, oldest first. */
typedef struct
{
  const ChiaroCopy *result;
  GPtrArray        *results, *sources;
} Pool;

static const ChiaroCopy *
at (const GPtrArray *list, guint i)
{
  return list->pdata[i];
}

static int
compare_tattoos (gconstpointer a, gconstpointer b)
{
  return chiaro_compare ((*(ChiaroCopy *const *) a)->tattoo, (*(ChiaroCopy *const *) b)->tattoo);
}

static GPtrArray *
list_by_age (GArray *copies)
{
  GPtrArray *list = g_ptr_array_new ();

  for (guint i = 0; i < copies->len; i++)
    g_ptr_array_add (list, &g_array_index (copies, ChiaroCopy, i));
  g_ptr_array_sort (list, compare_tattoos);

  return list;
}

/* NULL unless the tattoos are still those of the record, with all copies newer than it. */
static const ChiaroCopy *
find_original_source (const ChiaroCopies *copies, const Pool *pool)
{
  guint newest = MAX (copies->result_tattoo, copies->source_tattoo);

  for (guint i = 0; i < pool->results->len; i++)
    if (at (pool->results, i)->tattoo <= newest &&
        at (pool->results, i)->tattoo != copies->result_tattoo)
      return NULL;

  return at (pool->sources, 0)->tattoo == copies->source_tattoo &&
                 at (pool->sources, 1)->tattoo > newest
             ? at (pool->sources, 0)
             : NULL;
}

static guint
count_shared_groups (const ChiaroCopy *a, const ChiaroCopy *b)
{
  guint n = 0;

  while (n < MIN (a->groups->len, b->groups->len) &&
         g_array_index (a->groups, int, n) == g_array_index (b->groups, int, n))
    n++;

  return n;
}

/* The most groups that `copy` shares with one of `others`. */
static guint
measure_closeness (const ChiaroCopy *copy, const GPtrArray *others)
{
  guint closeness = 0;

  for (guint i = 0; i < others->len; i++)
    closeness = MAX (closeness, count_shared_groups (copy, at (others, i)));

  return closeness;
}

/* Keeps those in the innermost group that has the result and a source, less the pairs that have a
 * group of their own within it. */
static void
narrow_by_groups (Pool *pool)
{
  guint                 depth = measure_closeness (pool->result, pool->sources);
  g_autoptr (GPtrArray) results = g_ptr_array_new ();
  g_autoptr (GPtrArray) sources = g_ptr_array_new ();

  for (guint i = 0; i < pool->results->len; i++)
    if (count_shared_groups (at (pool->results, i), pool->result) >= depth &&
        measure_closeness (at (pool->results, i), pool->sources) == depth)
      g_ptr_array_add (results, pool->results->pdata[i]);
  for (guint i = 0; i < pool->sources->len; i++)
    if (count_shared_groups (at (pool->sources, i), pool->result) >= depth &&
        measure_closeness (at (pool->sources, i), pool->results) == depth)
      g_ptr_array_add (sources, pool->sources->pdata[i]);
  if (sources->len == 0)
    return;

  g_ptr_array_set_size (pool->results, 0);
  g_ptr_array_set_size (pool->sources, 0);
  g_ptr_array_extend (pool->results, results, NULL, NULL);
  g_ptr_array_extend (pool->sources, sources, NULL, NULL);
}

/* The one source that still lies where it did, as seen from the result; or NULL. */
static const ChiaroCopy *
find_in_place (const ChiaroCopy *result, const GPtrArray *sources)
{
  const ChiaroCopy *found = NULL;
  int               n_found = 0;

  for (guint i = 0; i < sources->len; i++)
    if (chiaro_point_equal (at (sources, i)->shift, result->shift))
      {
        found = at (sources, i);
        n_found++;
      }

  return n_found == 1 ? found : NULL;
}

/* That two have stayed where they were says little. */
static const ChiaroCopy *
find_moved_alike (const ChiaroCopy *result, const GPtrArray *sources)
{
  return chiaro_point_length (result->shift) > 0 ? find_in_place (result, sources) : NULL;
}

static void
drop_moved_pairs (Pool *pool)
{
  for (guint i = pool->results->len; i-- > 0 && pool->sources->len > 1;)
    {
      const ChiaroCopy *source = find_moved_alike (at (pool->results, i), pool->sources);

      if (source && at (pool->results, i) != pool->result)
        {
          g_ptr_array_remove_index (pool->results, i);
          g_ptr_array_remove (pool->sources, (gpointer) source);
        }
    }
}

/* Whether there are as many results as sources, and each pair is older than the next. */
static gboolean
come_in_pairs (const Pool *pool)
{
  gboolean do_so = pool->results->len == pool->sources->len;

  for (guint i = 1; do_so && i < pool->results->len; i++)
    do_so = MAX (at (pool->results, i - 1)->tattoo, at (pool->sources, i - 1)->tattoo) <
            MIN (at (pool->results, i)->tattoo, at (pool->sources, i)->tattoo);

  return do_so;
}

static const ChiaroCopy *
find_same_rank (const Pool *pool)
{
  guint rank = 0;

  g_ptr_array_find (pool->results, pool->result, &rank);
  return at (pool->sources, rank);
}

/* NULL if two are as near. */
static const ChiaroCopy *
find_nearest_in_age (const ChiaroCopy *copy, const GPtrArray *others)
{
  const ChiaroCopy *nearest = NULL;
  gint64            least = G_MAXINT64;

  for (guint i = 0; i < others->len; i++)
    {
      gint64 gap = ABS ((gint64) at (others, i)->tattoo - copy->tattoo);

      if (gap <= least)
        nearest = gap < least ? at (others, i) : NULL;
      least = MIN (least, gap);
    }

  return nearest;
}

/* The pool has only copies, whose tattoos tell when they were made. */
static const ChiaroCopy *
pair_by_age (const Pool *pool, const ChiaroCopy *original)
{
  const ChiaroCopy *nearest = find_nearest_in_age (pool->result, pool->sources);
  const ChiaroCopy *rival = nearest ? find_nearest_in_age (nearest, pool->results) : NULL;

  if (pool->sources->len == 0)
    return original;
  if (come_in_pairs (pool))
    return find_same_rank (pool);
  if (rival == pool->result)
    return nearest;

  return rival && pool->result->tattoo < at (pool->sources, 0)->tattoo ? original : NULL;
}

/* After the image was copied, tattoos tell only the order in the dock. Duplicates that were left
 * where they came up have their original lowest, which its name or its place has to confirm. */
static const ChiaroCopy *
pair_by_order (const Pool *pool)
{
  guint    last = pool->sources->len - 1;
  gboolean is_in_order = TRUE;

  if (come_in_pairs (pool))
    return find_same_rank (pool);

  for (guint i = 0; i < last; i++)
    is_in_order &= ! at (pool->sources, i)->has_noted_name;
  if (pool->results->len == pool->sources->len && is_in_order)
    return find_same_rank (pool);

  return pool->results->len == 1 && is_in_order &&
                 (at (pool->sources, last)->has_noted_name ||
                  find_in_place (pool->result, pool->sources) == at (pool->sources, last))
             ? at (pool->sources, last)
             : NULL;
}

static const ChiaroCopy *
choose (const ChiaroCopies *copies, Pool *pool)
{
  const ChiaroCopy *original = find_original_source (copies, pool);
  const ChiaroCopy *first = at (pool->results, 0), *moved;
  gboolean          has_first = original && first->tattoo == copies->result_tattoo;

  if (has_first && pool->result == first)
    return original;

  /* To be in the original's own group says nothing, since duplicates come up there. */
  if (! original || count_shared_groups (pool->result, original) <
                        measure_closeness (pool->result, pool->sources))
    narrow_by_groups (pool);
  moved = find_moved_alike (pool->result, pool->sources);
  if (moved)
    return moved;

  drop_moved_pairs (pool);
  if (pool->sources->len == 1)
    return at (pool->sources, 0);
  if (! original)
    return pair_by_order (pool);

  if (has_first)
    g_ptr_array_remove (pool->results, (gpointer) first);
  if (! g_ptr_array_remove (pool->sources, (gpointer) original))
    return pair_by_age (pool, NULL);

  /* Copies in other groups have been paired there. */
  for (guint i = pool->sources->len; i-- > 0;)
    if (measure_closeness (at (pool->sources, i), pool->results) >
        count_shared_groups (at (pool->sources, i), pool->result))
      g_ptr_array_remove_index (pool->sources, i);

  return pair_by_age (pool, original);
}

int
chiaro_copies_find_source (const ChiaroCopies *copies, guint result)
{
  g_autoptr (GPtrArray) results = list_by_age (copies->results);
  g_autoptr (GPtrArray) sources = list_by_age (copies->sources);
  Pool pool = { &g_array_index (copies->results, ChiaroCopy, result), results, sources };
  const ChiaroCopy *source;

  if (sources->len < 2)
    return (int) sources->len - 1;

  source = choose (copies, &pool);
  return source ? (int) (source - &g_array_index (copies->sources, ChiaroCopy, 0)) : -1;
}
