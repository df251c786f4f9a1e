/* What is missing from the picture is looked at in every halving of its size. A stroke can add a
 * jump and a crease, so each pixel gets the energy of the slope and of the curvature there, with
 * the direction in which that is greatest (Di Zenzo's tensor, for colors). Ridges of that energy
 * are followed from their peaks.
 *
 * Gains are estimates, good to a factor of two or so. A stroke that does not earn its keep is
 * removed again later. */
#include "fit/ridges.h"

#include "base/bulk.h"
#include "base/sort.h"

/* The error that a px of stroke removes, over the energy and the cell. Measured. */
#define GAIN T (RG, 8)

/* What curvature counts for beside slope. Measured. */
#define CREASE_WEIGHT T (RK, 1)

/* What is left of the energy beside a stroke, where that had better be moved. Measured. */
#define BESIDE_STROKE T (RB, 0.3)

/* A ridge ends below this share of its peak's energy, or where it turns by more than this cosine in
 * one step. Measured. */
#define FADED  T (RF, 0.2)
#define TURNED T (RT, 0.8)

/* In cells: how far a stroke may be from its ridge, and its longest segment. Measured. */
#define TOLERANCE    T (RE, 0.8)
#define LONGEST_SPAN T (RL, 24)

#define LEAST_POINTS 3
#define MOST_POINTS  400

/* In cells: the shortest side of the smallest halving. */
#define LEAST_SIDE 4

typedef struct
{
  const ChiaroModel *model;
  int                cell;
  ChiaroPlane        missing; /* the target less the picture */
  ChiaroPlane        tensors; /* the cosine and sine of twice the normal's angle; and the energy */
  guint8            *is_taken;
} Level;

static void
measure_rows (int first, int end, gpointer data)
{
  const Level *self = data;
  int          stride = self->missing.stride;
  float        weight = self->cell == 1 ? T (RK0, 0.3) : CREASE_WEIGHT;

  for (int y = first; y < end; y++)
    for (int x = 0; x < self->missing.width; x++)
      {
        const ChiaroLanes *p = chiaro_plane_row (&self->missing, y) + x;
        ChiaroLanes        dx = (p[1] - p[-1]) / 2, dy = (p[stride] - p[-stride]) / 2;
        ChiaroLanes dxx = p[1] + p[-1] - 2 * *p, dyy = p[stride] + p[-stride] - 2 * *p;
        ChiaroLanes dxy = (p[stride + 1] + p[-stride - 1] - p[stride - 1] - p[1 - stride]) / 4;
        ChiaroLanes xx = dx * dx + weight * (dxx * dxx + dxy * dxy);
        ChiaroLanes yy = dy * dy + weight * (dyy * dyy + dxy * dxy);
        ChiaroLanes xy = dx * dy + weight * dxy * (dxx + dyy);
        ChiaroLanes sums = chiaro_lanes_add_pairs (chiaro_lanes_add_pairs (xx - yy, 2 * xy),
                                                   chiaro_lanes_add_pairs (xx + yy, xx + yy));

        sums[2] = (sums[2] + sqrtf (sums[0] * sums[0] + sums[1] * sums[1])) / 2;
        chiaro_plane_row (&self->tensors, y)[x] = sums;
      }
}

static void
weaken (Level *self)
{
  const ChiaroCuts *cuts = &self->model->cuts;
  int               stride = self->model->target.stride;

  for (int i = 0; i < 2 * cuts->n && self->cell <= T (RBC, 2); i++)
    {
      int pixel = cuts->all[i / 2].pixels[i % 2];
      int x = (pixel % stride - 1) / self->cell, y = (pixel / stride - 1) / self->cell;
      int at = chiaro_plane_index (&self->tensors, x, y);

      self->tensors.pixels[at] *= self->is_taken[at] ? 1 : BESIDE_STROKE;
      self->is_taken[at] = TRUE;
    }
  memset (self->is_taken, 0, chiaro_plane_count (&self->tensors));

}

