/* Conjugate gradients within ranges, each lane by itself, with a multigrid cycle as the guide.
 *
 * Each step goes to the best point in the plane of the cycle's change and the last step, and is
 * then cut back to the ranges. Where cutting spoils it, the best part of the cycle's change is
 * taken instead, which needs no cutting. So the bending never rises.
 *
 * The last steps are usually needed in a few cells only, where the surface meets its range. A cell
 * sleeps while neither it nor a neighbor moves.
 */
#include "modes/mesh/plate.h"

#include "base/bulk.h"

/* Chosen: far more than any test needs. It only bounds the time. */
#define MAX_STEPS 400

/* The steps that each control may take on average, in all solves together: so many, and more in a
 * small mesh. Measured: drawings take a third of that at most, but a star of 20,000 rays would take
 * minutes. */
#define MAX_WORK(n_controls) (100.0 * (n_controls) + MIN (300.0 * (n_controls), 16e6))

/* Even then, a solve takes this many steps. Chosen. */
#define LEAST_STEPS 4

/* Nothing tells how many steps are left, so progress is shown as half after this many. Chosen. */
#define HALFWAY_STEPS 50.0

/* The coarser levels know the ranges only roughly. If less than this much of a cycle's change is
 * worth taking, they are trusted less for a while. Measured. */
#define POOR 0.3

/* With this little trust a cycle only relaxes, which always leads downhill but for rounding, as in
 * a cusp. A lane that gains nothing even then has gone as far as it can. Chosen. */
#define LEAST_TRUST 1e-4f

/* A move is taken to be between these shares of the one before. Measured. */
#define FASTEST 0.5f
#define SLOWEST 0.92f

/* Of the angle between the change and the last step. Chosen: at less, floats cannot tell the plane
 * that they span. */
#define LEAST_SQUARED_SINE 1e-4

/* In values. Derived: a few of the least steps of a float near 1. */
#define ROUNDING 3e-7f

/* Products of vectors, weighted by the diagonal. Each list of rows has its own, and they are added
 * in order, so the result does not depend on the threads. */
typedef struct
{
  ChiaroLanes change_residual, step_residual, change_change, step_change, step_step, gain;
} Sums;

typedef struct
{
  const ChiaroPlate *plate;
  ChiaroLevel       *level;
  ChiaroLanes       *values;
  const ChiaroLanes *low, *high;
  int                n_cells;
  ChiaroLanes       *residuals;
  ChiaroLanes       *guided, *guided_residuals; /* after the cycle */
  ChiaroLanes       *trial, *trial_residuals;
  ChiaroLanes       *step, *step_drop; /* the last step, and how much it lowered the residuals */
  Sums              *sums;
  guint8            *awake, *was_awake, *restless; /* for each cell */
  ChiaroLanes       *moves, *last_moves;           /* likewise: the farthest that a control went */

  ChiaroLanes    of_change, of_step; /* how much of each to take */
  ChiaroLanes    safe, safe_gain;    /* of the change alone, and how much that lowers the bending */
  ChiaroLaneMask is_better;
  ChiaroLanes    trust; /* in the coarser levels */
} Descender;

static void
find_list_residuals (const Descender *self, ChiaroLanes *values, int list, ChiaroLanes *residuals)
{
  const ChiaroLevel *level = self->level;

  chiaro_level_find_residuals (
      level, &(ChiaroProblem) { .stiffness = level->stiffness, .values = values }, list, residuals);
}

static void
rouse_rows (int list, int worker, gpointer data)
{
  const Descender    self = *(const Descender *) data;
  const ChiaroLevel *level = self.level;

  CHIARO_FOR_ROWS (row, level, list)
    if (! self.was_awake[level->cells[*row]])
      {
        level->kernels->find_residuals (
            &(ChiaroProblem) { .stiffness = level->stiffness, .values = self.values }, row, 1,
            self.residuals);
        self.step[*row] = self.step_drop[*row] = chiaro_lanes (0);
      }
}

/* Returns whether any cell is awake. */
static gboolean
wake (Descender *self)
{
  const int (*pairs)[2] = (const int (*)[2]) self->plate->neighbors->data;
  int n_cells = self->n_cells;

  memcpy (self->was_awake, self->awake, n_cells);
  memcpy (self->awake, self->restless, n_cells);
  for (guint i = 0; i < self->plate->neighbors->len; i++)
    self->awake[pairs[i][1]] |= self->restless[pairs[i][0]];

  if (! memchr (self->awake, TRUE, n_cells))
    return FALSE;

  if (memcmp (self->awake, self->was_awake, n_cells) != 0)
    {
      chiaro_level_wake (self->level, self->awake, self->plate->n_threads);
      chiaro_level_for_lists (self->level, rouse_rows, self);
    }

  return TRUE;
}

