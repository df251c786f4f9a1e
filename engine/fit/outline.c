/* A photograph's colors change too often along its outline to be given there, so that is left free,
 * and only clips. A smooth picture needs them, since color levels off toward a free edge. */
#include "fit/outline.h"

#include "fit/strokes.h"
#include "geometry/curve-fit.h"
#include "geometry/flatten.h"
#include "geometry/polyline.h"

/* In levels: an alpha this near to none or to the greatest is no part of an edge. Chosen. */
#define ALPHA_NOISE 6

/* In px: an edge that is wider than this is soft, and is left to strokes. Chosen: a cut-out that
 * was feathered by one. */
#define CRISP 2.5

/* In px: the tolerances at which an outline of too many anchors is tried again. Chosen. */
#define LEAST_SLACK 0.3
#define MOST_SLACK  2.5

/* How far a color may be from an even change, in any channel; and in px, a curve from the outline.
 * Chosen: neither can be seen. */
#define COLOR_TOLERANCE (2.0f / 255)
#define CURVE_TOLERANCE 0.1f

/* Where knots are few, those grow by this factor until the knots suffice, up to so many times.
 * Chosen: the curve is then still within half a px. */
#define EASING    1.4f
#define N_EASINGS 7

/* In px and radians: curves are fitted to samples this far apart. Derived: a chord then strays by
 * less than a quarter of their tolerance. */
#define LONGEST_EDGE 8
#define EDGE_TURN    0.02

#define OUTLINE_FLAGS (CHIARO_KNOT_OUTLINE | CHIARO_KNOT_PLACED | CHIARO_KNOT_SHARP)

/* A place on the outline. They are at most a px apart. */
typedef struct
{
  ChiaroPoint point, ways[2];
  double      place;
  ChiaroLanes color;
  gboolean    is_kept;
} Sample;

static ChiaroShape *
loosen (const ChiaroRings *rings, int most_anchors)
{
  for (int doubling = 0; LEAST_SLACK * (1 << doubling) < MOST_SLACK; doubling++)
    {
      g_autoptr (ChiaroShape) shape =
          chiaro_rings_fit_curves (rings, LEAST_SLACK * (1 << doubling));

      if ((int) chiaro_shape_count_anchors (shape) <= most_anchors)
        return g_steal_pointer (&shape);
    }

  return NULL;
}

ChiaroShape *
chiaro_trace_cut_out (ChiaroBytes picture, int most_anchors, GCancellable *cancellable)
{
  gsize                   n = (gsize) picture.grid.width * picture.grid.height, n_partial = 0;
  g_autofree guint8      *alpha = g_malloc (n);
  int                     least = 255, full = 0;
  ChiaroMask              mask = { { 0, 0, picture.grid.width, picture.grid.height },
                                   alpha,
                                   picture.grid.width };
  g_autoptr (ChiaroShape) shape = NULL;
  g_autoptr (ChiaroRings) rings = NULL;

  for (gsize i = 0; i < n; i++)
    {
      alpha[i] = picture.pixels[4 * i + 3];
      least = MIN (least, alpha[i]);
      full = MAX (full, alpha[i]);
    }
  for (gsize i = 0; i < n; i++)
    n_partial += alpha[i] > ALPHA_NOISE && alpha[i] < full - ALPHA_NOISE;
  if (least > ALPHA_NOISE || full < 8 * ALPHA_NOISE)
    return NULL;

  shape = chiaro_trace_mask (&mask, &(ChiaroMonitor) { .cancellable = cancellable }, NULL);
  rings = shape ? chiaro_shape_flatten (shape, (ChiaroFlatness) { 0.02, CHIARO_FACET_TURN },
                                        CHIARO_MAX_POINTS)
                : NULL;
  if (! rings || (double) n_partial > CRISP * chiaro_rings_perimeter (rings))
    return NULL;

  if ((int) chiaro_shape_count_anchors (shape) > most_anchors)
    {
      chiaro_shape_free (shape);
      shape = loosen (rings, most_anchors);
    }
  if (! shape || shape->strokes->len == 0)
    return NULL;

  chiaro_shape_take_matte (shape, NULL);
  chiaro_shape_set_fill_rule (shape, CHIARO_FILL_EVEN_ODD);
  chiaro_shape_transform (shape, chiaro_grid_to_scene (picture.grid));
  chiaro_shape_round (shape);
  return g_steal_pointer (&shape);
}

