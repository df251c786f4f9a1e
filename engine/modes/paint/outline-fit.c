/* 1. Four corners are chosen on the outline, and the other nodes of the border between them. They
 *    prefer the outline's own corners.
 * 2. Each side of a patch is the least-squares cubic of its stretch, pushed out until none of the
 *    stretch lies beyond it.
 * 3. The inside is the Coons patch of the whole border.
 *
 * The result is tested: it must cover the shape, and keep its orientation at samples in each patch.
 * Failing that, the outline's bays are filled in by degrees, up to its convex hull. So the border
 * may span a deep bay, as in an "L", and passes round details that are finer than its patches. */
#include "modes/paint/outline-fit.h"

#include "base/digest.h"
#include "geometry/bezier.h"
#include "geometry/fill.h"
#include "patch/patch.h"

/* In px, and as a share of the shape's size. Chosen: how far the border stays outside the outline,
 * which is several times what flattening moves either. */
#define MARGIN       0.25
#define MARGIN_SHARE 1e-3

/* In radians. Chosen: more than a flattened curve turns at a point. */
#define SHARP (25 * G_PI / 180)

/* Chosen: places round the outline that are tried as corners, and samples of a curve. */
#define N_PLACES  256
#define N_SAMPLES 32

/* Chosen, on leaves, hearts and polygons: what a corner gains by being sharp and by lying its own
 * way, in areas of the shape's box; and the shortest side, as a share of the outline, and the
 * shortest that ends in a sharp corner. */
#define SHARP_GAIN       0.25
#define DIAGONAL_GAIN    0.2
#define LEAST_SIDE       0.07
#define LEAST_SHARP_SIDE 0.005

/* Chosen: choosing corners and pushing out both settle in fewer rounds. */
#define N_ROUNDS 8

/* Chosen: the steps in which bays are filled in. */
#define N_FILLINGS 4

/* Chosen: a mitered node moves at most this many times as far as its sides. */
#define MITER_LIMIT 3

/* Chosen: each way in a patch, and in the whole mesh at most. */
#define FOLD_SAMPLES     16
#define MAX_FOLD_SAMPLES 512

/* In square px. Chosen: less than this shows in no pixel. */
#define NO_AREA 1e-3

/* A ring that runs clockwise on the screen. A place is a length along it, in any turn. */
typedef struct
{
  ChiaroPoint *points;
  double      *places; /* one more than the points */
  int          n;
  ChiaroBox    box;
} Outline;

static void
clear_outline (Outline *outline)
{
  g_free (outline->points);
  g_free (outline->places);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Outline, clear_outline)

/* Takes over `points`. */
static Outline
make_outline (ChiaroPoint *points, int n)
{
  Outline outline = { points, g_new0 (double, n + 1), n, CHIARO_BOX_EMPTY };

  for (int i = 0; i < n; i++)
    {
      outline.places[i + 1] =
          outline.places[i] + chiaro_point_distance (points[i], points[(i + 1) % n]);
      chiaro_box_add (&outline.box, points[i]);
    }

  return outline;
}

static double
get_length (const Outline *outline)
{
  return outline->places[outline->n];
}

/* Points are numbered on through further turns, as places are. */
static double
get_place (const Outline *outline, int i)
{
  int turns = (int) floor ((double) i / outline->n);

  return outline->places[i - turns * outline->n] + turns * get_length (outline);
}

static ChiaroPoint
get_point (const Outline *outline, int i)
{
  return outline->points[(i % outline->n + outline->n) % outline->n];
}

/* The last point that is not beyond the place. */
static int
find_point (const Outline *outline, double place)
{
  int low = (int) floor (place / get_length (outline)) * outline->n, high = low + outline->n;

  while (high - low > 1)
    *(get_place (outline, (low + high) >> 1) <= place ? &low : &high) = (low + high) >> 1;

  return low;
}

static ChiaroPoint
locate (const Outline *outline, double place)
{
  int    i = find_point (outline, place);
  double from = get_place (outline, i), length = get_place (outline, i + 1) - from;

  return chiaro_point_mix (get_point (outline, i), get_point (outline, i + 1),
                           length > 0 ? (place - from) / length : 0);
}

/* Positive where the outline is convex, and 0 unless it is a corner. */
static double
get_turn (const Outline *outline, int i)
{
  double turn =
      chiaro_turn_between (chiaro_point_sub (get_point (outline, i), get_point (outline, i - 1)),
                           chiaro_point_sub (get_point (outline, i + 1), get_point (outline, i)));

  return fabs (turn) > SHARP ? turn : 0;
}