/* A sliver is so stiff that its rounding would outweigh all other moves. */
static inline ChiaroLanes
drop_rounding (ChiaroLanes move)
{
  return chiaro_lanes_select (chiaro_lanes_abs (move) > ROUNDING, move, chiaro_lanes (0));
}

static void
weigh_change (int list, int worker, gpointer data)
{
  const Descender        self = *(const Descender *) data;
  const ChiaroStiffness *stiffness = self.level->stiffness;
  Sums                   sums = { 0 };

  find_list_residuals (&self, self.guided, list, self.guided_residuals);
  CHIARO_FOR_ROWS (row, self.level, list)
    {
      int         i = *row;
      ChiaroLanes change =
          drop_rounding (self.guided[i] - self.values[i]) * stiffness->rows[i].diagonal;
      ChiaroLanes step = drop_rounding (self.step[i]) * stiffness->rows[i].diagonal;

      sums.change_residual += change * self.residuals[i];
      sums.step_residual += step * self.residuals[i];
      sums.change_change += change * (self.residuals[i] - self.guided_residuals[i]);
      sums.step_change += step * (self.residuals[i] - self.guided_residuals[i]);
      sums.step_step += step * self.step_drop[i];
    }
  self.sums[list] = sums;
}

static Sums
add_up (const Descender *self)
{
  Sums total = { 0 };

  for (const Sums *sums = self->sums; sums < self->sums + self->level->stiffness->n_blocks; sums++)
    {
      total.change_residual += sums->change_residual;
      total.step_residual += sums->step_residual;
      total.change_change += sums->change_change;
      total.step_change += sums->step_change;
      total.step_step += sums->step_step;
      total.gain += sums->gain;
    }

  return total;
}

static void
choose_shares (Descender *self)
{
  Sums sums = add_up (self);

  for (int c = 0; c < 4; c++)
    {
      double   a = sums.change_change[c], b = sums.step_change[c], d = sums.step_step[c];
      double   p = sums.change_residual[c], q = sums.step_residual[c], determinant = a * d - b * b;
      double   alone = a > 0 ? p / a : 1, safe = CLAMP (alone, 0, 1);
      gboolean spans_plane = a > 0 && d > 0 && determinant > LEAST_SQUARED_SINE * a * d;

      self->trust[c] = fminf (self->trust[c] * (safe < POOR ? 0.25f : 2), 1);
      self->safe[c] = (float) safe;
      self->safe_gain[c] = (float) (safe * (p - safe * a / 2));
      self->of_change[c] = (float) (spans_plane ? (d * p - b * q) / determinant : alone);
      self->of_step[c] = (float) (spans_plane ? (a * q - b * p) / determinant : 0);
    }
}

static void
make_trial (int list, int worker, gpointer data)
{
  const Descender    self = *(const Descender *) data;
  const ChiaroLanes *values = self.values;

  CHIARO_FOR_ROWS (row, self.level, list)
    self.trial[*row] =
        chiaro_lanes_clamp (values[*row] + self.of_change * (self.guided[*row] - values[*row]) +
                                self.of_step * self.step[*row],
                            self.low[*row], self.high[*row]);
}

static void
weigh_trial (int list, int worker, gpointer data)
{
  const Descender        self = *(const Descender *) data;
  const ChiaroStiffness *stiffness = self.level->stiffness;
  ChiaroLanes            twice = { 0 };

  find_list_residuals (&self, self.trial, list, self.trial_residuals);

  CHIARO_FOR_ROWS (row, self.level, list)
    {
      twice += (self.residuals[*row] + self.trial_residuals[*row]) *
               drop_rounding (self.trial[*row] - self.values[*row]) *
               stiffness->rows[*row].diagonal;
    }
  self.sums[list].gain = twice / 2;
}

