/* Rounds the inner rows of the control mesh, as subdivision does, while the curve keeps its
 * corners.
 *
 * Catmull-Clark's corner rule leaves a boundary's corner sharp, and smooths each row behind it over
 * a width that grows with its depth. That width comes from the spacing of the control points, which
 * here is as fine as the curve needs. So the rows are smoothed directly, over a width that comes
 * from the length of the columns.
 *
 * Plain smoothing would shrink every bend, and change the profile round it. Only the part of a
 * row's turning that its curve does not explain is smoothed: a row that runs parallel to a smooth
 * curve, or is a scaled copy of one, stays where it is.
 */
#include "modes/shading/columns.h"

#include "base/loop-filter.h"

/* A row at fraction t is smoothed over this times t (1 - t) of its column. Derived: above two
 * thirds, rows could pass each other. Below that, chosen by eye. */
#define ROUNDING 0.45

/* A bend is explained if its radius is at least the columns' length over this. Chosen: a disc is.
 */
#define TIGHTEST 1.3

/* Rounding is ignored below this share of a column's length. Chosen: it changes L* by 0.1 at most.
 */
#define STRAIGHT 4e-4

/* In px: added to lengths that may be 0. Chosen: it only keeps quotients finite. */
#define LEAST_GAP 1e-4

/* The share of the rounding that is given up at a time where it folds the strip, and the share of
 * a column's length over which all of it comes back. Chosen by eye. */
#define RETREAT  0.25
#define RECOVERY 0.3

const float chiaro_row_fractions[CHIARO_N_ROWS] = {
  0, 0.06f, 0.15f, 0.27f, 0.41f, 0.57f, 0.76f, 1
};

typedef struct
{
  const ChiaroColumn *columns;
  int                 n;
  double             *lengths; /* of each column */
  double             *turns;   /* of the curve at each */
  double             *gaps, *widths;
  ChiaroPoint        *ways, *first, *second;
  ChiaroPoint (*shifts)[CHIARO_N_ROWS];
} Rounder;

static ChiaroPoint
on_column (const ChiaroColumn *column, int row)
{
  return row == 0 ? column->foot
                  : chiaro_point_mix (column->foot, column->tip, chiaro_row_fractions[row]);
}

/* As the length of the chord between the two headings. A fan goes round its corner. */
static void
find_turns (Rounder *self)
{
  for (int i = 0; i < self->n; i++)
    {
      const ChiaroColumn *a = &self->columns[i], *b = &self->columns[(i + 1) % self->n];
      ChiaroPoint         normal = chiaro_point_mix (a->normal, b->normal, 0.5);

      self->ways[i] = chiaro_point_unit (chiaro_point_equal (a->foot, b->foot)
                                             ? (ChiaroPoint) { normal.y, -normal.x }
                                             : chiaro_point_sub (b->foot, a->foot));
      self->lengths[i] = chiaro_point_distance (a->foot, a->tip);
    }
  for (int i = 0, before = self->n - 1; i < self->n; before = i++)
    self->turns[i] = copysign (chiaro_point_distance (self->ways[before], self->ways[i]),
                               chiaro_point_cross (self->ways[before], self->ways[i]));
}

static void
round_row (Rounder *self, int row)
{
  double                       t = chiaro_row_fractions[row];
  g_autofree ChiaroLoopFilter *filter = NULL;

  for (int i = 0; i < self->n; i++)
    {
      ChiaroPoint step =
          chiaro_point_sub (on_column (&self->columns[i + 1 < self->n ? i + 1 : 0], row),
                            on_column (&self->columns[i], row));

      self->gaps[i] = fmax (chiaro_point_length (step), LEAST_GAP);
      self->ways[i] = chiaro_point_scale (step, 1 / self->gaps[i]);
      self->widths[i] = ROUNDING * t * (1 - t) * self->lengths[i];
    }

  for (int i = 0, before = self->n - 1; i < self->n; before = i++)
    {
      double span = (self->gaps[before] + self->gaps[i]) / 2;
      double most =
          TIGHTEST * span / (self->lengths[i] * (self->turns[i] > 0 ? 1 - t : t) + LEAST_GAP);
      ChiaroPoint inward = chiaro_point_turn (
          chiaro_point_unit (chiaro_point_step (self->ways[before], self->ways[i], 1)));
      ChiaroPoint bend = chiaro_point_step (chiaro_point_sub (self->ways[i], self->ways[before]),
                                            inward, -CLAMP (self->turns[i], -most, most));

      self->first[i] = chiaro_point_scale (bend, self->widths[i] * self->widths[i] / span);
    }

  filter = chiaro_loop_filter_new (self->gaps, self->widths, self->n);
  chiaro_loop_filter_apply (filter, (double *) self->first, 2);
  memcpy (self->second, self->first, (guint) self->n * sizeof (ChiaroPoint));
  chiaro_loop_filter_apply (filter, (double *) self->second, 2);
  for (int i = 0; i < self->n; i++)
    self->shifts[i][row] = chiaro_point_step (self->first[i], self->second[i], 1);
}

