/* The two fill rules differ where the winding number is even but not 0. A stroke that borders such
 * an area and also the outside is a piece that overlaps another, or itself. One that borders it and
 * never the outside is buried: it would vanish under the nonzero rule, so it was drawn as a hole.
 *
 * Winding numbers are read along evenly spaced rows, so an overlap that is lower than their spacing
 * may be missed. */
#include "edit/overlaps.h"

#include "geometry/flatten.h"

/* Chosen: rows across the shape, and fewer if there would be more crossings than this. */
#define N_ROWS        2048
#define MAX_CROSSINGS 500000

/* In px. Chosen: strokes that only touch do not overlap by more, once they are flattened. */
#define LEAST_OVERLAP (4 * CHIARO_FACET_TOLERANCE)

/* Chosen: text on a tight curve can bury a dot, but then many more of its strokes overlap. */
#define OVERLAPS_PER_HOLE 8

typedef struct
{
  int    row, stroke, turn;
  double x;
} Crossing;

/* What lies beside a stroke. */
enum
{
  OUTSIDE = 1,
  OVERLAP = 2
};

static int
compare_crossings (gconstpointer first, gconstpointer second)
{
  const Crossing *a = first, *b = second;

  return a->row != b->row ? a->row - b->row : chiaro_compare (a->x, b->x);
}

static ChiaroRings *
flatten_closed_strokes (const ChiaroShape *shape)
{
  ChiaroRings *rings = chiaro_rings_new ();

  for (guint s = 0; s < shape->strokes->len && rings->n_points <= CHIARO_MAX_POINTS; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      g_autoptr (GArray)  points = chiaro_stroke_flatten (
          stroke, (ChiaroFlatness) { CHIARO_FACET_TOLERANCE, G_PI }, CHIARO_MAX_POINTS, NULL);

      for (guint i = 0; i < points->len && stroke->closed; i++)
        chiaro_rings_add_point (rings, g_array_index (points, ChiaroPoint, i));
      chiaro_rings_close (rings);
    }

  return rings;
}

/* In order. Row i lies i + 1/2 spacings below the top of `hull`. */
static GArray *
find_crossings (const ChiaroRings *rings, ChiaroBox hull)
{
  GArray         *crossings = g_array_new (FALSE, FALSE, sizeof (Crossing));
  g_autofree int *successors = chiaro_rings_successors (rings);
  double          rise = 0, spacing;

  for (int i = 0; i < rings->n_points; i++)
    rise += fabs (rings->points[successors[i]].y - rings->points[i].y);
  spacing = MAX ((hull.y1 - hull.y0) / N_ROWS, rise / MAX_CROSSINGS);

  for (int ring = 0; ring < rings->n_rings; ring++)
    for (int i = chiaro_rings_start (rings, ring); i < rings->ends[ring]; i++)
      {
        ChiaroPoint a = rings->points[i], b = rings->points[successors[i]];
        double      from = (a.y - hull.y0) / spacing - 0.5, to = (b.y - hull.y0) / spacing - 0.5;

        for (int row = (int) ceil (MIN (from, to)); row < MAX (from, to); row++)
          {
            Crossing crossing = { row, ring, to > from ? 1 : -1,
                                  a.x + (b.x - a.x) * (row - from) / (to - from) };

            g_array_append_val (crossings, crossing);
          }
      }
  g_array_sort (crossings, compare_crossings);

  return crossings;
}

gboolean
chiaro_shape_has_overlaps (const ChiaroShape *shape)
{
  g_autoptr (ChiaroRings) rings = flatten_closed_strokes (shape);
  ChiaroBox               hull = chiaro_rings_bounds (rings);
  g_autofree guint       *beside = g_new0 (guint, rings->n_rings + 1);
  g_autoptr (GArray)      crossings = NULL;
  int                     winding = 0, n_overlapping = 0, n_buried = 0;

  if (! (hull.y1 > hull.y0) || rings->n_points > CHIARO_MAX_POINTS)
    return FALSE;

  crossings = find_crossings (rings, hull);
  for (guint i = 0; i < crossings->len; i++)
    {
      const Crossing *at = &g_array_index (crossings, Crossing, i);

      if (winding == 0 || winding + at->turn == 0)
        beside[at->stroke] |= OUTSIDE;
      winding += at->turn;

      /* Each row ends at a winding number of 0, so another crossing follows. */
      if (winding != 0 && winding % 2 == 0 && at[1].x - at->x > LEAST_OVERLAP)
        {
          beside[at[0].stroke] |= OVERLAP;
          beside[at[1].stroke] |= OVERLAP;
        }
    }

  for (int i = 0; i < rings->n_rings; i++)
    {
      n_overlapping += beside[i] == (OUTSIDE | OVERLAP);
      n_buried += beside[i] == OVERLAP;
    }

  return n_overlapping > OVERLAPS_PER_HOLE * n_buried;
}