/* Moves the points in each bay `share` of the way to the line that closes it. */
static Outline
fill_bays (const Outline *outline, double share)
{
  ChiaroPoint    *points = g_memdup2 (outline->points, outline->n * sizeof *points);
  g_autofree int *hull = g_new (int, outline->n + 1);
  int             first = 0, n = 0;

  for (int i = 0; i < outline->n; i++)
    if (points[i].x < points[first].x)
      first = i;
  for (int i = first; i <= first + outline->n && share > 0; hull[n++] = i++)
    while (n > 1 &&
           chiaro_triangle_area2 (get_point (outline, hull[n - 2]),
                                  get_point (outline, hull[n - 1]), get_point (outline, i)) <= 0)
      n--;

  for (int k = 1; k < n; k++)
    for (int i = hull[k - 1] + 1; i < hull[k]; i++)
      {
        double      from = get_place (outline, hull[k - 1]), to = get_place (outline, hull[k]);
        ChiaroPoint on_line =
            chiaro_point_mix (get_point (outline, hull[k - 1]), get_point (outline, hull[k]),
                              (get_place (outline, i) - from) / (to - from));

        points[i % outline->n] = chiaro_point_mix (get_point (outline, i), on_line, share);
      }

  return make_outline (points, outline->n);
}

/* Corners, which are counted clockwise from the upper left */

/* From -1 to 1: how far a point lies toward that corner of the box. */
static double
measure_diagonal (const Outline *outline, int corner, ChiaroPoint p)
{
  ChiaroBox   box = outline->box;
  ChiaroPoint way = chiaro_point_sub (p, chiaro_box_center (box));

  return (corner % 3 ? way.x : -way.x) / (box.x1 - box.x0) +
         (corner / 2 ? way.y : -way.y) / (box.y1 - box.y0);
}

/* Between its neighbors' places. It wants a large quadrilateral. */
static double
choose_corner (const Outline *outline, int corner, double before, double after)
{
  ChiaroPoint from = locate (outline, before), to = locate (outline, after);
  double      area = (outline->box.x1 - outline->box.x0) * (outline->box.y1 - outline->box.y0);
  double      gap = MIN (LEAST_SIDE * get_length (outline), (after - before) / 3);
  double      least_gap = gap * LEAST_SHARP_SIDE / LEAST_SIDE;
  int         first = find_point (outline, before + least_gap) + 1,
      last = find_point (outline, after - least_gap);
  double most = -INFINITY, best = (before + after) / 2;

  /* The points come first, and then places at even steps. */
  for (int i = first; i <= last + N_PLACES; i++)
    {
      double      place = i <= last ? get_place (outline, i)
                                    : before + gap + (after - before - 2 * gap) * (i - last) / N_PLACES;
      ChiaroPoint p = i <= last ? get_point (outline, i) : locate (outline, place);
      double      turn = i <= last ? get_turn (outline, i) : 0;
      double      gain = chiaro_triangle_area2 (from, p, to) / (2 * area) +
                    DIAGONAL_GAIN * measure_diagonal (outline, corner, p) +
                    SHARP_GAIN * MIN (turn / G_PI_2, 1);

      if (gain > most && (turn > 0 || (place >= before + gap && place <= after - gap)))
        {
          most = gain;
          best = place;
        }
    }

  return best;
}

/* The fifth is the first again, a turn later. */
static void
choose_corners (const Outline *outline, double corners[5])
{
  double length = get_length (outline);
  int    first = 0;

  for (int i = 0; i < outline->n; i++)
    if (measure_diagonal (outline, 0, outline->points[i]) >
        measure_diagonal (outline, 0, outline->points[first]))
      first = i;
  for (int k = 0; k <= 4; k++)
    corners[k] = outline->places[first] + k * length / 4;

  for (int i = 1; i <= 4 * N_ROUNDS; i++)
    {
      int k = i % 4;

      corners[k] =
          choose_corner (outline, k, k > 0 ? corners[k - 1] : corners[3] - length, corners[k + 1]);
      corners[4] = corners[0] + length;
    }
}

/* The border */

static int
count_sides (const ChiaroPaintGeometry *geometry)
{
  return 2 * (geometry->rows + geometry->columns);
}

/* Counted clockwise from the upper left corner, with the controls. */
static ChiaroPoint *
get_border_point (const ChiaroPaintGeometry *geometry, int i)
{
  int right = 3 * geometry->columns, bottom = 3 * geometry->rows;
  int half = i % (right + bottom), x = MIN (half, right), y = half - x;

  if (i / (right + bottom) % 2)
    return &CHIARO_PAINT_POINT (geometry, (bottom - y) * (right + 1) + right - x);

  return &CHIARO_PAINT_POINT (geometry, y * (right + 1) + x);
}

