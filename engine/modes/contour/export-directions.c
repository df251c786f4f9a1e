/* Light changes along a curve, which no linear gradient can follow. But the uphill direction is
 * linear over a face, so the places that share one lie on a straight line, and a face can be cut
 * there into wedges that are each lit alike.
 *
 * The sectors form a binary tree: number 1 is the full turn, and 2 n and 2 n + 1 are the halves of
 * n.
 */
#include "modes/contour/export-directions.h"

/* The change in color across one sector. Chosen: a smaller step is not seen. */
#define STEP (2.5f / 255)

/* Chosen: no highlight hides within a sector of 11°, and none is split below 0.09°. */
#define FIRST_LEAF 32
#define N_SECTORS  8192

/* In px: no sector is split whose wedge is narrower than this. Chosen: half a pixel at 500%. */
#define NARROWEST 0.1

/* In radians: where the first sector starts, which is clear of the directions that are common. */
#define PHASE 0.0123

/* The heights at which a sector's colors are compared. Chosen. */
#define N_HEIGHTS 64

/* As a share of a face's longest uphill vector. Chosen: a shorter one is mostly rounding. */
#define LEAST_UPHILL 0.1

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
  double finest; /* the sector whose wedge is NARROWEST */
} Turn;

struct ChiaroDirections
{
  ChiaroSlope slope;
  guint8      states[]; /* for each sector, if the shader takes a direction */
};

ChiaroDirections *
chiaro_directions_new (const ChiaroSlope *slope)
{
  ChiaroDirections *directions = g_malloc0 (
      sizeof *directions + (slope->probe->sheet->n_values > CHIARO_UPHILL_Y ? N_SECTORS : 0));

  directions->slope = *slope;
  return directions;
}

/* From the start of the first sector to a share of the way through this one. */
static double
count_turns (int sector, double share)
{
  return ldexp (sector + share, -ilogb (sector)) - 1;
}

static ChiaroPoint
get_direction (int sector, double share)
{
  double angle = PHASE + 2 * G_PI * count_turns (sector, share);

  return (ChiaroPoint) { cos (angle), sin (angle) };
}

static gboolean
is_even (const ChiaroSlope *slope, int sector)
{
  ChiaroPoint directions[] = { get_direction (sector, 0), get_direction (sector, 0.5),
                               get_direction (sector, 1) };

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
is_leaf (ChiaroDirections *self, int sector)
{
  if (sector >= N_SECTORS / 2)
    return TRUE;

  if (self->states[sector] == UNKNOWN)
    self->states[sector] = sector >= FIRST_LEAF && is_even (&self->slope, sector) ? EVEN : UNEVEN;

  return self->states[sector] == EVEN;
}

/* How fast the uphill vector's part across `direction` grows, for each px in x and in y. */
static ChiaroPoint
get_swing (const ChiaroFacePlane *plane, ChiaroPoint direction)
{
  return chiaro_point_step (chiaro_point_scale (plane->rises[CHIARO_UPHILL_Y], direction.x),
                            plane->rises[CHIARO_UPHILL_X], -direction.y);
}

ChiaroPoint
chiaro_sector_find_start (int sector, const ChiaroFacePlane *plane, ChiaroPoint *origin)
{
  ChiaroPoint direction = get_direction (sector, 0), swing = get_swing (plane, direction);
  double across = chiaro_point_cross (direction, chiaro_plane_get_uphill (plane, plane->origin));

  *origin = chiaro_point_step (plane->origin, swing, -across / chiaro_point_dot (swing, swing));
  return chiaro_point_unit (swing);
}

static Turn
measure_turn (const ChiaroFacePlane *plane, const ChiaroRings *polygon)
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
      if (along > LEAST_UPHILL * chiaro_point_dot (longest, longest))
        {
          least = fmin (least, atan2 (chiaro_point_cross (longest, uphill), along));
          most = fmax (most, atan2 (chiaro_point_cross (longest, uphill), along));
        }
    }

  angle = atan2 (longest.y, longest.x) - PHASE;
  return (Turn) { (angle + least) / (2 * G_PI), (angle + most) / (2 * G_PI),
                  NARROWEST * chiaro_point_length (get_swing (plane, chiaro_point_unit (longest))) /
                      (2 * G_PI * chiaro_point_length (longest)) };
}

static void
list_within (ChiaroDirections *self, int sector, Turn turn, GArray *list)
{
  double from = count_turns (sector, 0), to = count_turns (sector, 1);

  if (to <= turn.from || from > turn.to)
    return;

  if ((sector >= FIRST_LEAF && to - from < turn.finest) || is_leaf (self, sector))
    g_array_append_val (list, sector);
  else
    for (int half = 0; half < 2; half++)
      list_within (self, 2 * sector + half, turn, list);
}

GArray *
chiaro_directions_list (ChiaroDirections      *directions,
                        const ChiaroFacePlane *plane,
                        const ChiaroRings     *polygon)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (int));
  Turn    turn;

  if (directions->slope.probe->sheet->n_values <= CHIARO_UPHILL_Y)
    return g_array_append_vals (list, &(int) { 1 }, 1);

  turn = measure_turn (plane, polygon);
  list_within (directions, 1, (Turn) { turn.from + 1, turn.to + 1, turn.finest }, list);
  list_within (directions, 1, turn, list);

  return list;
}

ChiaroSlope
chiaro_directions_get_slope (const ChiaroDirections *directions, int sector)
{
  ChiaroSlope slope = directions->slope;
  ChiaroPoint direction = get_direction (sector, 0.5);

  slope.values[0] = (float) direction.x;
  slope.values[1] = (float) direction.y;
  return slope;
}