/* What a pixel lacks of full coverage comes from the picture at half the size. */
static void
extend (ChiaroPlane *picture, float full)
{
  g_auto (ChiaroPlane) half = { 0 };

  if (picture->width == 1 && picture->height == 1)
    return;

  half = chiaro_plane_halve (picture);
  for (gsize i = 0; i < chiaro_plane_count (&half); i++)
    if (half.pixels[i][3] > 0)
      half.pixels[i] *= MIN (full / half.pixels[i][3], half.width * half.height > 1 ? 4 : FLT_MAX);
  extend (&half, full);

  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      {
        ChiaroLanes *color = chiaro_plane_row (picture, y) + x;

        *color += (1 - (*color)[3] / full) *
                  chiaro_plane_sample (&half, (ChiaroPoint) { (x + 0.5) / 2, (y + 0.5) / 2 });
      }
}

ChiaroPlane
chiaro_plane_split_coverage (ChiaroPlane *picture)
{
  ChiaroPlane coverage = chiaro_plane_new (picture->width, picture->height);
  float       full = FLT_MIN;

  for (gsize i = 0; i < chiaro_plane_count (picture); i++)
    full = MAX (full, picture->pixels[i][3]);
  for (gsize i = 0; i < chiaro_plane_count (picture); i++)
    {
      coverage.pixels[i] = chiaro_lanes (picture->pixels[i][3] / full);
      picture->pixels[i] /= CLAMP (coverage.pixels[i][0], 0.25f, 1);
    }
  extend (picture, full);

  return coverage;
}

/* Round the stroke from a corner, if it has one, and back to that. Corners are kept. */
static GArray *
list_samples (const GArray *knots, int first, const ChiaroPlane *picture)
{
  GArray *samples = g_array_new (FALSE, FALSE, sizeof (Sample));
  double  place = 0;
  int     start = first;

  CHIARO_FOR_KNOTS (knot, knots, first)
    if (knot->flags & CHIARO_KNOT_CORNER)
      start = (int) (knot - chiaro_knot (knots, 0));

  CHIARO_FOR_KNOTS (knot, knots, start)
    {
      ChiaroBezier curve = chiaro_knots_span (knot, chiaro_knot (knots, knot->next));
      int          n = (int) ceil (chiaro_bezier_length (&curve, 1)) + 1;

      for (int i = 0; i < n; i++)
        {
          ChiaroPoint point = chiaro_bezier_at (&curve, (double) i / n);
          ChiaroPoint way = chiaro_bezier_direction (&curve, (double) i / n);
          Sample      sample = { point,
                                 { i > 0 ? way : chiaro_direction (knot->angles[0]), way },
                                 place,
                                 chiaro_plane_sample (
                                picture, chiaro_point_step (point, chiaro_point_turn (way), 0.7)),
                                 i == 0 && knot->flags & CHIARO_KNOT_CORNER };

          g_array_append_val (samples, sample);
          place += chiaro_point_distance (point, chiaro_bezier_at (&curve, (i + 1.0) / n));
        }
    }

  g_array_append_vals (samples, (Sample[]) { g_array_index (samples, Sample, 0) }, 1);
  g_array_index (samples, Sample, samples->len - 1).place = place;
  return samples;
}

/* Douglas and Peucker's method, on the colors. Returns how many it kept, and stops past `most`. */
static int
keep_bends (Sample *first, Sample *last, float tolerance, int most)
{
  Sample *worst = NULL;
  float   greatest = tolerance;
  int     n;

  for (Sample *at = first + 2; at < last - 1 && most >= 0; at++)
    {
      float share = (float) ((at->place - first->place) / (last->place - first->place));
      float miss = chiaro_lanes_greatest (
          chiaro_lanes_abs (at->color - chiaro_lanes_mix (first->color, last->color, share)));

      if (miss > greatest)
        {
          greatest = miss;
          worst = at;
        }
    }
  if (! worst)
    return 0;

  worst->is_kept = TRUE;
  n = 1 + keep_bends (first, worst, tolerance, most - 1);
  return n + keep_bends (worst, last, tolerance, most - n);
}

/* A loop without corners starts where its color is farthest from that of its first sample, which is
 * a bend. */
