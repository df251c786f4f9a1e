/* A reflex corner raises a valley. In the crook of an L or a V, that ends on the ridge between the
 * corner's own strokes, and the faces on both sides of it are broad. Where a thin stroke joins a
 * stem, the valley can outlast the stroke's ridge. It then drags a sliver of the stroke's face up
 * the side of the stem, which light shows as a thorn or a hairline.
 *
 * So a valley is a thorn if, at some height, the slope beside it is much narrower than the valley
 * is yet to run, and than the slope on its other side. The rays of a seal are slender on both
 * sides, and stay sharp. A slope is the faces that stand for one curve. */
#include "modes/contour/thorns.h"

#include "modes/contour/front.h"

/* Of 13°. Chosen: above the turns of a flattened curve, and too slight to draw a thorn. */
#define SMOOTH_COSINE 0.974

/* A slope's width, as a share of the valley above it. Chosen by eye on script and serif fonts. */
#define SLENDER 0.6

/* Chosen: the stem's slope is at least this many times as wide as the thorn's. */
#define LOPSIDED 2

/* Shares of a valley's height at which the slopes are measured. Chosen. */
static const double levels[] = { 0.3, 0.5, 0.7, 0.85 };

/* Chosen: more faces than a round corner has. */
#define MAX_FACES 1000

/* As in ChiaroRoofArc.faces: the face before an arc, and the one after it. */
enum
{
  BEFORE,
  AFTER
};

typedef struct
{
  const ChiaroRoof *roof;
  int (*first)[2]; /* for each face: the first arc that has it on each side, or -1 */
  int (*next)[2];  /* for each arc: the next one with the same face on that side */
} Index;

static gboolean
is_smooth (const ChiaroRoof *roof, const ChiaroRoofArc *arc)
{
  return chiaro_point_dot (roof->faces[arc->faces[BEFORE]].direction,
                           roof->faces[arc->faces[AFTER]].direction) > SMOOTH_COSINE;
}

static ChiaroPoint
point_at_height (const ChiaroRoof *roof, const ChiaroRoofArc *arc, double height)
{
  ChiaroRoofNode low = roof->nodes[arc->nodes[0]], high = roof->nodes[arc->nodes[1]];

  return chiaro_point_mix (low.point, high.point,
                           (height - low.height) / (high.height - low.height));
}

/* Follows the contour at `height` across the face on one side of `from`, and adds its length to
 * `width`. Returns the arc at its other end, or NULL if rounding hides that. */
static const ChiaroRoofArc *
cross_face (const Index *index, const ChiaroRoofArc *from, int side, double height, double *width)
{
  const ChiaroRoof    *roof = index->roof;
  ChiaroPoint          start = point_at_height (roof, from, height);
  ChiaroPoint          direction = roof->faces[from->faces[side]].direction;
  const ChiaroRoofArc *nearest = NULL;
  double               least = INFINITY;

  for (int i = index->first[from->faces[side]][! side]; i >= 0; i = index->next[i][! side])
    {
      const ChiaroRoofArc *arc = &roof->arcs[i];
      double               length;

      if (roof->nodes[arc->nodes[0]].height > height || roof->nodes[arc->nodes[1]].height <= height)
        continue;

      length = chiaro_point_dot (direction,
                                 chiaro_point_sub (point_at_height (roof, arc, height), start)) *
               (side == AFTER ? 1 : -1);
      if (length > -CHIARO_ROOF_TOLERANCE && length < least)
        {
          least = length;
          nearest = arc;
        }
    }

  *width += least;
  return nearest;
}

/* The slope's width, or anything above `enough`. */
static double
measure_slope (const Index *index, const ChiaroRoofArc *arc, int side, double height, double enough)
{
  double width = 0;

  for (int i = 0; i < MAX_FACES && width <= enough; i++)
    {
      arc = cross_face (index, arc, side, height, &width);
      if (! arc || ! is_smooth (index->roof, arc))
        return width;
    }

  return INFINITY;
}

static gboolean
is_thorn (const Index *index, const ChiaroRoofArc *valley, double least_width)
{
  ChiaroRoofNode foot = index->roof->nodes[valley->nodes[0]];
  ChiaroRoofNode top = index->roof->nodes[valley->nodes[1]];

  for (gsize i = 0; i < G_N_ELEMENTS (levels) && top.height > 0; i++)
    for (int side = BEFORE; side <= AFTER; side++)
      {
        double limit = SLENDER * (1 - levels[i]) * chiaro_point_distance (foot.point, top.point);
        double width = measure_slope (index, valley, side, levels[i] * top.height, limit);

        if (width > least_width && width < limit &&
            measure_slope (index, valley, ! side, levels[i] * top.height, LOPSIDED * width) >
                LOPSIDED * width)
          return TRUE;
      }

  return FALSE;
}

int
chiaro_roof_mark_thorns (const ChiaroRoof *roof, double least_width, gboolean *is_thorny)
{
  g_autofree int *first = g_new (int, 2 * (gsize) roof->n_faces);
  g_autofree int *next = g_new (int, 2 * (gsize) roof->n_arcs);
  Index           index = { roof, (int (*)[2]) first, (int (*)[2]) next };
  int             count = 0;

  for (int face = 0; face < roof->n_faces; face++)
    index.first[face][BEFORE] = index.first[face][AFTER] = -1;
  for (int i = 0; i < roof->n_arcs; i++)
    for (int side = BEFORE; side <= AFTER; side++)
      {
        index.next[i][side] = index.first[roof->arcs[i].faces[side]][side];
        index.first[roof->arcs[i].faces[side]][side] = i;
      }

  /* The first arcs start on the base. */
  for (const ChiaroRoofArc *arc = roof->arcs; arc < roof->arcs + roof->n_faces; arc++)
    if (chiaro_point_cross (roof->faces[arc->faces[BEFORE]].direction,
                            roof->faces[arc->faces[AFTER]].direction) < 0 &&
        ! is_smooth (roof, arc) && ! is_thorny[arc->nodes[0]] &&
        is_thorn (&index, arc, least_width))
      {
        is_thorny[arc->nodes[0]] = TRUE;
        count++;
      }

  return count;
}
