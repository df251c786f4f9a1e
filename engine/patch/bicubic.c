/* Bicubic tints, as the draft of SVG 2 defines them for meshes.
 *
 * Each side gets a slope at both ends, for each unit of the distance between them, and a patch is
 * the Hermite surface with those slopes and no twist. Where a side goes on in the next patch, the
 * slope is the mean of the two, limited so as not to overshoot. Otherwise the side is a parabola.
 *
 * The slope is continuous in the picture where the lines of the mesh are smooth and their handles
 * are in proportion to their sides. A kink in a line still shows where tints change along it.
 *
 * Inkscape departs from the draft in two ways, and drawings were made to look right there. It
 * leaves opacity bilinear. And in a mesh of one row or one column, a side that goes on at neither
 * end is not straight, but a parabola that comes to rest at the bottom or the right. */
#include "patch/tints.h"

/* Chosen: dividing by a shorter length could overflow a float. */
#define SHORTEST_SIDE 1e-20f

/* Side k of patch p runs from its corner k to the next, and has the ends 8 p + 2 k and the one
 * after it. The corners are (u, v) = (0, 0), (1, 0), (1, 1), (0, 1). */
typedef struct
{
  ChiaroPoint point;
  ChiaroLanes value;
  ChiaroLanes slope; /* toward the other end */
  int         mate;  /* the same end of the neighbor's side, or -1 */
  gboolean    goes_on;
} End;

/* The end of the patch's other side at the same corner. */
static int
turn (int end)
{
  return (end & ~7) + (end + (end % 2 ? 1 : 7)) % 8;
}

static float
get_length (const End *ends, int i)
{
  return (float) chiaro_point_distance (ends[i].point, ends[i ^ 1].point);
}

static ChiaroLanes
secant (const End *ends, int i)
{
  float length = get_length (ends, i);

  return (ends[i ^ 1].value - ends[i].value) * (length > SHORTEST_SIDE ? 1 / length : 0);
}

static ChiaroLanes
join_secants (ChiaroLanes before, ChiaroLanes after)
{
  ChiaroLanes limit = 3 * chiaro_lanes_min (chiaro_lanes_abs (before), chiaro_lanes_abs (after));

  return chiaro_lanes_select ((before < 0) == (after < 0),
                              chiaro_lanes_clamp ((before + after) / 2, -limit, limit),
                              chiaro_lanes (0));
}

static void
pair (End *ends, int a, int b)
{
  for (int i = 0; i < 2; i++)
    {
      ends[a ^ i].mate = b ^ i;
      ends[b ^ i].mate = a ^ i;
    }
}

static int
compare_points (ChiaroPoint a, ChiaroPoint b)
{
  return a.x != b.x ? chiaro_compare (a.x, b.x) : chiaro_compare (a.y, b.y);
}

static int
compare_sides (gconstpointer first, gconstpointer second, gpointer data)
{
  const End *ends = data;
  int        a = *(const int *) first, b = *(const int *) second;
  int        order = compare_points (ends[a].point, ends[b].point);

  return order ? order : compare_points (ends[a ^ 1].point, ends[b ^ 1].point);
}

static void
pair_by_corners (End *ends, int n_ends)
{
  g_autoptr (GArray) sides = g_array_new (FALSE, FALSE, sizeof (int));

  for (int i = 0; i < n_ends; i++)
    if (compare_points (ends[i].point, ends[i ^ 1].point) < 0)
      g_array_append_val (sides, i);
  g_array_sort_with_data (sides, compare_sides, ends);

  for (guint i = 1; i < sides->len; i++)
    {
      int a = g_array_index (sides, int, i - 1), b = g_array_index (sides, int, i);

      if (ends[a].mate < 0 && compare_sides (&a, &b, ends) == 0 &&
          ! chiaro_mask_any ((ends[a].value != ends[b].value) |
                             (ends[a ^ 1].value != ends[b ^ 1].value)))
        pair (ends, a, b);
    }
}

static void
pair_by_places (End *ends, int n_patches, int columns)
{
  for (int p = 0; p < n_patches; p++)
    {
      if (p % columns > 0)
        pair (ends, 8 * p, 8 * (p - 1) + 5);
      if (p >= columns)
        pair (ends, 8 * p + 7, 8 * (p - columns) + 2);
    }
}

