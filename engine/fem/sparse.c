/* Gaussian elimination in the order of least degree. That order depends on the mesh's graph alone,
 * so strokes, combs and spirals all take linear time. A mesh that is fine throughout a wide area
 * takes time to the power 1.5, where a multigrid would be better.
 *
 * A row that is eliminated stays as it then is, and is a column of the factor. */
#include "fem/sparse.h"

#include "base/parallel.h"

/* Chosen: what most rows never outgrow. */
#define FIRST_CAPACITY 12

/* Chosen: rows of a higher degree are taken in any order. */
#define MAX_DEGREE 1023

typedef struct
{
  double value;
  int    column;
} Entry;

typedef struct
{
  gsize  first; /* of its entries, which leave out the diagonal */
  int    n, capacity;
  double diagonal;
  int    previous, next; /* among the rows of its degree, or -1 */
} Row;

struct ChiaroSparse
{
  int    n_rows;
  Row   *rows;
  Entry *entries;
  gsize  n_entries, capacity;
  int   *order;
  int    heads[MAX_DEGREE + 1];
};

ChiaroSparse *
chiaro_sparse_new (int n_rows)
{
  ChiaroSparse *self = g_new (ChiaroSparse, 1);

  self->n_rows = n_rows;
  self->rows = g_new0 (Row, n_rows + 1);
  self->order = g_new0 (int, n_rows + 1);
  self->n_entries = (gsize) n_rows * FIRST_CAPACITY;
  self->capacity = 2 * self->n_entries + 1;
  self->entries = g_new (Entry, self->capacity);
  for (int i = 0; i < n_rows; i++)
    self->rows[i] = (Row) { .first = (gsize) i * FIRST_CAPACITY, .capacity = FIRST_CAPACITY };

  return self;
}

void
chiaro_sparse_free (ChiaroSparse *self)
{
  g_free (self->rows);
  g_free (self->entries);
  g_free (self->order);
  g_free (self);
}

/* This may move all entries. */
static inline void
make_room (ChiaroSparse *self, Row *row, int n)
{
  if (n <= row->capacity)
    return;

  row->capacity = n + n / 2;
  if (self->n_entries + row->capacity > self->capacity)
    {
      self->capacity = 2 * (self->n_entries + row->capacity);
      self->entries = g_renew (Entry, self->entries, self->capacity);
    }
  memcpy (self->entries + self->n_entries, self->entries + row->first, row->n * sizeof (Entry));
  row->first = self->n_entries;
  self->n_entries += row->capacity;
}

void
chiaro_sparse_add (ChiaroSparse *self, const int rows[6], const double matrix[6][6])
{
  for (int i = 0; i < 6; i++)
    {
      Row *row = &self->rows[MAX (rows[i], 0)];

      if (rows[i] < 0)
        continue;

      row->diagonal += matrix[i][i];
      make_room (self, row, row->n + 5);
      for (int j = 0; j < 6; j++)
        if (j != i && rows[j] >= 0)
          self->entries[row->first + row->n++] = (Entry) { matrix[MAX (i, j)][MIN (i, j)], rows[j] };
    }
}

/* `places` is 0 throughout, before and after. */
static void
add_up_repeats (ChiaroSparse *self, Row *row, int *places)
{
  Entry *entries = self->entries + row->first;
  int    n = 0;

  for (int i = 0; i < row->n; i++)
    if (places[entries[i].column])
      {
        entries[places[entries[i].column] - 1].value += entries[i].value;
      }
    else
      {
        entries[n++] = entries[i];
        places[entries[i].column] = n;
      }

  row->n = n;
  for (int i = 0; i < n; i++)
    places[entries[i].column] = 0;
}

static inline void
enqueue (ChiaroSparse *self, int number)
{
  Row *row = &self->rows[number];
  int *head = &self->heads[MIN (row->n, MAX_DEGREE)];

  row->previous = -1;
  row->next = *head;
  self->rows[*head < 0 ? self->n_rows : *head].previous = number;
  *head = number;
}