static void
start_at_bend (GArray *samples)
{
  g_autoptr (GArray) old = g_array_copy (samples);
  const Sample      *all = (Sample *) old->data;
  guint              n = old->len - 1, start = 0;

  for (guint i = 0; i < n; i++)
    if (chiaro_lanes_square (all[i].color - all[0].color) >
        chiaro_lanes_square (all[start].color - all[0].color))
      start = i;
  for (guint i = 0; i <= n; i++)
    {
      g_array_index (samples, Sample, i) = all[start + i >= n ? start + i - n : start + i];
      g_array_index (samples, Sample, i).place += start + i >= n ? all[n].place : 0;
    }
}

static void
fit_run (const Sample *first, const Sample *last, double tolerance, GArray *anchors)
{
  g_autofree ChiaroPoint *points = g_new (ChiaroPoint, last - first + 1);
  const Sample           *taken = first;
  int                     n = 0;

  for (const Sample *at = first; at <= last; at++)
    if (at == first || at == last || at->place - taken->place > LONGEST_EDGE ||
        fabs (chiaro_point_cross (taken->ways[1], at->ways[0])) > EDGE_TURN)
      {
        points[n++] = at->point;
        taken = at;
      }
  chiaro_points_fit_curves (points, n, (ChiaroPoint[]) { first->ways[1], last->ways[0] }, tolerance,
                            anchors);
}

/* The anchors of a closed stroke through the samples that are kept. NULL past `most`. */
static GArray *
fit_loop (GArray *samples, float ease, int most)
{
  Sample            *all = (Sample *) samples->data;
  int                n = (int) samples->len - 1;
  g_autoptr (GArray) anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));

  if (! all[0].is_kept)
    start_at_bend (samples);
  all[n].is_kept = TRUE;

  for (int first = 0, last = 1; last <= n; last++)
    if (all[last].is_kept)
      {
        keep_bends (all + first, all + last, ease * COLOR_TOLERANCE, most);
        first = last;
      }
  for (int first = 0, last = 1; last <= n && (int) anchors->len <= most + 1; last++)
    if (all[last].is_kept)
      {
        fit_run (all + first, all + last, powf (ease, 0.7f) * CURVE_TOLERANCE, anchors);
        first = last;
      }
  if ((int) anchors->len > most + 1 || anchors->len < 3)
    return NULL;

  g_array_index (anchors, ChiaroAnchor, 0).in =
      g_array_index (anchors, ChiaroAnchor, anchors->len - 1).in;
  g_array_set_size (anchors, anchors->len - 1);
  return g_steal_pointer (&anchors);
}

/* Leaves `knots` empty if they would be more than `most`. */
static void
fit_loops (GArray *knots, const GArray *own, const ChiaroPlane *picture, float ease, int most)
{
  g_autoptr (GArray) firsts = chiaro_knots_list_strokes (own);

  for (guint i = 0; i < firsts->len; i++)
    {
      g_autoptr (GArray) samples = list_samples (own, g_array_index (firsts, int, i), picture);
      g_autoptr (GArray) anchors = fit_loop (samples, ease, most - (int) knots->len);

      if (! anchors)
        {
          g_array_set_size (knots, 0);
          return;
        }
      chiaro_knots_add_anchors (knots, (ChiaroAnchor *) anchors->data, (int) anchors->len, TRUE);
    }
}

gboolean
chiaro_knots_add_outline (GArray            *knots,
                          const ChiaroShape *outline,
                          const ChiaroPlane *picture,
                          ChiaroGrid         grid,
                          int                most_knots,
                          gboolean           is_forced)
{
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (outline);
  g_autoptr (GArray)    own = chiaro_knots_new ();

  for (guint i = 0; i < strands->len; i++)
    chiaro_knots_add_strand (own, strands->pdata[i], grid, 0);
  for (int i = 0; i <= (is_forced ? N_EASINGS : 0) && knots->len == 0; i++)
    fit_loops (knots, own, picture, powf (EASING, (float) i), most_knots);
  if (knots->len == 0 && is_forced)
    g_array_append_vals (knots, own->data, own->len);

  for (int i = 0; i < (int) knots->len; i++)
    {
      ChiaroKnot *knot = chiaro_knot (knots, i);

      knot->flags |= OUTLINE_FLAGS;
      knot->colors[0] = knot->colors[1] = chiaro_plane_sample (picture, knot->point);
    }

  return knots->len > 0;
}
