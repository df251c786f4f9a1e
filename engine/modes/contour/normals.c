/* A corner of the base is smooth if flattening a curve could have made it. Its turn is then shared
 * between its two edges as a circle through them would share it, except that an edge takes no more
 * than its length and the tolerance allow. So a straight side that runs into a curve stays flat.
 *
 * Across a face, the direction turns from that at one end to that at the other. Weighting the two
 * by the distances from the face's side arcs gives a field that is linear in position, so triangles
 * carry it exactly, and that agrees with the neighbor's on a smooth arc. */
#include "modes/contour/normals.h"

#include "geometry/flatten.h"

/* In radians. Chosen: light shows no step this small. */
#define LEAST_RIDGE 0.01

/* In px. Chosen: it decides the direction only where a face has no width. */
#define TIE_BREAKER 1e-5

/* In radians. Derived: the most that flattening turns, with room for the grid's rounding. */
#define MAX_FACET_TURN (1.01 * CHIARO_FACET_TURN)

/* An arc within `tolerance` of its chord meets it at 4 tolerance / length at most. Chosen: half as
 * much again, for cubics that bend unevenly. */
static double
greatest_bend (double length, double tolerance)
{
  return length > 0 ? 6 * tolerance / length : G_PI;
}

static void
share_turn (ChiaroFaceBend *in, ChiaroFaceBend *out, double turn, double tolerance)
{
  double longer = MAX (in->length, out->length), shorter = MIN (in->length, out->length);
  double share = fabs (turn) * (shorter > 0 ? longer / (longer + shorter) : 0.5);
  double limit = greatest_bend (longer, tolerance);

  if (fabs (turn) > MAX_FACET_TURN ||
      fabs (turn) > greatest_bend (longer, CHIARO_FACET_TOLERANCE) +
                        greatest_bend (shorter, CHIARO_FACET_TOLERANCE))
    return;

  if (fabs (turn) <= limit + greatest_bend (shorter, tolerance))
    share = MIN (share, limit);
  share = copysign (share, turn);

  in->bends[1] = in->length > out->length ? share : turn - share;
  out->bends[0] = turn - in->bends[1];
  in->slides[1] = out->slides[0] = tan (turn / 2);
  in->is_smooth[1] = out->is_smooth[0] = TRUE;
}

ChiaroFaceBend *
chiaro_roof_bend_faces (const ChiaroRoof *roof, double tolerance)
{
  const ChiaroRoofFace *faces = roof->faces;
  ChiaroFaceBend       *all = g_new0 (ChiaroFaceBend, roof->n_faces + 1);

  for (int i = 0; i < roof->n_faces; i++)
    all[i].length =
        chiaro_point_distance (roof->nodes[faces[i].start].point, roof->nodes[faces[i].end].point);

  for (int i = 0; i < roof->n_faces; i++)
    {
      ChiaroPoint in = faces[i].direction, out = faces[faces[i].next].direction;

      share_turn (&all[i], &all[faces[i].next], chiaro_turn_between (in, out), tolerance);
    }

  /* A curve bends on to its end. */
  for (int i = 0; i < roof->n_faces; i++)
    for (int end = 0; end < 2; end++)
      if (! all[i].is_smooth[end])
        all[i].bends[end] = all[i].bends[! end];

  return all;
}

ChiaroPoint
chiaro_roof_get_uphill (const ChiaroRoof *roof, const ChiaroFaceBend *bends, int face, int node)
{
  const ChiaroFaceBend *bend = &bends[face];
  ChiaroPoint           along = roof->faces[face].direction;
  ChiaroRoofNode        at = roof->nodes[node];
  double                u = chiaro_point_dot (
      along, chiaro_point_sub (at.point, roof->nodes[roof->faces[face].start].point));
  double from_start = MAX (u - bend->slides[0] * at.height, 0);
  double from_end = MAX (bend->length - u - bend->slides[1] * at.height, 0);
  double up = from_end * cos (bend->bends[0]) + from_start * cos (bend->bends[1]) + TIE_BREAKER;
  double aside = from_end * sin (bend->bends[0]) - from_start * sin (bend->bends[1]);

  return (ChiaroPoint) { along.x * aside - along.y * up, along.y * aside + along.x * up };
}

gboolean
chiaro_roof_is_ridge (const ChiaroRoof *roof, const ChiaroFaceBend *bends, int arc)
{
  const int *faces = roof->arcs[arc].faces;

  if (roof->faces[faces[0]].next == faces[1] && bends[faces[0]].is_smooth[1])
    return FALSE;

  return chiaro_point_distance (roof->faces[faces[0]].direction, roof->faces[faces[1]].direction) >
         LEAST_RIDGE;
}
