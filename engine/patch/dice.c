/* A patch is cut evenly in u and v, as finely as the second differences of its control points ask.
 *
 * A side is cut once for all the patches that have it, at least as finely as any of them, and they
 * compute its points from the same end. So no gap opens, however unlike they are. A cell takes the
 * nearest of those points for its corners, and becomes a fan if more lie between them.
 *
 * Cells are added in order of v and then of u, and the last facet wins, which is PDF's rule for a
 * fold. Within one row of cells it goes by u alone, so a folded patch gets rows of about a pixel.
 */
#include "patch/dice.h"

#include "geometry/bezier.h"
#include "geometry/flatten.h"

/* How far u or v may be off where that is more than CHIARO_FACET_TOLERANCE. Derived: half an 8-bit
 * level between black and white. The hard stops of a ramp allow no such slack. */
#define PARAMETER_TOLERANCE 0.002

/* Places in each direction at which a patch is tested for folds and squeezes. */
#define N_PROBES 9

/* Chosen: some 100 MB. A sheet that wants more gets coarser all over. */
#define MAX_CELLS 1e6

/* Chosen: enough for the tolerances on the largest canvas. */
#define MAX_STEPS 8192

/* Chosen: the least steps in u of a folded patch. They keep the facets on the fold short. */
#define FOLD_STEPS 12

/* A side that is one point opens no gap, and thousands of patches may share it. So a patch cuts it
 * at most this many times as finely as itself. Chosen. */
#define MAX_TIP_STEPS 4

/* Sides are numbered as they go round a patch: v = 0, u = 1, v = 1, u = 0. */
typedef struct
{
  ChiaroBezier curve; /* from the lesser end; the key */
  ChiaroTint   tints[2];
  int          n_steps;
  gboolean     is_hidden; /* it lies between patches whose tints agree */
} Side;

typedef struct
{
  double      wanted[2]; /* steps in u and v */
  int         n[2];
  const Side *sides[4];
  int         n_steps[4]; /* of those */
  gboolean    reversed[4];
} Cut;

/* One patch, while its facets are made. */
typedef struct
{
  ChiaroSheet       *sheet;
  const ChiaroPatch *patch;
  const Cut         *cut;
  int                part;
  int                starts[4]; /* the sheet's first point on each side */
  int                inner;     /* and inside */
} Dicing;

static double
second_difference (ChiaroPoint a, ChiaroPoint b, ChiaroPoint c, ChiaroPoint d)
{
  return chiaro_point_distance (chiaro_point_sub (a, b), chiaro_point_sub (c, d));
}

/* The fewest pixels for each unit of u or v, which is negative if the patch folds. */
static double
find_least_stretch (const ChiaroPatch *patch)
{
  ChiaroPoint p[N_PROBES + 1][N_PROBES + 1];
  double      least = INFINITY, greatest = -INFINITY;

  for (int j = 0; j <= N_PROBES; j++)
    for (int i = 0; i <= N_PROBES; i++)
      p[j][i] = chiaro_patch_at (patch, (double) i / N_PROBES, (double) j / N_PROBES);

  for (int j = 0; j < N_PROBES; j++)
    for (int i = 0; i < N_PROBES; i++)
      {
        ChiaroPoint a = chiaro_point_sub (p[j + 1][i + 1], p[j][i]);
        ChiaroPoint b = chiaro_point_sub (p[j + 1][i], p[j][i + 1]);
        double      length = sqrt (2 * (chiaro_point_dot (a, a) + chiaro_point_dot (b, b)));
        double      stretch = length > 0 ? N_PROBES * chiaro_point_cross (a, b) / length : 0;

        least = MIN (least, stretch);
        greatest = MAX (greatest, stretch);
      }

  return MAX (least, -greatest);
}