static ChiaroBezier
get_side (const ChiaroPaintGeometry *geometry, int side)
{
  ChiaroBezier curve;

  for (int k = 0; k < 4; k++)
    curve.p[k] = *get_border_point (geometry, 3 * side + k);

  return curve;
}

/* The sharpest corner of the outline within `reach`, or else the place itself. */
static double
snap (const Outline *outline, double place, double reach)
{
  int    last = find_point (outline, place + reach);
  int    first = find_point (outline, place - reach) + 1;
  double most = 0;

  for (int i = first; i <= last; i++)
    if (fabs (get_turn (outline, i)) > most)
      {
        most = fabs (get_turn (outline, i));
        place = get_place (outline, i);
      }

  return place;
}

/* One for each side of the border, and the first again. */
static double *
place_nodes (const ChiaroPaintGeometry *geometry, const Outline *outline)
{
  double *nodes = g_new0 (double, count_sides (geometry) + 1), *next = nodes, corners[5];

  choose_corners (outline, corners);
  *next = corners[0];
  for (int k = 0; k < 4; k++)
    {
      int    n = k % 2 ? geometry->rows : geometry->columns;
      double step = (corners[k + 1] - corners[k]) / n;

      for (int i = 1; i < n; i++)
        next[i] = snap (outline, corners[k] + i * step, 0.49 * step);
      next += n;
      *next = corners[k + 1];
    }

  return nodes;
}

/* The curve's parameter runs evenly along the stretch, so that the patches are even too. */
static ChiaroBezier
fit_curve (const Outline *outline, double from, double to)
{
  ChiaroBezier curve = { { locate (outline, from), { 0, 0 }, { 0, 0 }, locate (outline, to) } };
  ChiaroPoint  sums[2] = { { 0, 0 }, { 0, 0 } };
  double       same = 0, mixed = 0;

  for (int i = 1; i < N_SAMPLES; i++)
    {
      double t = (double) i / N_SAMPLES, s = 1 - t, weights[] = { 3 * s * s * t, 3 * s * t * t };
      ChiaroPoint rest = chiaro_point_step (
          chiaro_point_step (locate (outline, from + (to - from) * t), curve.p[0], -s * s * s),
          curve.p[3], -t * t * t);

      same += weights[0] * weights[0];
      mixed += weights[0] * weights[1];
      for (int k = 0; k < 2; k++)
        sums[k] = chiaro_point_step (sums[k], rest, weights[k]);
    }

  for (int k = 0; k < 2; k++)
    {
      double divisor = same * same - mixed * mixed;

      curve.p[k + 1] =
          chiaro_point_step (chiaro_point_step (curve.p[k + 1], sums[k], same / divisor),
                             sums[1 - k], -mixed / divisor);
    }

  return curve;
}

static ChiaroPoint
get_inward (const ChiaroBezier *curve, double t)
{
  return chiaro_point_turn (chiaro_bezier_direction (curve, t));
}

/* How far the stretch lies beyond the curve at most; negative if it is all inside. */
static double
measure_excess (const ChiaroBezier *curve, const Outline *outline, double from, double to)
{
  int    first = find_point (outline, from) + 1, last = find_point (outline, to);
  double most = -INFINITY;

  for (int i = first; i <= last + N_SAMPLES + 1; i++)
    {
      ChiaroPoint p = i <= last ? get_point (outline, i)
                                : locate (outline, from + (to - from) * (i - last - 1) / N_SAMPLES);
      double      t = chiaro_bezier_nearest (curve, p);

      most = MAX (most, chiaro_point_dot (chiaro_point_sub (chiaro_bezier_at (curve, t), p),
                                          get_inward (curve, t)));
    }

  return most;
}