static void
find_slopes (End *ends, int n_ends)
{
  for (int i = 0; i < n_ends; i++)
    {
      int across = ends[turn (i)].mate;

      ends[i].goes_on = across >= 0;
      if (across >= 0)
        ends[i].slope = join_secants (-secant (ends, turn (across)), secant (ends, i));
    }

  /* Where other than four patches meet, two neighbors may differ on their side. */
  for (int i = 0; i < n_ends; i++)
    {
      End *mate = ends[i].mate > i ? &ends[ends[i].mate] : NULL;

      if (mate && (mate->goes_on || ends[i].goes_on))
        {
          mate->slope = ends[i].slope =
              (mate->slope + ends[i].slope) / (float) (mate->goes_on + ends[i].goes_on);
          mate->goes_on = ends[i].goes_on = TRUE;
        }
    }

  for (int i = 0; i < n_ends; i++)
    if (! ends[i].goes_on && ends[i ^ 1].goes_on)
      ends[i].slope = 2 * secant (ends, i) + ends[i ^ 1].slope;
    else if (! ends[i].goes_on)
      ends[i].slope = secant (ends, i);
}

/* From the values at 0 and 1 and the slopes there, in that order, to coefficients. */
static void
expand_hermite (ChiaroLanes *c, gsize stride)
{
  ChiaroLanes rise = c[stride] - c[0], from = c[2 * stride], to = c[3 * stride];

  c[stride] = from;
  c[2 * stride] = 3 * rise - 2 * from - to;
  c[3 * stride] = from + to - 2 * rise;
}

static void
fit_patch (const End ends[8], ChiaroLanes *terms)
{
  static const int along_u[2][2] = { { 0, 1 }, { 5, 4 } };

  for (gsize j = 0; j < 2; j++)
    for (gsize i = 0; i < 2; i++)
      {
        int u = along_u[j][i], v = turn (u);

        terms[4 * j + i] = ends[u].value;
        terms[4 * j + i + 2] = ends[u].slope * (i ? -get_length (ends, u) : get_length (ends, u));
        terms[4 * (j + 2) + i] = ends[v].slope * (j ? -get_length (ends, v) : get_length (ends, v));
      }

  for (gsize j = 0; j < 4; j++)
    expand_hermite (terms + 4 * j, 1);
  for (gsize i = 0; i < 4; i++)
    expand_hermite (terms + i, 4);
}

/* Of the side of a grid's patch that starts at `first`, at the top or the left. */
static void
ease_lone_side (End *ends, int first)
{
  if (ends[first].goes_on || ends[first ^ 1].goes_on)
    return;

  ends[first].slope = 2 * secant (ends, first);
  ends[first ^ 1].slope = chiaro_lanes (0);
}

static void
fit_patch_as_inkscape (const End smooth[8], ChiaroLanes *terms)
{
  static const int firsts[] = { 0, 2, 5, 7 };
  float            alphas[2][2] = { { smooth[0].value[3], smooth[1].value[3] },
                                    { smooth[5].value[3], smooth[4].value[3] } };
  End              ends[8];

  memcpy (ends, smooth, sizeof ends);
  for (gsize i = 0; i < G_N_ELEMENTS (firsts); i++)
    ease_lone_side (ends, firsts[i]);
  fit_patch (ends, terms);

  for (int i = 1; i < 16; i++)
    terms[i][3] = 0;
  terms[1][3] = alphas[0][1] - alphas[0][0];
  terms[4][3] = alphas[1][0] - alphas[0][0];
  terms[5][3] = alphas[1][1] - alphas[1][0] - terms[1][3];
}

void
chiaro_tints_set_bicubic (ChiaroTints       *tints,
                          const ChiaroPatch *patches,
                          int                n_patches,
                          int                columns,
                          gboolean           as_inkscape)
{
  g_autofree End *ends = g_new0 (End, 8 * (gsize) n_patches + 1);

  for (int i = 0; i < 8 * n_patches; i += 2)
    {
      const ChiaroPatch *patch = &patches[i / 8];
      gsize              corner = i / 2 % 4, u = corner == 1 || corner == 2, v = corner / 2;

      ends[i] = ends[turn (i)] = (End) { .point = patch->points[3 * v][3 * u],
                                         .value = chiaro_tints_encode (tints, &patch->tints[v][u]),
                                         .mate = -1 };
    }

  if (columns > 0)
    pair_by_places (ends, n_patches, columns);
  else
    pair_by_corners (ends, 8 * n_patches);
  find_slopes (ends, 8 * n_patches);

  for (int p = 0; p < n_patches; p++)
    (as_inkscape ? fit_patch_as_inkscape : fit_patch) (ends + 8 * (gsize) p,
                                                       chiaro_tints_get_terms (tints, p));
}
