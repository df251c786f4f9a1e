/* The multifrontal method. A front is a patch of triangles, with a dense matrix over the rows on
 * its border. The smallest front is merged with the neighbor that it shares the most with, and the
 * rows that are then inside are eliminated.
 *
 * That order depends on the mesh's graph alone, so strokes, combs and spirals all take linear time.
 * A mesh that is fine throughout a wide area takes time to the power 1.5, where a multigrid would
 * be better. */
#include "fem/sparse.h"

#include "base/parallel.h"
#include "base/sets.h"

/* Chosen: fronts with more rows are taken in any order. */
#define MAX_SIZE 255

#define NONE (-1)

typedef struct
{
  int row;
  int left; /* elements that have it and are not yet in the front */
} Member;

/* Its members follow its matrix, which is a packed lower triangle. */
typedef struct
{
  double *matrix;
  Member *members;
  int     n;
  int     next;   /* in its queue */
  int     shared; /* scratch: sides in common with the front in hand */
} Front;

typedef struct
{
  int uses;
  int elements[2]; /* for a side; NONE for those that it lacks */
  int place;       /* scratch: in a front that is being made, or NONE */
} Row;

struct ChiaroSparse
{
  Row *rows;
  Front
      *fronts; /* one for each element at first; a merged one has the number of one of its parts */
  int *sets;
  int  n_fronts;
  int  heads[MAX_SIZE + 1];

  /* The factor. For each merge: the rows, and then how many were kept and how many there were; and
   * the lines of the matrix that were eliminated. */
  GArray *steps, *lines;
};

static inline gsize
count_entries (int n)
{
  return (gsize) n * (n + 1) / 2;
}

static void
allocate (Front *front, int n)
{
  front->matrix = g_malloc0 (count_entries (n) * sizeof (double) + (n + 1) * sizeof (Member));
  front->members = (Member *) (front->matrix + count_entries (n));
  front->n = n;
}

ChiaroSparse *
chiaro_sparse_new (int n_rows, int n_elements)
{
  ChiaroSparse *self = g_new0 (ChiaroSparse, 1);

  self->rows = g_new (Row, n_rows + 1);
  self->fronts = g_new0 (Front, n_elements + 1);
  self->sets = chiaro_sets_new (n_elements);
  self->steps = g_array_sized_new (FALSE, FALSE, sizeof (int), 12 * n_elements);
  self->lines = g_array_sized_new (FALSE, FALSE, sizeof (double), 12 * n_rows);
  for (int i = 0; i < n_rows; i++)
    self->rows[i] = (Row) { 0, { NONE, NONE }, NONE };

  return self;
}

void
chiaro_sparse_free (ChiaroSparse *self)
{
  for (int i = 0; i < self->n_fronts; i++)
    g_free (self->fronts[i].matrix);
  g_free (self->rows);
  g_free (self->fronts);
  g_free (self->sets);
  g_array_unref (self->steps);
  g_array_unref (self->lines);
  g_free (self);
}

void
chiaro_sparse_add (ChiaroSparse *self, const int rows[6], const double matrix[6][6])
{
  Front  *front = &self->fronts[self->n_fronts];
  int     taken[7] = { 0 }, n = 0;
  double *entry;

  for (int i = 0; i < 6; i++)
    {
      taken[n] = i;
      n += rows[i] >= 0;
    }

  allocate (front, n);
  entry = front->matrix;
  for (int i = 0; i < n; i++)
    {
      Row *row = &self->rows[front->members[i].row = rows[taken[i]]];

      if (taken[i] >= 3)
        row->elements[row->uses > 0] = self->n_fronts;
      row->uses++;
      for (int j = 0; j <= i; j++)
        *entry++ = matrix[taken[i]][taken[j]];
    }
  self->n_fronts++;
}

/* The one that leaves the least front, by its size less what is eliminated. */
static int
choose_neighbor (ChiaroSparse *self, int own, int *neighbors)
{
  const Front *front = &self->fronts[own];
  int          n = 0, best = NONE, least = G_MAXINT;

  for (int i = 0; i < front->n; i++)
    {
      const int *elements = self->rows[front->members[i].row].elements;

      if (elements[1] == NONE)
        continue;

      neighbors[n] = chiaro_sets_find (self->sets, elements[0]);
      if (neighbors[n] == own)
        neighbors[n] = chiaro_sets_find (self->sets, elements[1]);
      n += self->fronts[neighbors[n]].shared++ == 0;
    }

  for (int i = 0; i < n; i++)
    {
      Front *other = &self->fronts[neighbors[i]];
      int    size = other->n - 4 * other->shared;

      best = size < least ? neighbors[i] : best;
      least = MIN (least, size);
      other->shared = 0;
    }

  return best;
}

/* Lists the rows of two fronts, with those last that no other front has. Returns how many come
 * before those. `all` is scratch. */
static int
unite (ChiaroSparse *self, const Front parts[2], Member *all, Front *united)
{
  int n = parts[0].n, n_kept = 0;

  for (int i = 0; i < n; i++)
    self->rows[(all[i] = parts[0].members[i]).row].place = i;
  for (const Member *member = parts[1].members; member < parts[1].members + parts[1].n; member++)
    {
      const Row *row = &self->rows[member->row];

      if (row->place == NONE)
        all[n++] = *member;
      else
        all[row->place].left += member->left - row->uses;
    }

  allocate (united, n);
  for (int i = 0, end = n; i < n; i++)
    {
      int is_kept = all[i].left > 0, place = is_kept ? n_kept : end - 1;

      united->members[self->rows[all[i].row].place = place] = all[i];
      n_kept += is_kept;
      end -= ! is_kept;
    }

  return n_kept;
}