/* A facet misses the patch by at most (uu du² + 2 uv du dv + vv dv²) / 8. */
static void
plan_cut (Cut *cut, const ChiaroPatch *patch, const ChiaroPatchOptions *options)
{
  const ChiaroPoint (*p)[4] = patch->points;
  double stretch = find_least_stretch (patch), tolerance = CHIARO_FACET_TOLERANCE / options->detail;
  double uu = 0, uv = 0, vv = 0, length = 0;

  for (int j = 0; j < 4; j++)
    for (int i = 0; i < 2; i++)
      {
        uu = fmax (uu, 6 * second_difference (p[j][i], p[j][i + 1], p[j][i + 1], p[j][i + 2]));
        vv = fmax (vv, 6 * second_difference (p[i][j], p[i + 1][j], p[i + 1][j], p[i + 2][j]));
      }
  for (int j = 0; j < 3; j++)
    for (int i = 0; i < 3; i++)
      {
        uv = fmax (uv, 9 * second_difference (p[j][i], p[j][i + 1], p[j + 1][i], p[j + 1][i + 1]));
        length += chiaro_point_distance (p[j][i], p[j + 1][i]) / 3;
      }

  if (! options->ramp)
    tolerance = MAX (tolerance, stretch * PARAMETER_TOLERANCE);
  cut->wanted[0] = sqrt ((uu + uv) / (4 * tolerance));
  cut->wanted[1] = sqrt ((vv + uv) / (4 * tolerance));
  if (stretch < 0)
    {
      cut->wanted[0] = MAX (cut->wanted[0], FOLD_STEPS);
      cut->wanted[1] = MAX (cut->wanted[1], length * options->detail);
    }
  for (int k = 0; k < 2; k++)
    cut->wanted[k] = CLAMP (cut->wanted[k], 1, MAX_STEPS);
}

static double
count_cells (const Cut *cuts, int n_cuts, double fineness)
{
  double n = 0;

  for (int p = 0; p < n_cuts; p++)
    n += ceil (cuts[p].wanted[0] * fineness) * ceil (cuts[p].wanted[1] * fineness);

  return n;
}

/* The share of their wanted steps that patches get. Narrow ones are soon down to one step across.
 */
static double
choose_fineness (const Cut *cuts, int n_cuts)
{
  double n_wanted = 1, fineness;

  for (int p = 0; p < n_cuts; p++)
    n_wanted += cuts[p].wanted[0] * cuts[p].wanted[1];
  for (fineness = sqrt (MIN (MAX_CELLS / n_wanted, 1));
       count_cells (cuts, n_cuts, fineness) > 1.5 * MAX_CELLS;)
    fineness *= 0.75;

  return fineness;
}

static guint
hash_side (gconstpointer data)
{
  guint64 words[8], hash = 0;

  memcpy (words, data, sizeof words);
  for (int i = 0; i < 8; i++)
    hash = (hash ^ words[i] ^ (hash >> 29)) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);

  return (guint) (hash >> 32);
}

static int
order_curves (const ChiaroPoint *a, const ChiaroPoint *b)
{
  for (int i = 0; i < 4; i++)
    if (! chiaro_point_equal (a[i], b[i]))
      return a[i].x != b[i].x ? chiaro_compare (a[i].x, b[i].x) : chiaro_compare (a[i].y, b[i].y);

  return 0;
}

static gboolean
sides_equal (gconstpointer a, gconstpointer b)
{
  return order_curves (a, b) == 0;
}

static Side
get_side (const ChiaroPatch *patch, int number, gboolean reversed)
{
  Side side = { 0 };
  int  level = number == 1 || number == 2;

  for (int k = 0; k < 4; k++)
    {
      int         at = reversed ? 3 - k : k;
      ChiaroPoint p =
          number % 2 ? patch->points[at][level ? 3 : 0] : patch->points[level ? 3 : 0][at];

      /* Adding zero makes -0 hash as 0. */
      side.curve.p[k] = (ChiaroPoint) { p.x + 0.0, p.y + 0.0 };
      side.tints[k / 2] = number % 2 ? patch->tints[at / 2][level] : patch->tints[level][at / 2];
    }

  return side;
}

static gboolean
tints_equal (const ChiaroTint *a, const ChiaroTint *b)
{
  return chiaro_color_equal (a->color, b->color) && a->t == b->t;
}