static inline void
dequeue (ChiaroSparse *self, const Row *row)
{
  *(row->previous < 0 ? &self->heads[MIN (row->n, MAX_DEGREE)] : &self->rows[row->previous].next) = row->next;
  self->rows[row->next < 0 ? self->n_rows : row->next].previous = row->previous;
}

typedef struct
{
  double *values; /* the pivot's row, spread out; else 0 */
  int    *seen;   /* for each column, the last row that had it in this step */
} Scratch;

/* Takes a multiple of the pivot's row from that of its entry `k`. The loops have no branches, as
 * those could not be predicted. */
static inline void
reduce (ChiaroSparse *self, Scratch scratch, int pivot, int k)
{
  const Row *source = &self->rows[pivot];
  Entry      link = self->entries[source->first + k];
  Row       *row = &self->rows[link.column];
  double     factor = link.value / source->diagonal;
  Entry     *entries;
  int        n = 0;

  dequeue (self, row);
  make_room (self, row, row->n + source->n);
  entries = self->entries + row->first;
  row->diagonal -= factor * link.value;
  for (int i = 0, end = row->n; i < end; i++)
    {
      Entry entry = entries[i];

      scratch.seen[entry.column] = link.column;
      entries[n] = (Entry) { entry.value - factor * scratch.values[entry.column], entry.column };
      n += entry.column != pivot;
    }

  scratch.seen[link.column] = link.column;
  for (const Entry *entry = self->entries + source->first, *end = entry + source->n; entry < end; entry++)
    {
      entries[n] = (Entry) { -factor * entry->value, entry->column };
      n += scratch.seen[entry->column] != link.column;
    }
  row->n = n;
  enqueue (self, link.column);
}

gboolean
chiaro_sparse_factor (ChiaroSparse *self, GCancellable *cancellable)
{
  g_autofree double *values = g_new0 (double, self->n_rows + 1);
  g_autofree int    *seen = g_new0 (int, self->n_rows + 1);
  int                degree = 0;

  memset (self->heads, -1, sizeof self->heads);
  for (int i = 0; i < self->n_rows; i++)
    {
      add_up_repeats (self, &self->rows[i], seen);
      enqueue (self, i);
    }
  memset (seen, -1, self->n_rows * sizeof *seen);

  for (int step = 0; step < self->n_rows; step++)
    {
      Row *row;

      while (self->heads[degree] < 0)
        degree++;
      if (chiaro_is_cancelled_at (cancellable, degree > 100 ? 0 : step))
        return FALSE;

      self->order[step] = self->heads[degree];
      row = &self->rows[self->order[step]];
      dequeue (self, row);
      for (int k = 0; k < row->n; k++)
        values[self->entries[row->first + k].column] = self->entries[row->first + k].value;
      for (int k = 0; k < row->n; k++)
        reduce (self, (Scratch) { values, seen }, self->order[step], k);
      for (int k = 0; k < row->n; k++)
        values[self->entries[row->first + k].column] = 0;
      degree = MAX (degree - 1, 0);
    }

  return TRUE;
}

void
chiaro_sparse_solve (const ChiaroSparse *self, double *values)
{
  for (int step = 0; step < self->n_rows; step++)
    {
      const Row *row = &self->rows[self->order[step]];
      double     share = values[self->order[step]] / row->diagonal;

      for (const Entry *entry = self->entries + row->first, *end = entry + row->n; entry < end; entry++)
        values[entry->column] -= entry->value * share;
    }

  for (int step = self->n_rows; step-- > 0;)
    {
      const Row *row = &self->rows[self->order[step]];
      double     rest = values[self->order[step]];

      for (const Entry *entry = self->entries + row->first, *end = entry + row->n; entry < end; entry++)
        rest -= entry->value * values[entry->column];
      values[self->order[step]] = rest / row->diagonal;
    }
}
