/* Light changes along a curve, which no linear gradient can follow. But the uphill direction is
 * linear over a facet, so the places that share one lie on a straight line, and a face can be cut
 * there into wedges that are each lit alike.
 *
 * The ranges form a binary tree: number 1 is the full turn, and 2 n and 2 n + 1 are the halves of
 * n.
 */
#include "export/bearings.h"

#include "export/pieces.h"

/* The change in color across one range. Chosen: a smaller step is not seen. */
#define STEP (2.5f / 255)

/* Chosen: no highlight hides within a range of 11°, and none is split below 0.09°. */
#define FIRST_LEAF 32
#define N_RANGES   8192

/* In radians: where the first range starts, which is clear of the directions that are common. */
#define PHASE 0.0123

#define N_HEIGHTS 64

enum
{
  UNKNOWN,
  EVEN,
  UNEVEN
};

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

/* The direction at a share of the way through a range. */
static ChiaroPoint
get_direction (int bearing, double share)
{
  double angle = PHASE + 2 * G_PI * ldexp (bearing + share, -ilogb (bearing));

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
  if (! self->states || bearing >= N_RANGES / 2)
    return TRUE;

  if (self->states[bearing] == UNKNOWN)
    self->states[bearing] =
        bearing >= FIRST_LEAF && is_even (&self->slope, bearing) ? EVEN : UNEVEN;

  return self->states[bearing] == EVEN;
}

static double
measure_turn (const ChiaroCorner *corner, const ChiaroPoint *direction)
{
  return chiaro_point_cross (*direction, corner->uphill);
}

static void
slice (ChiaroBearings *self, GArray *piece, int bearing, ChiaroWedgeFunc take, gpointer data)
{
  ChiaroPoint middle;

  if (is_leaf (self, bearing))
    {
      take (piece, bearing, data);
      return;
    }

  middle = get_direction (bearing, 0.5);
  for (int half = 0; half < 2; half++)
    {
      g_autoptr (GArray) part = chiaro_piece_cut (piece, measure_turn, &middle, 2 * half - 1);

      if (part)
        slice (self, part, 2 * bearing + half, take, data);
    }
}

void
chiaro_bearings_slice (ChiaroBearings *bearings, GArray *piece, ChiaroWedgeFunc take, gpointer data)
{
  slice (bearings, piece, 1, take, data);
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
