/* Blocks are colored so that those that touch differ, and are taken color by color. A thread waits
 * only for the earlier blocks that its own touches. Those have all been taken, and are mostly long
 * done. */
#include "modes/mesh/schedule.h"

struct ChiaroSchedule
{
  int     n_blocks;
  int    *order;
  guint8 *touch; /* for each pair of blocks */
};

/* One of the blocks that have a parent. */
typedef struct
{
  int block;
  int before; /* the one before it, or 0 */
} Heir;

typedef struct
{
  const ChiaroSchedule *schedule;
  gboolean              backward;
  ChiaroWorkFunc        work;
  gpointer              data;
  int                  *is_done; /* for each turn */
} Run;

static guint8 *
get_touch (const ChiaroSchedule *self, int a, int b)
{
  return &self->touch[MAX (a, b) * self->n_blocks + MIN (a, b)];
}

static void
note_columns (const ChiaroSchedule *self, const ChiaroStiffness *stiffness, int block)
{
  int start = chiaro_stiffness_block_start (stiffness, block);
  int end = chiaro_stiffness_block_start (stiffness, block + 1);

  for (const ChiaroRow *row = &stiffness->rows[start]; row < &stiffness->rows[end]; row++)
    for (int q = row->first; q < row->first + row->count; q++)
      for (int k = 0; k < 4; k++)
        {
          int column = (int) (stiffness->quartets[q].offsets[k] / sizeof (ChiaroLanes));

          if ((guint) (column - start) >= (guint) (end - start) && column < stiffness->n_rows)
            *get_touch (self, block, chiaro_stiffness_find_block (stiffness, column)) = TRUE;
        }
}

static void
note_parents (const ChiaroSchedule  *self,
              const ChiaroStiffness *stiffness,
              const ChiaroParents   *parents,
              int                    n_parents)
{
  g_autofree int    *lasts = g_new0 (int, n_parents); /* for each parent, its last heir */
  g_autoptr (GArray) heirs = g_array_new (FALSE, FALSE, sizeof (Heir));

  g_array_append_vals (heirs, &(Heir) { -1, 0 }, 1);
  for (int block = 0, i = 0; block < self->n_blocks; block++)
    for (int end = chiaro_stiffness_block_start (stiffness, block + 1); i < end; i++)
      for (int k = 0; k < 6; k++)
        {
          int *last = &lasts[parents[i].controls[k]];

          if (g_array_index (heirs, Heir, *last).block == block)
            continue;

          for (int h = *last; h > 0; h = g_array_index (heirs, Heir, h).before)
            *get_touch (self, block, g_array_index (heirs, Heir, h).block) = TRUE;
          g_array_append_vals (heirs, &(Heir) { block, *last }, 1);
          *last = (int) heirs->len - 1;
        }
}

static void
order_by_colors (ChiaroSchedule *self)
{
  g_autofree guint8 *is_placed = g_new0 (guint8, self->n_blocks);

  for (int first = 0, n = 0; n < self->n_blocks; first = n)
    for (int block = 0; block < self->n_blocks; block++)
      {
        gboolean fits = ! is_placed[block];

        for (int k = first; k < n && fits; k++)
          fits = ! *get_touch (self, block, self->order[k]);
        if (fits)
          {
            self->order[n++] = block;
            is_placed[block] = TRUE;
          }
      }
}

ChiaroSchedule *
chiaro_schedule_new (const ChiaroStiffness *stiffness, const ChiaroParents *parents, int n_parents)
{
  ChiaroSchedule *self = g_new (ChiaroSchedule, 1);
  int             n = stiffness->n_blocks;

  *self = (ChiaroSchedule) { n, g_new0 (int, n), g_new0 (guint8, (gsize) n * n) };
  if (n == 1)
    return self;

  for (int block = 0; block < n; block++)
    note_columns (self, stiffness, block);
  if (parents)
    note_parents (self, stiffness, parents, n_parents);
  order_by_colors (self);

  return self;
}

void
chiaro_schedule_free (ChiaroSchedule *self)
{
  g_free (self->order);
  g_free (self->touch);
  g_free (self);
}

static int
get_block (const Run *run, int turn)
{
  return run->schedule->order[run->backward ? run->schedule->n_blocks - 1 - turn : turn];
}

static void
take_turn (int turn, int worker, gpointer data)
{
  const Run *run = data;
  int        block = get_block (run, turn);

  for (int earlier = 0; earlier < turn; earlier++)
    while (*get_touch (run->schedule, block, get_block (run, earlier)) &&
           ! g_atomic_int_get (&run->is_done[earlier]))
      g_thread_yield ();

  run->work (block, worker, run->data);
  g_atomic_int_set (&run->is_done[turn], TRUE);
}

void
chiaro_schedule_run (const ChiaroSchedule *self,
                     gboolean              backward,
                     int                   n_threads,
                     ChiaroWorkFunc        work,
                     gpointer              data)
{
  g_autofree int *is_done = g_new0 (int, self->n_blocks);

  chiaro_parallel_for (self->n_blocks, n_threads, take_turn,
                       &(Run) { self, backward, work, data, is_done }, NULL, NULL);
}