static void
keep_within (const Level *self, const ChiaroPlane *mask)
{
  for (int y = 0; mask && mask->pixels && y < self->tensors.height; y++)
    for (int x = 0; x < self->tensors.width; x++)
      chiaro_plane_row (&self->tensors, y)[x] *= chiaro_plane_sample (
          mask, (ChiaroPoint) { (x + 0.5) * self->cell, (y + 0.5) * self->cell })[0];
}

static float
get_energy (const Level *self, ChiaroPoint point)
{
  return chiaro_plane_sample (&self->tensors, point)[2];
}

/* Of the two ways along the ridge, the one nearer to `hint`. */
static ChiaroPoint
get_way (const Level *self, ChiaroPoint point, ChiaroPoint hint)
{
  ChiaroLanes tensor = chiaro_plane_sample (&self->tensors, point);
  ChiaroPoint way = chiaro_direction (atan2f (tensor[1], tensor[0]) / 2 + G_PI_2);

  return chiaro_point_dot (way, hint) < 0 ? (ChiaroPoint) { -way.x, -way.y } : way;
}

static ChiaroPoint
climb (const Level *self, ChiaroPoint point, ChiaroPoint way)
{
  ChiaroPoint right = chiaro_point_turn (way);
  float       a = get_energy (self, chiaro_point_step (point, right, -1));
  float       b = get_energy (self, point), c = get_energy (self, chiaro_point_step (point, right, 1));
  float       shift = (c - a) / (2 * MAX (2 * b - a - c, 0.5f * b + FLT_MIN));

  return chiaro_point_step (point, right, CLAMP (shift, -0.5f, 0.5f));
}

static guint8 *
get_mark (const Level *self, ChiaroPoint point)
{
  return point.x >= 0 && point.y >= 0 && point.x < self->tensors.width &&
                 point.y < self->tensors.height
             ? &self->is_taken[chiaro_plane_index (&self->tensors, (int) point.x, (int) point.y)]
             : NULL;
}

static void
take (const Level *self, const ChiaroRidgePoint *at)
{
  ChiaroPoint right = chiaro_point_turn (chiaro_direction (at->angle));

  for (int i = -1; i <= 1; i++)
    {
      guint8 *mark = get_mark (self, chiaro_point_step (at->point, right, 0.7 * i));

      if (mark)
        *mark = TRUE;
    }
}

/* Appends the points after `point`. It marks them a little late, so as not to block itself. */
static void
follow (const Level *self, ChiaroPoint point, ChiaroPoint way, float peak, GArray *points)
{
  for (int n = 0; n < MOST_POINTS / 2; n++)
    {
      ChiaroPoint   next = chiaro_point_step (point, way, 1), onward = get_way (self, next, way);
      const guint8 *mark;

      point = climb (self, next, onward);
      mark = get_mark (self, point);
      if (! mark || *mark || chiaro_point_dot (way, onward) < TURNED ||
          get_energy (self, point) < FADED * peak)
        break;

      way = onward;
      g_array_append_vals (
          points, &(ChiaroRidgePoint) { point, chiaro_angle_of (way), get_energy (self, point) }, 1);
      if (n >= 2)
        take (self, &g_array_index (points, ChiaroRidgePoint, points->len - 3));
    }
}

