/* Traces that have met the medial axis go on up it, and merge.
 *
 * In the paper they all climb to a summit, and a straight line joins each to its foot. But along a
 * spiral that line would cross the curve, and in a tube the least taper would sweep every column to
 * one end. So they climb only within a pocket: a stretch of the cycle that ends where one disc
 * touches it twice, that lies wholly downhill of that disc, and that can all be seen from its
 * center. A fan from there covers just what the pocket's columns did, so strips still cannot
 * overlap.
 */
#include "base/sort.h"
#include "modes/shading/columns.h"

/* The least slope of the medial axis that is climbed, and the sine of the least angle between a
 * column and its curve. Chosen: wedges of 30 degrees and more become fans; flatter columns would
 * leave streaks. */
#define MIN_SLOPE 0.1
#define MIN_SINE  0.25

/* A column in a pocket may be longer than its mouth's by this share, and by the slack. Chosen. */
#define UPHILL 0.01

/* A fan keeps only columns that stand this share of their length apart. Chosen by eye. */
#define FAN_SPACING 0.04

typedef struct
{
  ChiaroColumn      *columns;
  int                n;
  const ChiaroWalls *walls;
  int                cycle;
  double             length;
  guint8            *merged;
} Climber;

static double
position_of (const Climber *self, const ChiaroColumn *column)
{
  return self->walls->walls[column->wall].position + column->offset;
}

/* How far round the cycle a column's disc touches it again, going in `direction` from `origin`. At
 * a vertex, either side of the wall may be meant. */
static double
find_partner (const Climber *self, const ChiaroColumn *column, double origin, int direction)
{
  double least = INFINITY;

  for (int i = 0, index = column->disc.wall; i < 2 && index != CHIARO_NONE; i++)
    {
      const ChiaroWall *wall = &self->walls->walls[index];
      double            offset = chiaro_point_distance (wall->start, column->disc.contact);
      double            ahead = direction * (wall->position + offset - origin);

      if (wall->cycle == self->cycle)
        least = fmin (least, ahead - self->length * floor (ahead / self->length));
      index = MIN (offset, wall->length - offset) < CHIARO_LEAST_WELD ? wall->back : CHIARO_NONE;
    }

  return least;
}

/* The number of columns after the mouth in its pocket, or 0 if it has none. */
static int
measure_pocket (const Climber *self, int mouth, int direction)
{
  const ChiaroColumn *first = &self->columns[mouth], *last = first;
  double origin = position_of (self, first), span = find_partner (self, first, origin, direction);
  double radius = first->disc.radius, gone = 0;
  int    count = 0;

  for (; isfinite (span) && count < self->n - 1; count++)
    {
      int                 i = (mouth + direction * (count + 1) + self->n) % self->n;
      const ChiaroColumn *column = &self->columns[i];
      ChiaroPoint         step = chiaro_point_sub (column->foot, last->foot),
                  sight = chiaro_point_sub (first->tip, column->foot);

      double margin = MIN (column->disc.radius, radius) / 4 + self->walls->slack;

      gone += chiaro_point_length (step);

      /* At the contact, the fan goes on for as long as it would cross the next column. */
      if (gone > span - CHIARO_LEAST_WELD)
        {
          if (self->merged[i] || gone > span + margin ||
              direction * chiaro_point_cross (column->normal, sight) >= 0)
            return count;
          last = column;
          continue;
        }

      if (self->merged[i] || column->disc.radius > (1 + UPHILL) * radius + self->walls->slack ||
          direction * chiaro_point_cross (step, sight) <
              MIN_SINE * chiaro_point_length (step) * chiaro_point_length (sight))
        return 0;

      /* Its disc must touch the pocket, unless it is as high as the mouth's. */
      if (column->disc.radius < (1 - UPHILL) * radius - self->walls->slack &&
          ! (find_partner (self, column, origin - direction * margin, direction) <=
             span + 2 * margin))
        return 0;
      last = column;
    }

  return 0;
}

static void
merge_pocket (Climber *self, int mouth)
{
  ChiaroColumn *first = &self->columns[mouth];
  ChiaroPoint   other = chiaro_point_unit (chiaro_point_sub (first->tip, first->disc.contact));
  int           direction = chiaro_point_cross (first->normal, other) > 0 ? 1 : -1;
  int           count;

  if (self->merged[mouth] ||
      chiaro_point_length (chiaro_point_mix (first->normal, other, 0.5)) < MIN_SLOPE)
    return;

  count = measure_pocket (self, mouth, direction);
  for (int k = 0; k <= count && count > 0; k++)
    {
      int i = (mouth + direction * k + self->n) % self->n;

      self->columns[i].tip = first->tip;
      self->merged[i] = TRUE;
    }
}

/* Whether a column adds nothing to the fan that its neighbors are in too. */
static gboolean
is_spare (const ChiaroColumn *before, const ChiaroColumn *column, const ChiaroColumn *after)
{
  double spacing = FAN_SPACING * chiaro_point_distance (column->foot, column->tip);

  if (! chiaro_point_equal (before->tip, column->tip) ||
      ! chiaro_point_equal (after->tip, column->tip))
    return FALSE;

  return chiaro_point_equal (before->foot, column->foot) ||
         (! column->is_vertex && chiaro_point_distance (before->foot, after->foot) < spacing);
}

void
chiaro_columns_climb (GArray *columns, const ChiaroWalls *walls, int cycle)
{
  const ChiaroWall  *last = &walls->walls[walls->firsts[cycle + 1] - 1];
  g_autofree guint8 *merged = g_new0 (guint8, columns->len);
  g_autoptr (GArray) mouths = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));
  Climber            self = { (ChiaroColumn *) columns->data,
                              (int) columns->len,
                              walls,
                              cycle,
                              last->position + last->length,
                              merged };
  int                n_kept = 1;

  for (int i = 0; i < self.n; i++)
    if (self.columns[i].disc.wall != CHIARO_NONE && self.columns[i].disc.radius > 0)
      g_array_append_vals (mouths, &(ChiaroKeyed) { -self.columns[i].disc.radius, i }, 1);
  /* The widest first. */
  g_array_sort (mouths, chiaro_compare_keyed);
  for (guint i = 0; i < mouths->len; i++)
    merge_pocket (&self, g_array_index (mouths, ChiaroKeyed, i).item);

  /* A nook too slight or too sharp for a pocket goes with its neighbors. */
  for (int i = 0; i < self.n; i++)
    if (self.columns[i].is_nook && ! merged[i])
      self.columns[i].tip = chiaro_point_mix (self.columns[(i + self.n - 1) % self.n].tip,
                                              self.columns[(i + 1) % self.n].tip, 0.5);

  for (int i = 1; i < self.n; i++)
    if (! is_spare (&self.columns[n_kept - 1], &self.columns[i], &self.columns[(i + 1) % self.n]))
      self.columns[n_kept++] = self.columns[i];
  g_array_set_size (columns, n_kept);
}
