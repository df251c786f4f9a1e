/* Light changes along a curve, which no linear gradient can follow. But the uphill direction is
 * linear over a face, so the places that share one lie on a straight line, and a face can be cut
 * there into wedges that are each lit alike.
 *
 * The ranges form a binary tree: number 1 is the full turn, and 2 n and 2 n + 1 are the halves of
 * n.
 */
#include "export/bearings.h"

/* The change in color across one range. Chosen: a smaller step is not seen. */
#define STEP (2.5f / 255)

/* Chosen: no highlight hides within a range of 11°, and none is split below 0.09°. */
#define FIRST_LEAF 32
#define N_RANGES   8192

/* In px: no range is split whose wedge is narrower than this. Chosen: half a pixel at 500%. */
#define NARROWEST 0.1

/* In radians: where the first range starts, which is clear of the directions that are common. */
#define PHASE 0.0123

#define N_HEIGHTS 64

enum
{
  UNKNOWN,
  EVEN,
  UNEVEN
};

/* The directions in one face, as count_turns() gives them, from -1 to 1. */
typedef struct
{
  double from, to;
  double finest; /* the range whose wedge is NARROWEST */
} Sweep;

struct ChiaroBearings
{
  ChiaroSlope slope;
  guint8     *states; /* for each range; NULL if the shader takes no direction */
};

ChiaroBearings *
chiaro_bearings_new (const ChiaroSlope *slope)
{
  ChiaroBearings bearings = { *slope,
                              slope->probe->sheet->n_values >= 3 ? g_malloc0 (N_RANGES) : NULL };

  return g_memdup2 (&bearings, sizeof bearings);
}

void
chiaro_bearings_free (ChiaroBearings *bearings)
{
  g_free (bearings->states);
  g_free (bearings);
}

/* From the start of the first range to a share of the way through this one. */
static double
count_turns (int bearing, double share)
{
  return ldexp (bearing + share, -ilogb (bearing)) - 1;
}

static ChiaroPoint
get_direction (int bearing, double share)
{
  double angle = PHASE + 2 * G_PI * count_turns (bearing, share);

  return (ChiaroPoint) { cos (angle), sin (angle) };
}

static gboolean
is_even (const ChiaroSlope *slope, int bearing)
{
  ChiaroPoint directions[] = { get_direction (bearing, 0), get_direction (bearing, 0.5),
                               get_direction (bearing, 1) };

  for (int i = 0; i <= N_HEIGHTS; i++)
    {
      double      height = slope->low + (slope->high - slope->low) * i / N_HEIGHTS;
      ChiaroLanes colors[3];

      for (int k = 0; k < 3; k++)
        colors[k] = chiaro_color_straighten (chiaro_probe_shade (
            slope->probe, slope->group,
            (float[CHIARO_MAX_VALUES]) { (float) height, (float) directions[k].x,
                                         (float) directions[k].y }));
      if (chiaro_colors_differ (colors[0], colors[1]) > STEP / 2 ||
          chiaro_colors_differ (colors[1], colors[2]) > STEP / 2)
        return FALSE;
    }

  return TRUE;
}

static gboolean
is_leaf (ChiaroBearings *self, int bearing)
{
  if (bearing >= N_RANGES / 2)
    return TRUE;

  if (self->states[bearing] == UNKNOWN)
    self->states[bearing] =
        bearing >= FIRST_LEAF && is_even (&self->slope, bearing) ? EVEN : UNEVEN;

  return self->states[bearing] == EVEN;
}

/* How fast the uphill vector's part across `direction` grows, for each px in x and in y. */
static ChiaroPoint
get_swing (const ChiaroFacePlane *plane, ChiaroPoint direction)
{
  return chiaro_point_step (
      chiaro_point_step ((ChiaroPoint) { 0, 0 }, plane->rises[CHIARO_UPHILL_Y], direction.x),
      plane->rises[CHIARO_UPHILL_X], -direction.y);
}

ChiaroPoint
chiaro_bearing_find_start (int bearing, const ChiaroFacePlane *plane, ChiaroPoint *origin)
{
  ChiaroPoint direction = get_direction (bearing, 0), swing = get_swing (plane, direction);
  double across = chiaro_point_cross (direction, chiaro_plane_get_uphill (plane, plane->origin));

  *origin = chiaro_point_step (plane->origin, swing, -across / chiaro_point_dot (swing, swing));
  return chiaro_point_unit (swing);
}

static Sweep
measure_sweep (const ChiaroFacePlane *plane, const ChiaroRings *polygon)
{
  ChiaroPoint longest = { 0, 0 };
  double      least = 0, most = 0, angle;

  for (int i = 0; i < polygon->n_points; i++)
    {
      ChiaroPoint uphill = chiaro_plane_get_uphill (plane, polygon->points[i]);

      longest = chiaro_point_length (uphill) > chiaro_point_length (longest) ? uphill : longest;
    }

  for (int i = 0; i < polygon->n_points; i++)
    {
      ChiaroPoint uphill = chiaro_plane_get_uphill (plane, polygon->points[i]);
      double      along = chiaro_point_dot (longest, uphill);

      /* At the tip of a fan, the direction is all rounding. */
      if (along > 0.1 * chiaro_point_dot (longest, longest))
        {
          least = fmin (least, atan2 (chiaro_point_cross (longest, uphill), along));
          most = fmax (most, atan2 (chiaro_point_cross (longest, uphill), along));
        }
    }

  angle = atan2 (longest.y, longest.x) - PHASE;
  return (Sweep) { (angle + least) / (2 * G_PI), (angle + most) / (2 * G_PI),
                   NARROWEST *
                       chiaro_point_length (get_swing (plane, chiaro_point_unit (longest))) /
                       (2 * G_PI * chiaro_point_length (longest)) };
}

static void
list_within (ChiaroBearings *self, int bearing, Sweep sweep, GArray *list)
{
  double from = count_turns (bearing, 0), to = count_turns (bearing, 1);

  if (to <= sweep.from || from > sweep.to)
    return;

  if ((bearing >= FIRST_LEAF && to - from < sweep.finest) || is_leaf (self, bearing))
    g_array_append_val (list, bearing);
  else
    for (int half = 0; half < 2; half++)
      list_within (self, 2 * bearing + half, sweep, list);
}

GArray *
chiaro_bearings_list (ChiaroBearings        *bearings,
                      const ChiaroFacePlane *plane,
                      const ChiaroRings     *polygon)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (int));
  Sweep   sweep;

  if (! bearings->states)
    return g_array_append_vals (list, &(int) { 1 }, 1);

  sweep = measure_sweep (plane, polygon);
  list_within (bearings, 1, (Sweep) { sweep.from + 1, sweep.to + 1, sweep.finest }, list);
  list_within (bearings, 1, sweep, list);

  return list;
}

ChiaroSlope
chiaro_bearings_get_slope (const ChiaroBearings *bearings, int bearing)
{
  ChiaroSlope slope = bearings->slope;
  ChiaroPoint direction = get_direction (bearing, 0.5);

  slope.values[0] = (float) direction.x;
  slope.values[1] = (float) direction.y;
  return slope;
}
