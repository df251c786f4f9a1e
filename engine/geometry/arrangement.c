/* The order of the edges round each node gives the borders of the faces. Each connected part then
 * joins the face that lies to the left of its leftmost node, which one sweep finds for all parts.
 * Every test is exact, and the time is n log n. */
#include "geometry/arrangement.h"

#include "base/sets.h"
#include "base/sort.h"
#include "geometry/exact.h"

/* Up to this many items are sorted by insertion. Chosen: most nodes have two or four edges. */
#define FEW 8

/* An edge in the sweep, from its lesser y to its greater. */
typedef struct
{
  ChiaroPoint    low, high;
  int            half_edge;         /* whose face has the greater x */
  int            next_in, next_out; /* 1 + the next that enters or leaves at the same stop, or 0 */
  GSequenceIter *place;
} Bar;

/* The numbers below `n`, by their keys, which are below `n_keys`. `ends` gets the end of each. */
static int *
sort_by_key (const int *keys, int n, int n_keys, int **ends)
{
  int *order = g_new0 (int, n + 1);
  int *places = *ends = g_new0 (int, n_keys + 1);

  for (int i = 0; i < n; i++)
    places[keys[i] + 1]++;
  for (int i = 0; i < n_keys; i++)
    places[i + 1] += places[i];
  for (int i = 0; i < n; i++)
    order[places[keys[i]]++] = i;

  return order;
}

static void
sort (int *items, int n, GCompareDataFunc compare, gpointer data)
{
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS /* its successor needs GLib 2.82 */
      if (n > FEW) g_qsort_with_data (items, n, sizeof *items, compare, data);
  G_GNUC_END_IGNORE_DEPRECATIONS

  for (int i = 1; i < n && n <= FEW; i++)
    for (int k = i; k > 0 && compare (&items[k - 1], &items[k], data) > 0; k--)
      {
        int item = items[k];

        items[k] = items[k - 1];
        items[k - 1] = item;
      }
}

static int
compare_keys (gconstpointer a, gconstpointer b, gpointer keys)
{
  return ((int *) keys)[*(const int *) a] - ((int *) keys)[*(const int *) b];
}

static void
merge_fragments (ChiaroArrangement *self, const ChiaroFragment *fragments, int n)
{
  g_autofree int *lows = g_new0 (int, n + 1), *highs = g_new0 (int, n + 1), *ends = NULL;

  for (int i = 0; i < n; i++)
    {
      lows[i] = MIN (fragments[i].from, fragments[i].to);
      highs[i] = MAX (fragments[i].from, fragments[i].to);
    }
  self->members = sort_by_key (lows, n, self->n_nodes, &ends);
  self->starts = g_new0 (int, n + 1);
  self->origins = g_new0 (int, 2 * (gsize) n + 1);

  for (int node = 0, i = 0, *origin = self->origins; node < self->n_nodes; node++)
    {
      sort (self->members + i, ends[node] - i, compare_keys, highs);
      for (int last = -1; i < ends[node]; last = highs[self->members[i++]])
        if (highs[self->members[i]] != last)
          {
            self->starts[self->n_edges++] = i;
            *origin++ = node;
            *origin++ = highs[self->members[i]];
          }
    }
  self->starts[self->n_edges] = n;
}

/* From just past (0, -1), by way of (1, 0). */
static int
compare_directions (gconstpointer a, gconstpointer b, gpointer data)
{
  const ChiaroArrangement *self = data;
  ChiaroPoint              origin = self->nodes[self->origins[*(const int *) a]];
  ChiaroPoint              p = self->nodes[self->origins[*(const int *) a ^ 1]];
  ChiaroPoint              q = self->nodes[self->origins[*(const int *) b ^ 1]];
  int halves = chiaro_point_precedes (p, origin) - chiaro_point_precedes (q, origin);

  return halves != 0 ? halves : chiaro_compare (0, chiaro_exact_area2 (origin, p, q));
}

/* Returns the last half-edge from each node, or -1 where no edge passed a hot pixel. */
static int *
link_edges (ChiaroArrangement *self)
{
  int             n = 2 * self->n_edges, *lasts = g_new0 (int, self->n_nodes + 1);
  g_autofree int *ends = NULL, *order = sort_by_key (self->origins, n, self->n_nodes, &ends);

  self->turns = g_new0 (int, n + 1);
  self->next = g_new0 (int, n + 1);
  for (int node = 0, i = 0; node < self->n_nodes; node++)
    {
      sort (order + i, ends[node] - i, compare_directions, self);
      lasts[node] = i < ends[node] ? order[ends[node] - 1] : -1;
      for (int before = lasts[node]; i < ends[node]; before = order[i++])
        self->turns[order[i]] = self->next[order[i] ^ 1] = before;
    }

  return lasts;
}

/* For each connected part: the y of its leftmost node, and the half-edge there that has the outside
 * as its face. They are sorted. */