/* Moves each side outward by its `distances`, or further where a neighbor takes it along. */
static void
push_out (ChiaroPaintGeometry *geometry, const double *distances)
{
  int                     n = count_sides (geometry);
  g_autofree ChiaroPoint *moves = g_new0 (ChiaroPoint, 3 * (gsize) n);

  for (gsize i = 0; i < (gsize) n; i++)
    {
      int          before = ((int) i + n - 1) % n;
      ChiaroBezier arriving = get_side (geometry, before), leaving = get_side (geometry, (int) i);
      ChiaroPoint  inward = get_inward (&leaving, 0);
      ChiaroPoint  way =
          chiaro_point_unit (chiaro_point_step (inward, get_inward (&arriving, 1), 1));

      moves[3 * i] =
          chiaro_point_step (moves[3 * i], way,
                             -MAX (distances[before], distances[i]) /
                                 MAX (chiaro_point_dot (way, inward), 1.0 / MITER_LIMIT));
    }

  for (gsize i = 0; i < (gsize) n; i++)
    for (int k = 1; k < 3; k++)
      {
        ChiaroBezier curve = get_side (geometry, (int) i);
        ChiaroPoint  inward = get_inward (&curve, k / 3.0);
        ChiaroPoint  move = chiaro_point_mix (moves[3 * i], moves[3 * ((i + 1) % n)], k / 3.0);

        moves[3 * i + k] = chiaro_point_step (
            move, inward, -MAX (distances[i] + chiaro_point_dot (move, inward), 0));
      }

  for (int i = 0; i < 3 * n; i++)
    *get_border_point (geometry, i) =
        chiaro_point_clamp (chiaro_point_step (*get_border_point (geometry, i), moves[i], 1));
}

static void
place_border (ChiaroPaintGeometry *geometry, const Outline *outline)
{
  int                n = count_sides (geometry);
  g_autofree double *nodes = place_nodes (geometry, outline);
  g_autofree double *distances = g_new0 (double, n);
  double             margin = MARGIN + MARGIN_SHARE * chiaro_box_size (outline->box);

  for (int i = 0; i < n; i++)
    {
      ChiaroBezier curve = fit_curve (outline, nodes[i], nodes[i + 1]);

      for (int k = 0; k < 3; k++)
        *get_border_point (geometry, 3 * i + k) = curve.p[k];
    }

  for (int round = 0; round < N_ROUNDS; round++)
    {
      double most = 0;

      for (int i = 0; i < n; i++)
        {
          ChiaroBezier curve = get_side (geometry, i);

          distances[i] = MAX (measure_excess (&curve, outline, nodes[i], nodes[i + 1]) + margin, 0);
          most = MAX (most, distances[i]);
        }
      if (most < margin / 4)
        break;
      push_out (geometry, distances);
    }
}

static void
place_inside (ChiaroPaintGeometry *geometry)
{
  int                right = 3 * geometry->columns, bottom = 3 * geometry->rows;
  const ChiaroPoint *upper = &CHIARO_PAINT_POINT (geometry, 0);
  const ChiaroPoint *lower = &CHIARO_PAINT_POINT (geometry, (gsize) bottom * (right + 1));

  for (int y = 1; y < bottom; y++)
    for (int x = 1; x < right; x++)
      {
        ChiaroPoint *row = &CHIARO_PAINT_POINT (geometry, (gsize) y * (right + 1));
        double       u = (double) x / right, v = (double) y / bottom;
        ChiaroPoint  flat = chiaro_point_mix (chiaro_point_mix (upper[0], upper[right], u),
                                              chiaro_point_mix (lower[0], lower[right], u), v);

        row[x] = chiaro_point_clamp (chiaro_point_step (
            chiaro_point_mix (row[0], row[right], u),
            chiaro_point_sub (chiaro_point_mix (upper[x], lower[x], v), flat), 1));
      }
}

/* Tests */

/* Where the outline is smooth, a corner of the mesh is flat. So its small cells are tested whole,
 * by their diagonals, and not at their corners. */
static gboolean
has_fold (const ChiaroPaintGeometry *geometry)
{
  g_autofree ChiaroTint *blanks = g_new0 (ChiaroTint, chiaro_paint_geometry_count_tints (geometry));
  ChiaroPatchGrid grid = { geometry->rows, geometry->columns, &CHIARO_PAINT_POINT (geometry, 0),
                           blanks, .tensor = TRUE };
  int             n = MIN (FOLD_SAMPLES, MAX_FOLD_SAMPLES / MAX (grid.rows, grid.columns));

  for (int i = 0; i < grid.rows * grid.columns; i++)
    {
      ChiaroPatch patch = chiaro_patch_grid_get (&grid, i / grid.columns, i % grid.columns);
      ChiaroPoint p[FOLD_SAMPLES + 1][FOLD_SAMPLES + 1];

      for (int y = 0; y <= n; y++)
        for (int x = 0; x <= n; x++)
          {
            p[y][x] = chiaro_patch_at (&patch, (double) x / n, (double) y / n);
            if (x > 0 && y > 0 &&
                ! (chiaro_point_cross (chiaro_point_sub (p[y][x], p[y - 1][x - 1]),
                                       chiaro_point_sub (p[y][x - 1], p[y - 1][x])) > 0))
              return TRUE;
          }
    }

  return FALSE;
}

