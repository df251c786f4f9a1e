#include "trace/details.h"

#include "geometry/box-tree.h"
#include "trace/loop.h"

/* Of full coverage. Derived: an antialiased dot of one pixel leaves more than this in some pixel.
 */
#define LEAST_SHARE 0.18

/* In px. Derived: an antialiased dot or hairline is at most 2 px across. */
#define REACH 2

/* Of the detail's own coverage. Chosen: beside it there is no more than this. */
#define CLEAR_SHARE 0.25

/* In px. Measured on the tests' 1-bit stars: how far from an edge its fragments lie. */
#define FRAGMENT_REACH 2.5

/* Likewise: a fragment and its tip have at most so many pixels within this reach. */
#define TIP_PIXELS 6
#define TIP_REACH  3

static int
coverage_at (const ChiaroMask *mask, int x, int y)
{
  return x >= 0 && y >= 0 && x < mask->rect.width && y < mask->rect.height
             ? mask->coverage[y * mask->stride + x]
             : 0;
}

/* Whether little of what is round a solid speck is like it, as beyond a thin tip. */
static gboolean
lies_off_tip (const ChiaroMask *mask, int half, const ChiaroRings *speck)
{
  ChiaroPoint center = chiaro_box_center (chiaro_rings_bounds (speck));
  gboolean    is_dot = chiaro_rings_area (speck) > 0;
  int         n_alike = 0;

  for (int y = -TIP_REACH; y <= TIP_REACH; y++)
    for (int x = -TIP_REACH; x <= TIP_REACH; x++)
      n_alike += (coverage_at (mask, (int) center.x + x, (int) center.y + y) > half) == is_dot;

  return n_alike <= TIP_PIXELS;
}

static gboolean
is_solid (const ChiaroRings *speck)
{
  for (int i = 0; i < speck->n_points; i++)
    if (speck->points[i].x != floor (speck->points[i].x) ||
        speck->points[i].y != floor (speck->points[i].y))
      return FALSE;

  return TRUE;
}

/* For each speck, a bit for each ChiaroEdgeKind that is near it. */
static guint8 *
find_near_edges (const ChiaroRings *specks, const GPtrArray *loops)
{
  g_autofree ChiaroBox     *boxes = g_new0 (ChiaroBox, specks->n_rings + 1);
  guint8                   *kinds = g_new0 (guint8, specks->n_rings + 1);
  g_autoptr (GArray)        found = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (ChiaroBoxTree) tree = NULL;

  for (int r = 0, end; r < specks->n_rings; r++)
    {
      ChiaroRings speck = chiaro_rings_view (specks, r, &end);

      boxes[r] = chiaro_rings_bounds (&speck);
    }
  tree = chiaro_box_tree_new (boxes, specks->n_rings);

  for (guint l = 0; l < loops->len && specks->n_rings > 0; l++)
    {
      const ChiaroLoop *loop = loops->pdata[l];

      for (const ChiaroSample *at = loop->samples; at < loop->samples + loop->n_samples; at++)
        {
          chiaro_box_tree_query (tree, chiaro_box_around (at->point, at->point, FRAGMENT_REACH),
                                 found);
          for (guint i = 0; i < found->len; i++)
            kinds[g_array_index (found, int, i)] |= 1 << at->kind;
        }
    }

  return kinds;
}

/* An edge along whole pixels loses nothing, and an antialiased one nothing solid. */
gboolean
chiaro_specks_drop_fragments (ChiaroRings      *specks,
                              const GPtrArray  *loops,
                              const ChiaroMask *mask,
                              int               full)
{
  g_autoptr (ChiaroRings) all = chiaro_rings_copy (specks);
  g_autofree guint8      *kinds = find_near_edges (all, loops);
  gboolean                drops_solid = FALSE;

  specks->n_rings = specks->n_points = 0;
  for (int r = 0, end; r < all->n_rings; r++)
    {
      ChiaroRings speck = chiaro_rings_view (all, r, &end);

      if (is_solid (&speck)
              ? kinds[r] & 1 << CHIARO_EDGE_STAIRS && lies_off_tip (mask, full / 2, &speck)
              : kinds[r] & ~(1 << CHIARO_EDGE_WHOLE))
        drops_solid |= is_solid (&speck);
      else
        chiaro_rings_append (specks, &speck);
    }

  return drops_solid;
}

static gboolean
is_detail (const ChiaroMask *mask, int x, int y, int half)
{
  double clear = CLEAR_SHARE * coverage_at (mask, x, y);

  if (MAX (coverage_at (mask, x - REACH, y), coverage_at (mask, x + REACH, y)) > clear &&
      MAX (coverage_at (mask, x, y - REACH), coverage_at (mask, x, y + REACH)) > clear)
    return FALSE;

  /* The tip of something that is traced does not count. */
  for (int i = -2 * REACH; i <= 2 * REACH; i++)
    for (int k = -2 * REACH; k <= 2 * REACH; k++)
      if (coverage_at (mask, x + k, y + i) > half)
        return FALSE;

  return TRUE;
}

gboolean
chiaro_mask_has_faint_details (const ChiaroMask *mask, int full)
{
  int least = (int) (LEAST_SHARE * full), half = full / 2;

  for (int y = 0; y < mask->rect.height; y++)
    {
      const guint8 *row = mask->coverage + y * mask->stride;

      for (int x = 0; x < mask->rect.width; x++)
        if (row[x] > least && row[x] <= half)
          {
            if (is_detail (mask, x, y, half))
              return TRUE;
          }
        else if (x + 9 <= mask->rect.width && memcmp (row + x, row + x + 1, 8) == 0)
          {
            x += 8;
          }
    }

  return FALSE;
}