static void
place_rib (const Rounder *self, int i, double share, ChiaroRib *rib)
{
  double least = STRAIGHT * self->lengths[i];

  rib->is_straight = TRUE;
  for (int row = 1; row < CHIARO_N_ROWS - 1; row++)
    rib->is_straight &=
        share * share * chiaro_point_dot (self->shifts[i][row], self->shifts[i][row]) <=
        least * least;
  share = rib->is_straight ? 0 : share;
  for (int row = 1; row < CHIARO_N_ROWS - 1; row++)
    {
      rib->shifts[row - 1][0] = (float) (share * self->shifts[i][row].x);
      rib->shifts[row - 1][1] = (float) (share * self->shifts[i][row].y);
    }
}

static gboolean
is_folded (const ChiaroRib *a, const ChiaroRib *b)
{
  ChiaroPoint low[] = { a->foot, b->foot };
  gboolean    folded = FALSE;

  for (int row = 1; row < CHIARO_N_ROWS && ! (a->is_straight && b->is_straight); row++)
    {
      ChiaroPoint high[] = { chiaro_rib_point (a, row), chiaro_rib_point (b, row) };

      folded |= (int) (chiaro_triangle_area2 (low[0], low[1], high[1]) < 0) |
                (chiaro_triangle_area2 (low[0], high[1], high[0]) < 0);
      memcpy (low, high, sizeof low);
    }

  return folded;
}

/* Keeps the shares from changing faster along the strip than RECOVERY allows. */
static void
spread_shares (const Rounder *self, double *shares)
{
  int n = self->n;

  for (int k = 0; k < CHIARO_SWEEPS * n; k++)
    {
      int near, i = chiaro_sweep (k, n, &near);

      if (shares[near] < shares[i])
        shares[i] = fmin (shares[i],
                          shares[near] + chiaro_point_distance (
                                             on_column (&self->columns[i], CHIARO_N_ROWS / 2),
                                             on_column (&self->columns[near], CHIARO_N_ROWS / 2)) /
                                             (RECOVERY * self->lengths[i] + LEAST_GAP));
    }
}

/* Where rounding would fold the strip, less of it is used; at worst none, which cannot. */
static void
place_ribs (const Rounder *self, ChiaroRib *ribs)
{
  g_autofree double *shares = g_new0 (double, 2 * (gsize) self->n);
  double            *placed = shares + self->n;
  g_autofree guint8 *moved = g_new0 (guint8, self->n);

  for (int i = 0; i < self->n; i++)
    {
      shares[i] = 1;
      placed[i] = -1;
    }

  for (gboolean any = TRUE; any;)
    {
      for (int i = 0; i < self->n; i++)
        {
          moved[i] = shares[i] != placed[i];
          placed[i] = shares[i];
          if (moved[i])
            place_rib (self, i, shares[i], &ribs[i]);
        }

      any = FALSE;
      for (int i = 0, before = self->n - 1; i < self->n; before = i++)
        if ((moved[before] || moved[i]) && is_folded (&ribs[before], &ribs[i]))
          {
            double share = fmax (MIN (placed[before], placed[i]) - RETREAT, 0);

            shares[before] = fmin (shares[before], share);
            shares[i] = fmin (shares[i], share);
            any = TRUE;
          }
      if (any)
        spread_shares (self, shares);
    }
}

ChiaroRibs *
chiaro_ribs_new (const GArray *columns)
{
  gsize                   n = columns->len;
  g_autofree double      *numbers = g_new0 (double, 4 * n);
  g_autofree ChiaroPoint *points = g_new0 (ChiaroPoint, (3 + CHIARO_N_ROWS) * n);
  ChiaroRibs             *ribs = g_atomic_rc_box_alloc (sizeof *ribs + n * sizeof *ribs->all);
  Rounder                 self = {
                    .columns = (const ChiaroColumn *) columns->data,
                    .n = (int) n,
                    .lengths = numbers,
                    .turns = numbers + n,
                    .gaps = numbers + 2 * n,
                    .widths = numbers + 3 * n,
                    .ways = points,
                    .first = points + n,
                    .second = points + 2 * n,
                    .shifts = (ChiaroPoint (*)[CHIARO_N_ROWS]) (points + 3 * n),
  };

  for (const ChiaroColumn *column = self.columns; column < self.columns + n; column++)
    ribs->all[column - self.columns] = (ChiaroRib) {
      .foot = column->foot,
      .tip = column->tip,
      .normal = { (float) column->normal.x, (float) column->normal.y },
      .offset = column->offset,
      .wall = column->wall,
      .is_on = column->is_on != 0,
      .is_in_run = column->runs[0] == column->runs[1],
    };

  find_turns (&self);
  for (int row = 1; row < CHIARO_N_ROWS - 1 && n >= 3; row++)
    round_row (&self, row);
  place_ribs (&self, ribs->all);
  ribs->n = (int) n;

  return ribs;
}