static GArray *
trace (const Level *self, ChiaroPoint seed)
{
  GArray     *points = g_array_new (FALSE, FALSE, sizeof (ChiaroRidgePoint));
  ChiaroPoint way = get_way (self, seed, (ChiaroPoint) { 0 });
  ChiaroPoint start = climb (self, seed, way);
  float       peak = get_energy (self, start);

  follow (self, start, (ChiaroPoint) { -way.x, -way.y }, peak, points);
  for (guint i = 0; i < (points->len + 1) / 2; i++)
    {
      ChiaroRidgePoint *a = &g_array_index (points, ChiaroRidgePoint, i);
      ChiaroRidgePoint *b = &g_array_index (points, ChiaroRidgePoint, points->len - 1 - i), old = *a;

      *a = (ChiaroRidgePoint) { b->point, b->angle + G_PI, b->gain };
      *b = (ChiaroRidgePoint) { old.point, old.angle + G_PI, old.gain };
    }
  g_array_append_vals (points, &(ChiaroRidgePoint) { start, chiaro_angle_of (way), peak }, 1);
  follow (self, start, way, peak, points);

  for (guint i = 0; i < points->len; i++)
    take (self, &g_array_index (points, ChiaroRidgePoint, i));

  return points;
}

/* Its direction is that of the points nearby, which is steadier than the tensor's. */
static ChiaroKnot
make_knot (const ChiaroRidgePoint *points, int n, int i)
{
  ChiaroPoint way =
      chiaro_point_sub (points[MIN (i + 2, n - 1)].point, points[MAX (i - 2, 0)].point);

  return chiaro_knot_new (points[i].point, chiaro_angle_of (way));
}

static gboolean
spans (const ChiaroRidgePoint *points, int n, int first, int last)
{
  ChiaroKnot   from = make_knot (points, n, first), to = make_knot (points, n, last);
  ChiaroBezier curve = chiaro_knots_span (&from, &to);

  for (int i = first + 2; i < last; i += 2)
    {
      ChiaroPoint at = chiaro_bezier_at (&curve, (double) (i - first) / (last - first));

      if (fabs (chiaro_point_cross (chiaro_direction (points[i].angle),
                                    chiaro_point_sub (at, points[i].point))) > TOLERANCE)
        return FALSE;
    }

  return chiaro_point_distance (from.point, to.point) > (last - first) / 2.0;
}

static void
add_knot (const Level *self, ChiaroRidge *ridge, int i)
{
  ChiaroKnot  knot = make_knot ((ChiaroRidgePoint *) ridge->points->data, (int) ridge->points->len, i);
  ChiaroPoint right = chiaro_point_turn (chiaro_knot_get_way (&knot)), at = knot.point;

  knot.point = chiaro_point_step ((ChiaroPoint) { 0 }, at, self->cell);
  knot.blur = T (RS, 0.6) * (float) self->cell;
  for (int side = 0; side < 2; side++)
    knot.colors[side] = chiaro_lanes_to_gamut (
        chiaro_plane_sample (&self->model->picture,
                             chiaro_point_step (knot.point, right, side ? 1 : -1)) +
        chiaro_plane_sample (&self->missing, chiaro_point_step (at, right, side ? 1 : -1)));
  g_array_append_val (ridge->knots, knot);
}

/* Takes over `points`, which are in cells. A last stretch that is not worth a knot is cut off. */
static ChiaroRidge
make_ridge (const Level *self, GArray *points)
{
  ChiaroRidge       ridge = { points, self->cell, 0, chiaro_knots_new () };
  ChiaroRidgePoint *all = (ChiaroRidgePoint *) points->data;
  int               n = (int) points->len, first = 0;

  add_knot (self, &ridge, 0);
  while (first == 0 || n - 1 - first > MAX (first / (int) (3 * ridge.knots->len - 3), 2))
    {
      int last = MIN (first + (int) LONGEST_SPAN, n - 1);

      while (last > first + 2 && ! spans (all, n, first, last))
        last -= 1 + (last - first) / 8;
      add_knot (self, &ridge, last);
      first = last;
    }

  g_array_set_size (points, first + 1);
  for (int i = 0; i <= first; i++)
    {
      all[i].point = chiaro_point_step ((ChiaroPoint) { 0 }, all[i].point, self->cell);
      all[i].gain *= GAIN * (float) self->cell * CLAMP (chiaro_model_get_spacing (self->model) / T (RW, 12), 1, (float) self->cell);
      ridge.gain += all[i].gain;
    }

  return ridge;
}

