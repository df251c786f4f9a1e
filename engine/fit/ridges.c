/* Each pixel gets the energy of the slope and of the curvature there, with the direction in which
 * that is greatest: Di Zenzo's tensor, for colors. Ridges of that energy are followed from their
 * peaks, until they fade, turn sharply or meet another. */
#include "fit/ridges.h"

#include "base/bulk.h"
#include "base/sort.h"

/* A ridge ends below this share of its peak's energy, or where it turns by more than this cosine in
 * one step. Measured. */
#define FADED  0.25f
#define TURNED 0.8f

#define LEAST_POINTS 3
#define MOST_POINTS  8000

typedef struct
{
  const ChiaroPlane *picture;
  float              crease_weight;
  ChiaroPlane        tensors;
  guint8            *is_taken;
} Ridging;

static void
measure_rows (int first, int end, gpointer data)
{
  const Ridging *self = data;
  int            stride = self->picture->stride;
  float          weight = self->crease_weight;

  for (int y = first; y < end; y++)
    for (int x = 0; x < self->picture->width; x++)
      {
        const ChiaroLanes *p = chiaro_plane_row (self->picture, y) + x;
        ChiaroLanes        dx = (p[1] - p[-1]) / 2, dy = (p[stride] - p[-stride]) / 2;
        ChiaroLanes        dxx = p[1] + p[-1] - 2 * *p, dyy = p[stride] + p[-stride] - 2 * *p;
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

ChiaroPlane
chiaro_plane_measure_change (const ChiaroPlane *picture, float crease_weight)
{
  Ridging self = { picture, crease_weight, chiaro_plane_new (picture->width, picture->height),
                   NULL };

  chiaro_for_bands (picture->height, picture->width, measure_rows, &self);
  return self.tensors;
}

static float
get_energy (const Ridging *self, ChiaroPoint point)
{
  return chiaro_plane_sample (&self->tensors, point)[2];
}

/* Of the two ways along the ridge, the one nearer to `hint`. */
static ChiaroPoint
get_way (const Ridging *self, ChiaroPoint point, ChiaroPoint hint)
{
  ChiaroLanes tensor = chiaro_plane_sample (&self->tensors, point);
  ChiaroPoint way = chiaro_direction (atan2f (tensor[1], tensor[0]) / 2 + G_PI_2);

  return chiaro_point_dot (way, hint) < 0 ? (ChiaroPoint) { -way.x, -way.y } : way;
}

static ChiaroPoint
climb (const Ridging *self, ChiaroPoint point, ChiaroPoint way)
{
  ChiaroPoint right = chiaro_point_turn (way);
  float       a = get_energy (self, chiaro_point_step (point, right, -1));
  float b = get_energy (self, point), c = get_energy (self, chiaro_point_step (point, right, 1));
  float shift = (c - a) / (2 * MAX (2 * b - a - c, 0.5f * b + FLT_MIN));

  return chiaro_point_step (point, right, CLAMP (shift, -0.5f, 0.5f));
}

static guint8 *
get_mark (const Ridging *self, ChiaroPoint point)
{
  return point.x >= 0 && point.y >= 0 && point.x < self->tensors.width &&
                 point.y < self->tensors.height
             ? &self->is_taken[chiaro_plane_index (&self->tensors, (int) point.x, (int) point.y)]
             : NULL;
}

static void
take (const Ridging *self, const ChiaroRidgePoint *at)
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
follow (const Ridging *self, ChiaroPoint point, ChiaroPoint way, float peak, GArray *points)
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
          points, &(ChiaroRidgePoint) { point, chiaro_angle_of (way), get_energy (self, point) },
          1);
      if (n >= 2)
        take (self, &g_array_index (points, ChiaroRidgePoint, points->len - 3));
    }
}

static GArray *
trace (const Ridging *self, ChiaroPoint seed)
{
  GArray     *points = g_array_new (FALSE, FALSE, sizeof (ChiaroRidgePoint));
  ChiaroPoint way = get_way (self, seed, (ChiaroPoint) { 0 });
  ChiaroPoint start = climb (self, seed, way);
  float       peak = get_energy (self, start);

  follow (self, start, (ChiaroPoint) { -way.x, -way.y }, peak, points);
  for (guint i = 0; i < (points->len + 1) / 2; i++)
    {
      ChiaroRidgePoint *a = &g_array_index (points, ChiaroRidgePoint, i);
      ChiaroRidgePoint *b = &g_array_index (points, ChiaroRidgePoint, points->len - 1 - i),
                       old = *a;

      *a = (ChiaroRidgePoint) { b->point, b->angle + G_PI, b->energy };
      *b = (ChiaroRidgePoint) { old.point, old.angle + G_PI, old.energy };
    }
  g_array_append_vals (points, &(ChiaroRidgePoint) { start, chiaro_angle_of (way), peak }, 1);
  follow (self, start, way, peak, points);

  for (guint i = 0; i < points->len; i++)
    take (self, &g_array_index (points, ChiaroRidgePoint, i));

  return points;
}

static GArray *
list_peaks (const Ridging *self, float least_energy)
{
  GArray *peaks = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));
  int     stride = self->tensors.stride;

  for (int y = 0; y < self->tensors.height; y++)
    for (int x = 0; x < self->tensors.width; x++)
      {
        const ChiaroLanes *p = chiaro_plane_row (&self->tensors, y) + x;
        float              energy = p[0][2];

        if (energy > least_energy && (x == 0 || energy > p[-1][2]) && energy >= p[1][2] &&
            (y == 0 || energy > p[-stride][2]) && energy >= p[stride][2])
          g_array_append_vals (
              peaks, &(ChiaroKeyed) { -energy, chiaro_plane_index (&self->tensors, x, y) }, 1);
      }
  g_array_sort (peaks, chiaro_compare_keyed);

  return peaks;
}

GPtrArray *
chiaro_change_find_ridges (ChiaroPlane *change, int n_wanted, float least_energy)
{
  GPtrArray         *ridges = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree guint8 *is_taken = CHIARO_BULK0 (guint8, chiaro_plane_count (change));
  Ridging            self = { .tensors = *change, .is_taken = is_taken };
  g_autoptr (GArray) peaks = NULL;

  chiaro_plane_smooth (change);
  peaks = list_peaks (&self, least_energy);
  for (guint i = 0; i < peaks->len && (int) ridges->len < n_wanted; i++)
    {
      int                at = g_array_index (peaks, ChiaroKeyed, i).item;
      int                column = at % change->stride, row = at / change->stride;
      g_autoptr (GArray) points =
          is_taken[at] ? NULL : trace (&self, (ChiaroPoint) { column - 0.5, row - 0.5 });

      if (points && points->len >= LEAST_POINTS)
        g_ptr_array_add (ridges, g_steal_pointer (&points));
    }

  return ridges;
}