static ChiaroRings *
trace_border (const ChiaroPaintGeometry *geometry, ChiaroMatrix transform)
{
  ChiaroRings *border = chiaro_rings_new ();

  for (int side = 0; side < count_sides (geometry); side++)
    {
      ChiaroBezier curve = get_side (geometry, side);

      for (int i = 0; i < N_SAMPLES; i++)
        chiaro_rings_add_point (
            border, chiaro_point_clamp (chiaro_point_transform (
                        chiaro_bezier_at (&curve, (double) i / N_SAMPLES), &transform)));
    }
  chiaro_rings_close (border);

  return border;
}

static gboolean
lies_within (const ChiaroRings *rings, const ChiaroRings *border)
{
  g_autoptr (ChiaroRings) bare =
      chiaro_rings_combine (rings, CHIARO_OPERATOR_REMOVE, border, NULL, NULL);

  return bare && chiaro_rings_area (bare) < NO_AREA;
}

static GPtrArray *
fill_shapes (const GPtrArray *shapes)
{
  return chiaro_shapes_fill (shapes, (ChiaroFlatness) { CHIARO_FACET_TOLERANCE, CHIARO_FACET_TURN },
                             FALSE, NULL, NULL);
}

gboolean
chiaro_paint_geometry_covers (const ChiaroPaintGeometry *geometry, const GPtrArray *shapes)
{
  g_autoptr (ChiaroRings) border = NULL;
  g_autoptr (ChiaroRings) rings = NULL;

  if (chiaro_paint_geometry_count_blocks (geometry) != 1)
    return FALSE;

  border = trace_border (geometry, geometry->transform);
  rings = chiaro_polygons_join (fill_shapes (shapes));

  return rings && lies_within (rings, border);
}

/* Fitting */

/* Leaves the geometry without points if it fails. */
static void
fit (ChiaroPaintGeometry *geometry, const GPtrArray *shapes)
{
  g_autoptr (GPtrArray) polygons = fill_shapes (shapes);
  g_auto (Outline)      outline = { 0 };
  ChiaroRings           ring;
  double                box_area;
  int                   n;

  if (! polygons || polygons->len != 1)
    return;

  ring = chiaro_rings_view (polygons->pdata[0], 0, &n);
  outline = make_outline (g_memdup2 (ring.points, n * sizeof *ring.points), n);
  box_area = (outline.box.x1 - outline.box.x0) * (outline.box.y1 - outline.box.y0);
  if (chiaro_rings_area (&ring) > box_area - NO_AREA)
    return;

  g_array_set_size (geometry->points, chiaro_paint_geometry_count_points (geometry));
  for (int filling = 0; filling <= N_FILLINGS; filling++)
    {
      g_auto (Outline)        filled = fill_bays (&outline, (double) filling / N_FILLINGS);
      g_autoptr (ChiaroRings) border = NULL;

      place_border (geometry, &filled);
      place_inside (geometry);
      border = trace_border (geometry, CHIARO_IDENTITY);
      if (chiaro_rings_area (border) < box_area + MARGIN * get_length (&outline) &&
          ! has_fold (geometry) && lies_within (&ring, border))
        return;
    }
  g_array_set_size (geometry->points, 0);
}

/* An editor asks for the same one with every move of the pointer. */
typedef struct
{
  char   *key;
  GArray *points;
} Memo;

static void
free_memo (gpointer data)
{
  Memo *memo = data;

  g_free (memo->key);
  g_array_unref (memo->points);
  g_free (memo);
}

gboolean
chiaro_paint_geometry_fit_outline (ChiaroPaintGeometry *geometry, const GPtrArray *shapes)
{
  static GPrivate       last = G_PRIVATE_INIT (free_memo);
  const Memo           *memo = g_private_get (&last);
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  chiaro_digest (sum, (int[]) { geometry->rows, geometry->columns }, 2, sizeof (int));
  for (guint i = 0; i < shapes->len; i++)
    chiaro_shape_digest (shapes->pdata[i], sum);

  if (memo && g_str_equal (memo->key, g_checksum_get_string (sum)))
    {
      g_array_append_vals (geometry->points, memo->points->data, memo->points->len);
    }
  else
    {
      fit (geometry, shapes);
      g_private_replace (&last, g_memdup2 (&(Memo) { g_strdup (g_checksum_get_string (sum)),
                                                     g_array_copy (geometry->points) },
                                           sizeof (Memo)));
    }

  return geometry->points->len > 0;
}