static GArray *
list_peaks (const Level *self)
{
  GArray *peaks = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));
  int     stride = self->tensors.stride;

  for (int y = 0; y < self->tensors.height; y++)
    for (int x = 0; x < self->tensors.width; x++)
      {
        const ChiaroLanes *p = chiaro_plane_row (&self->tensors, y) + x;
        float              energy = p[0][2];

        if (energy > p[-1][2] && energy >= p[1][2] && energy > p[-stride][2] &&
            energy >= p[stride][2])
          g_array_append_vals (
              peaks, &(ChiaroKeyed) { -energy, chiaro_plane_index (&self->tensors, x, y) }, 1);
      }
  g_array_sort (peaks, chiaro_compare_keyed);

  return peaks;
}

static void
search_level (Level *self, const ChiaroPlane *brush, int n_wanted, GArray *ridges)
{
  g_autofree guint8 *is_taken = CHIARO_BULK0 (guint8, chiaro_plane_count (&self->missing));
  g_autoptr (GArray) peaks = NULL;

  self->is_taken = is_taken;
  self->tensors = chiaro_plane_new (self->missing.width, self->missing.height);
  chiaro_for_bands (self->missing.height, self->missing.width, measure_rows, self);
  weaken (self);
  keep_within (self, brush);
  keep_within (self, &self->model->weights);
  if (T (RSM, 1))
    chiaro_plane_smooth (&self->tensors);
  for (int y = -1; y <= self->tensors.height; y++)
    for (int x = -1; x <= self->tensors.width; x += y < 0 || y == self->tensors.height ? 1 : self->tensors.width + 1)
      chiaro_plane_row (&self->tensors, y)[x] = chiaro_lanes (0);
  peaks = list_peaks (self);

  for (guint i = 0; i < peaks->len && n_wanted > 0; i++)
    {
      int at = g_array_index (peaks, ChiaroKeyed, i).item, stride = self->tensors.stride;
      int column = at % stride, row = at / stride;
      g_autoptr (GArray) points =
          is_taken[at] ? NULL : trace (self, (ChiaroPoint) { column - 0.5, row - 0.5 });

      if (points && points->len >= LEAST_POINTS)
        {
          ChiaroRidge ridge = make_ridge (self, g_steal_pointer (&points));

          g_array_append_val (ridges, ridge);
          n_wanted--;
        }
    }
  chiaro_plane_clear (&self->tensors);
}

static void
clear_ridge (gpointer data)
{
  ChiaroRidge *ridge = data;

  g_array_unref (ridge->points);
  g_array_unref (ridge->knots);
}

GArray *
chiaro_model_find_ridges (const ChiaroModel *model, const ChiaroPlane *brush, int n_wanted)
{
  GArray *ridges = g_array_new (FALSE, FALSE, sizeof (ChiaroRidge));
  Level   level = { model, 1, .missing = chiaro_plane_copy (&model->target) };

  g_array_set_clear_func (ridges, clear_ridge);
  for (gsize i = 0; i < chiaro_plane_count (&level.missing); i++)
    level.missing.pixels[i] -= model->picture.pixels[i];
  for (gsize i = 0; model->weights.pixels && model->cuts.n > 0 && i < chiaro_plane_count (&level.missing); i++)
    level.missing.pixels[i] *= model->weights.pixels[i];

  for (; level.cell == 1 || MIN (level.missing.width, level.missing.height) >= LEAST_SIDE;
       level.cell *= 2)
    {
      ChiaroPlane half;

      chiaro_plane_smooth (&level.missing);
      search_level (&level, brush, n_wanted, ridges);
      half = chiaro_plane_halve (&level.missing);
      chiaro_plane_clear (&level.missing);
      level.missing = half;
    }
  chiaro_plane_clear (&level.missing);

  return ridges;
}