static void
share_sides (GHashTable *sides, const ChiaroPatch *patch, Cut *cut)
{
  for (int k = 0; k < 4; k++)
    {
      Side  ways[] = { get_side (patch, k, FALSE), get_side (patch, k, TRUE) };
      int   reversed = order_curves (ways[0].curve.p, ways[1].curve.p) > 0;
      Side *own = &ways[reversed], *side = g_hash_table_lookup (sides, own);

      if (side)
        side->is_hidden = tints_equal (&side->tints[0], &own->tints[0]) &&
                          tints_equal (&side->tints[1], &own->tints[1]);
      else
        {
          side = g_memdup2 (own, sizeof *own);
          g_hash_table_add (sides, side);
        }
      side->n_steps = MAX (side->n_steps, cut->n[k % 2]);
      cut->sides[k] = side;
      cut->reversed[k] = reversed;
    }
}

static double
count_outline_steps (const Side *side, double detail)
{
  const ChiaroPoint *p = side->curve.p;
  double             bend = 6 * fmax (second_difference (p[0], p[1], p[1], p[2]),
                                      second_difference (p[1], p[2], p[2], p[3]));

  return side->is_hidden ? 0
                         : fmin (sqrt (bend * detail / (8 * CHIARO_OUTLINE_TOLERANCE)), MAX_STEPS);
}

/* Sides that show are cut as finely as any outline. */
static void
refine_sides (GHashTable *sides, double detail)
{
  g_autofree Side **all = (Side **) g_hash_table_get_keys_as_array (sides, NULL);
  guint64           total = 1;

  for (Side **side = all; *side; side++)
    total += (guint64) count_outline_steps (*side, detail);
  for (Side **side = all; *side; side++)
    {
      int n =
          (int) ceil (count_outline_steps (*side, detail) * fmin (MAX_CELLS / (double) total, 1));

      (*side)->n_steps = MAX ((*side)->n_steps, n);
    }
}

/* Exact at the ends, and all along a side that is one point. */
static ChiaroPoint
side_at (const Side *side, int step, int n_steps)
{
  return step == n_steps ? side->curve.p[3]
                         : chiaro_bezier_at (&side->curve, (double) step / n_steps);
}

static void
count_side_steps (Cut *cut)
{
  for (int k = 0; k < 4; k++)
    {
      const ChiaroPoint *p = cut->sides[k]->curve.p;

      cut->n_steps[k] = cut->sides[k]->n_steps;
      if (order_curves (p, (ChiaroPoint[]) { p[0], p[0], p[0], p[0] }) == 0)
        cut->n_steps[k] = MIN (cut->n_steps[k], MAX_TIP_STEPS * cut->n[k % 2]);
    }
}

static int
add_inner_point (const Dicing *self, double u, double v)
{
  return chiaro_sheet_add_point (self->sheet, chiaro_patch_at (self->patch, u, v),
                                 (float[]) { (float) u, (float) v });
}

static void
add_points (Dicing *self)
{
  const Cut *cut = self->cut;

  for (int k = 0; k < 4; k++)
    {
      self->starts[k] = (int) self->sheet->points->len;
      for (int i = 0, n = cut->n_steps[k]; i <= n; i++)
        {
          float uv[2];

          uv[k % 2] = (float) i / (float) n;
          uv[1 - k % 2] = k == 1 || k == 2 ? 1 : 0;
          chiaro_sheet_add_point (self->sheet,
                                  side_at (cut->sides[k], cut->reversed[k] ? n - i : i, n), uv);
        }
    }

  self->inner = (int) self->sheet->points->len;
  for (int j = 1; j < cut->n[1]; j++)
    for (int i = 1; i < cut->n[0]; i++)
      add_inner_point (self, (double) i / cut->n[0], (double) j / cut->n[1]);
}

/* The point of a side that is nearest to the end of line `i` between cells. */
static inline int
point_on_side (const Dicing *self, int side, int i)
{
  int n = self->cut->n[side % 2];

  return self->starts[side] + (i * self->cut->n_steps[side] + n / 2) / n;
}

static inline int
point_at (const Dicing *self, int i, int j)
{
  const int *n = self->cut->n;

  if (j == 0 || j == n[1])
    return point_on_side (self, j == 0 ? 0 : 2, i);
  if (i == 0 || i == n[0])
    return point_on_side (self, i == 0 ? 3 : 1, j);

  return self->inner + (j - 1) * (n[0] - 1) + i - 1;
}