static void
add_part (const ChiaroSparse *self, const Front *part, double *matrix, int *places)
{
  const double *entry = part->matrix;

  for (int i = 0; i < part->n; i++)
    {
      int own = places[i] = self->rows[part->members[i].row].place;

      for (int j = 0; j <= i; j++)
        matrix[count_entries (MAX (own, places[j])) + MIN (own, places[j])] += *entry++;
    }
}

/* From the last row back, which leaves the kept ones' matrix where it is. */
static void
eliminate (ChiaroSparse *self, Front *front, int n_kept, int *rows)
{
  for (int k = front->n; k-- > n_kept;)
    {
      double *restrict pivot = front->matrix + count_entries (k), *restrict line = front->matrix;

      pivot[k] = 1 / pivot[k];
      for (int i = 0; i < k; line += ++i)
        {
          double factor = pivot[i] * pivot[k];

          for (int j = 0; j <= i; j++)
            line[j] -= factor * pivot[j];
        }
    }

  for (int i = 0; i < front->n; i++)
    self->rows[rows[i + 1] = front->members[i].row].place = NONE;
  rows[0] = rows[front->n + 2] = front->n;
  rows[front->n + 1] = n_kept;
  g_array_append_vals (self->steps, rows, front->n + 3);
  g_array_append_vals (self->lines, front->matrix + count_entries (n_kept),
                       count_entries (front->n) - count_entries (n_kept));
  front->n = n_kept;
}

/* It takes the place of `other`, which is still in a queue, and is moved when its turn comes there.
 */
static void
merge (ChiaroSparse *self, int own, int other, Member *scratch)
{
  Front parts[] = { self->fronts[own], self->fronts[other] }, *united = &self->fronts[other];
  int   n_kept = unite (self, parts, scratch, united);

  for (int i = 0; i < 2; i++)
    {
      add_part (self, &parts[i], united->matrix, (int *) scratch);
      g_free (parts[i].matrix);
    }
  eliminate (self, united, n_kept, (int *) scratch);
  self->fronts[own].matrix = NULL;
  self->sets[own] = other;
}

static void
enqueue (ChiaroSparse *self, int number)
{
  int *head = &self->heads[MIN (self->fronts[number].n, MAX_SIZE)];

  self->fronts[number].next = *head;
  *head = number;
}

gboolean
chiaro_sparse_factor (ChiaroSparse *self, GCancellable *cancellable)
{
  g_autofree Member *scratch = g_new0 (Member, 6 * (gsize) self->n_fronts + 3);

  memset (self->heads, NONE, sizeof self->heads);
  for (int i = 0; i < self->n_fronts; i++)
    {
      for (Member *member = self->fronts[i].members;
           member < self->fronts[i].members + self->fronts[i].n; member++)
        member->left = self->rows[member->row].uses - 1;
      enqueue (self, i);
    }

  for (int size = 0, n_merged = 0; size <= MAX_SIZE;)
    {
      int own = self->heads[size], other;

      if (own == NONE)
        {
          size++;
          continue;
        }

      self->heads[size] = self->fronts[own].next;
      if (MIN (self->fronts[own].n, MAX_SIZE) > size)
        {
          enqueue (self, own);
          continue;
        }
      if (chiaro_is_cancelled_at (cancellable, size == MAX_SIZE ? 0 : n_merged++))
        return FALSE;

      other = choose_neighbor (self, own, (int *) scratch);
      if (other != NONE)
        merge (self, own, other, scratch);
      else if (self->fronts[own].n > 0)
        eliminate (self, &self->fronts[own], 0, (int *) scratch);
    }

  return TRUE;
}

static inline __attribute__ ((always_inline)) void
substitute (const ChiaroSparse *self, double *values, const gsize width)
{
  const int    *step = (const int *) self->steps->data, *end = step + self->steps->len;
  const double *lines = (const double *) self->lines->data;
  double        own[CHIARO_SPARSE_WIDTH];

  for (; step < end; step += *step + 3)
    {
      const int *rows = step + 1;

      lines += count_entries (*step) - count_entries (rows[*step]);
      for (int k = *step; k-- > rows[*step];)
        {
          const double *line = lines - (count_entries (*step) - count_entries (k));

          for (gsize c = 0; c < width; c++)
            own[c] = values[width * rows[k] + c] * line[k];
          for (int j = 0; j < k; j++)
            {
              double entry = line[j], *other = values + width * rows[j];

              for (gsize c = 0; c < width; c++)
                other[c] -= entry * own[c];
            }
        }
    }

  while (step > (const int *) self->steps->data)
    {
      int        n = step[-1], n_kept = step[-2];
      const int *rows = (step -= n + 3) + 1;

      lines -= count_entries (n) - count_entries (n_kept);
      for (int k = n_kept; k < n; k++)
        {
          const double *line = lines + (count_entries (k) - count_entries (n_kept));

          memcpy (own, values + width * rows[k], width * sizeof *own);
          for (int j = 0; j < k; j++)
            for (gsize c = 0; c < width; c++)
              own[c] -= line[j] * values[width * rows[j] + c];
          for (gsize c = 0; c < width; c++)
            values[width * rows[k] + c] = own[c] * line[k];
        }
    }
}

void
chiaro_sparse_solve (const ChiaroSparse *self, double *values)
{
  substitute (self, values, 1);
}

void
chiaro_sparse_solve_wide (const ChiaroSparse *self, double (*values)[CHIARO_SPARSE_WIDTH])
{
  substitute (self, (double *) values, CHIARO_SPARSE_WIDTH);
}
