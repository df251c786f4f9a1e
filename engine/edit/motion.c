/* A few candidates are tried, and each is scored by the anchors that it explains, less those that
 * it was made from. So a triangle with one corner moved is not taken for a sheared one.
 *
 * A shape that was both turned and given more anchors gets the identity. */
#include "edit/motion.h"

/* In px, and as a share of the coordinate. Derived: a few roundings of a float. */
#define SAME_PLACE 0.004
#define SAME_SHARE 4e-7

/* A translation is sought from this many of the old anchors, each to at most this many new ones
 * that have a neighbor at the same offset. Chosen. */
#define N_PROBES  8
#define N_TARGETS 8

static double
slack_at (ChiaroPoint p)
{
  return SAME_PLACE + SAME_SHARE * chiaro_point_length (p);
}

gboolean
chiaro_points_coincide (ChiaroPoint a, ChiaroPoint b)
{
  return chiaro_box_contains (chiaro_box_around (a, a, slack_at (a)), b);
}

ChiaroAnchorMap *
chiaro_anchor_map_new (const GPtrArray *strands)
{
  ChiaroAnchorMap      *map = g_new0 (ChiaroAnchorMap, 1);
  g_autofree ChiaroBox *boxes = NULL;

  map->firsts = g_new0 (int, strands->len + 1);
  for (guint s = 0; s < strands->len; s++)
    map->firsts[s + 1] = map->n_points += chiaro_strand_length (strands->pdata[s]);

  map->points = g_new0 (ChiaroPoint, map->n_points + 1);
  map->strands = g_new0 (int, map->n_points + 1);
  boxes = g_new0 (ChiaroBox, map->n_points + 1);
  for (int s = 0; s < (int) strands->len; s++)
    for (int i = map->firsts[s]; i < map->firsts[s + 1]; i++)
      {
        map->points[i] = chiaro_strand_bead (strands->pdata[s], i - map->firsts[s])->anchor.point;
        map->strands[i] = s;
        boxes[i] = chiaro_box_around (map->points[i], map->points[i], 0);
      }
  map->tree = chiaro_box_tree_new (boxes, map->n_points);
  map->found = g_array_new (FALSE, FALSE, sizeof (int));

  return map;
}

ChiaroAnchorMap *
chiaro_anchor_map_of_shape (const ChiaroShape *shape)
{
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);

  return chiaro_anchor_map_new (strands);
}

void
chiaro_anchor_map_free (ChiaroAnchorMap *map)
{
  g_free (map->points);
  g_free (map->strands);
  g_free (map->firsts);
  chiaro_box_tree_free (map->tree);
  g_array_unref (map->found);
  g_free (map);
}

const GArray *
chiaro_anchor_map_find (const ChiaroAnchorMap *map, ChiaroPoint p)
{
  chiaro_box_tree_query (map->tree, chiaro_box_around (p, p, slack_at (p)), map->found);
  return map->found;
}

int
chiaro_motion_score (const ChiaroAnchorMap *from, const ChiaroAnchorMap *to, ChiaroMatrix matrix)
{
  int score = 0;

  for (int i = 0; i < from->n_points; i++)
    score +=
        chiaro_anchor_map_find (to, chiaro_point_transform (from->points[i], &matrix))->len > 0;

  return score;
}

typedef struct
{
  const ChiaroAnchorMap *from, *to;
  ChiaroMatrix           best;
  double                 score;
} Contest;

/* `n_used` is a little off the number of anchors that fix the matrix, to settle ties. */
static void
enter (Contest *contest, ChiaroMatrix matrix, double n_used)
{
  double score;

  if (contest->score >= contest->from->n_points - n_used ||
      ! isnormal (chiaro_matrix_determinant (matrix)))
    return;

  score = chiaro_motion_score (contest->from, contest->to, matrix) - n_used;
  if (score > contest->score)
    *contest = (Contest) { contest->from, contest->to, matrix, score };
}

/* Those that take the old anchors `i` and `i` + 1 to two new ones in a row. */
static void
enter_translations (Contest *contest, int i)
{
  const ChiaroPoint *from = contest->from->points, *to = contest->to->points;
  int                n = contest->to->n_points, n_entered = 0;

  for (int k = 0; k < n && n_entered < N_TARGETS; k++)
    {
      int         j = (i + k) % n;
      ChiaroPoint shift = chiaro_point_sub (to[j], from[i]);
      ChiaroPoint next = chiaro_point_step (from[i + 1], shift, 1);

      if (chiaro_points_coincide (next, to[(j + 1) % n]) ||
          chiaro_points_coincide (next, to[(j + n - 1) % n]))
        {
          enter (contest, chiaro_matrix_translation (shift), 1.1);
          n_entered++;
        }
    }
}

static ChiaroBox
box_of (const ChiaroAnchorMap *map)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (int i = 0; i < map->n_points; i++)
    chiaro_box_add (&box, map->points[i]);

  return box;
}

/* From the unit triangle to three of the anchors. */
static ChiaroMatrix
span_triangle (const ChiaroPoint *points, const int corners[3])
{
  ChiaroPoint origin = points[corners[0]];
  ChiaroPoint u = chiaro_point_sub (points[corners[1]], origin);
  ChiaroPoint v = chiaro_point_sub (points[corners[2]], origin);

  return (ChiaroMatrix) { u.x, u.y, v.x, v.y, origin.x, origin.y };
}

/* For anchors that kept their order: the transform of a large triangle among them. */
static void
enter_affine (Contest *contest, int first)
{
  const ChiaroPoint *p = contest->from->points;
  int                corners[3] = { first, first, first };
  ChiaroMatrix       matrix;

  for (int i = 0; i < contest->from->n_points; i++)
    if (chiaro_point_distance (p[first], p[i]) > chiaro_point_distance (p[first], p[corners[1]]))
      corners[1] = i;
  for (int i = 0; i < contest->from->n_points; i++)
    if (fabs (chiaro_triangle_area2 (p[first], p[corners[1]], p[i])) >
        fabs (chiaro_triangle_area2 (p[first], p[corners[1]], p[corners[2]])))
      corners[2] = i;

  /* Unless a fourth anchor bears a mirroring out, the stroke is more likely to have been reversed.
   */
  matrix = chiaro_matrix_then (chiaro_matrix_invert (span_triangle (p, corners)),
                               span_triangle (contest->to->points, corners));
  enter (contest, matrix,
         chiaro_matrix_determinant (matrix) < 0 && contest->from->n_points > 3 ? 3.05 : 2.9);
}

ChiaroMatrix
chiaro_motion_find (const ChiaroAnchorMap *from, const ChiaroAnchorMap *to)
{
  Contest      contest = { from, to, CHIARO_IDENTITY, -1 };
  ChiaroMatrix boxes = chiaro_matrix_between (box_of (from), box_of (to));

  if (from->n_points == 0 || to->n_points == 0)
    return CHIARO_IDENTITY;

  enter (&contest, CHIARO_IDENTITY, 0);
  enter (&contest,
         (ChiaroMatrix) { 1, 0, 0, 1, box_of (to).x0 - box_of (from).x0,
                          box_of (to).y0 - box_of (from).y0 },
         1.1);
  for (int probe = 0; probe < N_PROBES && from->n_points > 1; probe++)
    enter_translations (&contest, (from->n_points - 1) * probe / N_PROBES);
  enter (&contest, boxes, 2.95);
  for (int probe = 0; probe < N_PROBES && from->n_points == to->n_points; probe++)
    enter_affine (&contest, from->n_points * probe / N_PROBES);

  return contest.best;
}