/* Sets `ring` to the points round a block of cells, which is one cell or the whole patch. */
static void
go_round (const Dicing *self, ChiaroRect cells, GArray *ring)
{
  int      i0 = cells.x, i1 = i0 + cells.width, j0 = cells.y, j1 = j0 + cells.height;
  int      corners[4][2] = { { i0, j0 }, { i1, j0 }, { i1, j1 }, { i0, j1 } };
  gboolean is_on_side[4] = { j0 == 0, i1 == self->cut->n[0], j1 == self->cut->n[1], i0 == 0 };

  g_array_set_size (ring, 0);
  for (int k = 0; k < 4; k++)
    {
      int point = point_at (self, corners[k][0], corners[k][1]), end;

      if (! is_on_side[k])
        {
          g_array_append_val (ring, point);
          continue;
        }

      end = point_on_side (self, k, corners[(k + 1) % 4][k % 2]);
      for (point = point_on_side (self, k, corners[k][k % 2]); point != end;
           point += k < 2 ? 1 : -1)
        g_array_append_val (ring, point);
    }
}

static void
add_quad (const Dicing *self, const int *q)
{
  ChiaroFacet halves[] = { { { q[0], q[1], q[3] }, self->part },
                           { { q[1], q[2], q[3] }, self->part } };

  g_array_append_vals (self->sheet->facets, halves, 2);
}

static void
add_cell (const Dicing *self, int i, int j, GArray *ring)
{
  const int *n = self->cut->n, *points;
  int        middle;

  if (i > 0 && j > 0 && i + 1 < n[0] && j + 1 < n[1])
    {
      int first = point_at (self, i, j);

      add_quad (self, (int[]) { first, first + 1, first + n[0], first + n[0] - 1 });
      return;
    }

  go_round (self, (ChiaroRect) { i, j, 1, 1 }, ring);
  points = (const int *) ring->data;
  if (ring->len == 4)
    {
      add_quad (self, points);
      return;
    }

  middle = add_inner_point (self, (i + 0.5) / n[0], (j + 0.5) / n[1]);
  for (guint k = 0; k < ring->len; k++)
    {
      ChiaroFacet facet = { { points[k], points[(k + 1) % ring->len], middle }, self->part };

      g_array_append_val (self->sheet->facets, facet);
    }
}

gboolean
chiaro_dice_patches (ChiaroSheet              *sheet,
                     ChiaroSheetBorder        *border,
                     const ChiaroPatch        *patches,
                     int                       n_patches,
                     const ChiaroPatchOptions *options,
                     GError                  **error)
{
  g_autoptr (GHashTable) sides = g_hash_table_new_full (hash_side, sides_equal, g_free, NULL);
  g_autoptr (GArray)     ring = g_array_new (FALSE, FALSE, sizeof (int));
  g_autofree Cut        *cuts = g_new0 (Cut, n_patches + 1);
  double                 fineness;

  for (int p = 0; p < n_patches; p++)
    plan_cut (&cuts[p], &patches[p], options);
  fineness = choose_fineness (cuts, n_patches);
  for (int p = 0; p < n_patches; p++)
    {
      for (int k = 0; k < 2; k++)
        cuts[p].n[k] = (int) ceil (cuts[p].wanted[k] * fineness);
      share_sides (sides, &patches[p], &cuts[p]);
    }
  refine_sides (sides, options->detail);

  for (int p = 0; p < n_patches; p++)
    {
      Dicing self = { .sheet = sheet, .patch = &patches[p], .cut = &cuts[p], .part = p };
      guint  first_facet = sheet->facets->len;

      if (g_cancellable_set_error_if_cancelled (options->cancellable, error))
        return FALSE;

      count_side_steps (&cuts[p]);
      add_points (&self);
      for (int j = 0; j < cuts[p].n[1]; j++)
        for (int i = 0; i < cuts[p].n[0]; i++)
          add_cell (&self, i, j, ring);
      go_round (&self, (ChiaroRect) { 0, 0, cuts[p].n[0], cuts[p].n[1] }, ring);
      chiaro_sheet_border_add_part (border, first_facet, (const int *) ring->data, (int) ring->len);
    }

  return TRUE;
}