static void
take_step (Descender self)
{
  const ChiaroLevel *level = self.level;
  ChiaroLanes       *values = self.values;

  for (int k = 0; k < level->n_awake; k++)
    {
      int         i = level->awake[k];
      ChiaroLanes change = self.guided[i] - values[i];
      ChiaroLanes value = chiaro_lanes_select (
          self.is_better, self.trial[i],
          chiaro_lanes_clamp (values[i] + self.safe * change, self.low[i], self.high[i]));

      self.step[i] = value - values[i];
      self.step_drop[i] =
          chiaro_lanes_select (self.is_better, self.residuals[i] - self.trial_residuals[i],
                               self.safe * (self.residuals[i] - self.guided_residuals[i]));
      self.residuals[i] -= self.step_drop[i];
      self.guided[i] = self.trial[i] = values[i] = value;
      self.moves[level->cells[i]] = chiaro_lanes_max (
          self.moves[level->cells[i]],
          chiaro_lanes_max (chiaro_lanes_abs (change), chiaro_lanes_abs (self.step[i])));
    }
}

/* How far a cell has yet to go follows from how fast its moves shrink. */
static void
find_restless (Descender *self, guint8 *cells, float tolerance)
{
  ChiaroLaneMask is_stuck = (self->trust < LEAST_TRUST) & (self->safe == 0) & ~self->is_better;

  for (int cell = 0; cell < self->n_cells; cell++)
    {
      ChiaroLanes move = chiaro_lanes_select (is_stuck, chiaro_lanes (0), self->moves[cell]);
      ChiaroLanes ratio = chiaro_lanes_clamp (move / (self->last_moves[cell] + FLT_MIN),
                                              chiaro_lanes (FASTEST), chiaro_lanes (SLOWEST));

      self->restless[cell] = chiaro_mask_any (move * ratio > (1 - ratio) * tolerance);
      cells[cell] |= self->awake[cell];
      self->last_moves[cell] = move;
      self->moves[cell] = chiaro_lanes (0);
    }
}

void
chiaro_plate_settle (ChiaroPlate *plate, int set, guint8 *cells, float tolerance)
{
  ChiaroLevel            *level = plate->level;
  int                     n_cells = (int) plate->plan->cells->len;
  gsize                   n = level->stiffness->n_columns;
  g_autofree ChiaroLanes *room = CHIARO_BULK (ChiaroLanes, 7 * n);
  g_autofree Sums        *sums = g_new0 (Sums, level->stiffness->n_blocks);
  g_autofree guint8      *flags = g_new0 (guint8, 3 * (gsize) n_cells);
  g_autofree ChiaroLanes *moves = CHIARO_BULK0 (ChiaroLanes, 2 * (gsize) n_cells);
  Descender               self = {
                  .plate = plate,
                  .level = level,
                  .values = plate->net->values[set],
                  .low = plate->net->low[set],
                  .high = plate->net->high[set],
                  .n_cells = n_cells,
                  .residuals = room,
                  .guided = memcpy (room + n, plate->net->values[set], n * sizeof *room),
                  .guided_residuals = room + 2 * n,
                  .trial = memcpy (room + 3 * n, plate->net->values[set], n * sizeof *room),
                  .trial_residuals = room + 4 * n,
                  .step = room + 5 * n,
                  .step_drop = room + 6 * n,
                  .sums = sums,
                  .trust = chiaro_lanes (1),
                  .moves = moves,
                  .last_moves = moves + n_cells,
                  .awake = flags,
                  .was_awake = flags + n_cells,
                  .restless = flags + 2 * (gsize) n_cells,
  };

  memcpy (self.restless, cells, n_cells);

  for (int n_steps = 0; n_steps < MAX_STEPS && ! chiaro_plate_is_cancelled (plate) && wake (&self);
       n_steps++)
    {
      if (plate->work > MAX_WORK ((double) n) && n_steps >= LEAST_STEPS)
        {
          plate->is_cut_short = TRUE;
          break;
        }

      chiaro_level_cycle (
          level, &(ChiaroProblem) { level->stiffness, self.guided, NULL, self.low, self.high },
          self.trust);
      chiaro_level_for_lists (level, weigh_change, &self);
      choose_shares (&self);
      chiaro_level_for_lists (level, make_trial, &self);
      chiaro_level_for_lists (level, weigh_trial, &self);
      self.is_better = add_up (&self).gain > self.safe_gain;
      take_step (self);
      find_restless (&self, cells, tolerance);
      plate->n_steps++;
      plate->work += level->n_awake;
      chiaro_monitor_report (plate->monitor, plate->n_steps / (plate->n_steps + HALFWAY_STEPS));
    }
}