static GArray *
find_parts (const ChiaroArrangement *self, const int *lasts)
{
  GArray         *parts = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));
  g_autofree int *sets = chiaro_sets_new (self->n_nodes);
  g_autofree int *leftmost = chiaro_sets_new (self->n_nodes);

  for (int i = 0; i < 2 * self->n_edges; i += 2)
    chiaro_sets_join (sets, self->origins[i], self->origins[i + 1]);
  for (int node = self->n_nodes - 1; node >= 0; node--)
    {
      int *best = &leftmost[chiaro_sets_find (sets, node)];

      if (chiaro_point_precedes (self->nodes[node], self->nodes[*best]))
        *best = node;
      if (sets[node] == node && lasts[node] >= 0)
        g_array_append_vals (parts, &(ChiaroKeyed) { self->nodes[*best].y, lasts[*best] }, 1);
    }
  g_array_sort (parts, chiaro_compare_keyed);

  return parts;
}

/* From left to right, for bars that share some y and do not cross. */
static int
compare_bars (gconstpointer first, gconstpointer second, gpointer unused)
{
  const Bar *a = first, *b = second;
  gboolean   is_later = a->low.y > b->low.y || (a->low.y == b->low.y && a->high.y <= b->high.y);
  const Bar *probe = is_later ? a : b, *line = is_later ? b : a;
  double     side = chiaro_exact_area2 (line->low, line->high, probe->low);

  if (side == 0)
    side = chiaro_exact_area2 (line->low, line->high, probe->high);

  return (side > 0) == is_later ? -1 : 1;
}

static int
count_below (const GArray *parts, double y)
{
  int low = 0;

  for (int n = (int) parts->len; n > 0; n /= 2)
    if (g_array_index (parts, ChiaroKeyed, low + n / 2).key < y)
      low += n - n / 2;

  return low;
}

/* The edges that span the y of some part, listed under the first and after the last such. */
static GArray *
make_bars (const ChiaroArrangement *self, const GArray *parts, int *entering, int *leaving)
{
  GArray *bars = g_array_new (FALSE, FALSE, sizeof (Bar));

  for (int i = 0; i < 2 * self->n_edges; i += 2)
    {
      int down = i + (self->nodes[self->origins[i]].y < self->nodes[self->origins[i + 1]].y);
      Bar bar = { self->nodes[self->origins[down ^ 1]], self->nodes[self->origins[down]],
                  .half_edge = down };
      int first = count_below (parts, bar.low.y), end = count_below (parts, bar.high.y);

      if (first == end)
        continue;

      bar.next_in = entering[first];
      bar.next_out = leaving[end];
      g_array_append_val (bars, bar);
      entering[first] = leaving[end] = (int) bars->len;
    }

  return bars;
}

/* Exchanging two successors makes one cycle of two. */
static void
splice (ChiaroArrangement *self, int a, int b)
{
  int next = self->next[a];

  self->next[a] = self->next[b];
  self->next[b] = next;
}

static void
join_parts (ChiaroArrangement *self, const GArray *parts, GCancellable *cancellable)
{
  g_autofree int       *entering = g_new0 (int, parts->len + 1);
  g_autofree int       *leaving = g_new0 (int, parts->len + 1);
  g_autoptr (GArray)    all = make_bars (self, parts, entering, leaving);
  g_autoptr (GSequence) row = g_sequence_new (NULL);
  Bar                  *bars = (Bar *) all->data;

  for (guint i = 0; i < parts->len && ! g_cancellable_is_cancelled (cancellable); i++)
    {
      int            outside = g_array_index (parts, ChiaroKeyed, i).item;
      ChiaroPoint    p = self->nodes[self->origins[outside]];
      GSequenceIter *right;

      for (int k = leaving[i]; k > 0; k = bars[k - 1].next_out)
        g_sequence_remove (bars[k - 1].place);
      for (int k = entering[i]; k > 0; k = bars[k - 1].next_in)
        bars[k - 1].place = g_sequence_insert_sorted (row, &bars[k - 1], compare_bars, NULL);

      right = g_sequence_search (row, &(Bar) { p, .high = { p.x - 1, p.y } }, compare_bars, NULL);
      if (! g_sequence_iter_is_begin (right))
        splice (self, outside, ((Bar *) g_sequence_get (g_sequence_iter_prev (right)))->half_edge);
      else if (self->outer >= 0)
        splice (self, outside, self->outer);
      else
        self->outer = outside;
    }
}

gboolean
chiaro_arrangement_init (ChiaroArrangement  *self,
                         const ChiaroNoding *noding,
                         GCancellable       *cancellable,
                         GError            **error)
{
  g_autofree int    *lasts = NULL;
  g_autoptr (GArray) parts = NULL;

  *self = (ChiaroArrangement) { noding->nodes.points, noding->nodes.n_points, .outer = -1 };
  merge_fragments (self, noding->fragments, noding->n_fragments);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;

  lasts = link_edges (self);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;

  parts = find_parts (self, lasts);
  join_parts (self, parts, cancellable);
  return ! g_cancellable_set_error_if_cancelled (cancellable, error);
}

void
chiaro_arrangement_clear (ChiaroArrangement *self)
{
  g_free (self->members);
  g_free (self->starts);
  g_free (self->origins);
  g_free (self->turns);
  g_free (self->next);
}
