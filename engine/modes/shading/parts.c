/* A stroke is a part of its own, but for two cases. A loop inside another of its shape is a hole,
 * and stays with that. And an open stroke that comes back to itself, as a hairpin or a scribble
 * does, is cut at anchors into parts that do not, so that it merges with itself too. One that
 * shades a single side is left whole, since its pieces would shade across each other's hard edges.
 */
#include "modes/shading/parts.h"

#include "base/sets.h"
#include "geometry/bezier.h"

/* A stroke comes back if the way along it between two points is this many times their distance.
 * Derived: a corner of 60° or more does not count, and its strip has no valley. */
#define DETOUR 2

/* Points of each segment that are compared, and the most in one piece. Chosen. */
#define N_PROBES    6
#define MOST_PROBES 1200

typedef struct
{
  const ChiaroCurves *curves;
  ChiaroPolyline    **lines; /* of the loops that may be holes or have them */
  GArray             *loops; /* their curves */
  int                *sets;
} Nester;

typedef struct
{
  ChiaroPoint point;
  double      place, extent;
} Probe;

static gboolean
is_loop (const ChiaroCurveView *curve)
{
  return curve->stroke->closed || curve->type == CHIARO_CURVE_FILLED;
}

static gboolean
is_glyph (const ChiaroCurveView *curve)
{
  return curve->stroke->closed && curve->shape->fill_rule == CHIARO_FILL_NONZERO;
}

static gboolean
is_shadow (const ChiaroCurves *curves, int curve)
{
  return chiaro_curves_at_anchor (curves, curve, CHIARO_LEFT, 0).height +
             chiaro_curves_at_anchor (curves, curve, CHIARO_RIGHT, 0).height <
         0;
}

static gboolean
are_alike (const ChiaroCurves *curves, int a, int b)
{
  return curves->all[a].shape == curves->all[b].shape &&
         curves->all[a].type == curves->all[b].type &&
         curves->all[a].sides == curves->all[b].sides &&
         is_shadow (curves, a) == is_shadow (curves, b);
}

static gboolean
encloses (ChiaroPolyline *outer, const ChiaroPolyline *inner)
{
  gboolean is_inside = chiaro_box_holds (outer->box, inner->box);

  for (int i = 0; is_inside && i < inner->n_points; i++)
    is_inside = chiaro_polyline_winding (outer, inner->points[i]) != 0;

  return is_inside;
}

static gboolean
join_if_nested (int a, int b, gpointer data)
{
  const Nester *self = data;
  int first = g_array_index (self->loops, int, a), second = g_array_index (self->loops, int, b);

  if (are_alike (self->curves, first, second) &&
      (encloses (self->lines[a], self->lines[b]) || encloses (self->lines[b], self->lines[a])))
    chiaro_sets_join (self->sets, first, second);

  return TRUE;
}

static gboolean
is_apart (const ChiaroCurveView *curve, gboolean merges)
{
  return curve->type == CHIARO_CURVE_FILLED || (merges && ! is_glyph (curve));
}

/* For each curve, the first of its part. */
static int *
find_leaders (const ChiaroCurves *curves, gboolean merges)
{
  g_autoptr (GPtrArray) lines =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_polyline_unref);
  g_autoptr (GArray) loops = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (ChiaroBox));
  int               *sets = chiaro_sets_new (curves->n_curves);

  for (int i = 0; i < curves->n_curves; i++)
    {
      const ChiaroCurveView *curve = &curves->all[i];
      ChiaroStroke           closed = *curve->stroke;

      if (! is_apart (curve, merges) || ! is_loop (curve) || curve->shape->strokes->len == 1)
        continue;

      closed.closed = TRUE;
      g_ptr_array_add (lines, chiaro_stroke_sketch (&closed));
      g_array_append_val (loops, i);
      g_array_append_val (boxes, ((ChiaroPolyline *) lines->pdata[lines->len - 1])->box);
    }
  if (loops->len > 1)
    chiaro_boxes_visit_pairs ((ChiaroBox *) boxes->data, (int) boxes->len, join_if_nested,
                              &(Nester) { curves, (ChiaroPolyline **) lines->pdata, loops, sets });

  return sets;
}

static gpointer
keep_copy (ChiaroCurveParts *parts, gconstpointer original, gsize size)
{
  g_ptr_array_add (parts->copies, g_memdup2 (original, size));
  return parts->copies->pdata[parts->copies->len - 1];
}

/* Its curves are the views that have been added since the last part. */
static void
end_part (ChiaroCurveParts *parts, GArray *all, ChiaroCurvePart part)
{
  part.curves.n_curves = (int) parts->views->len;
  g_array_append_val (all, part);
}

/* A lone loop that crosses itself is filled all over. */
static void
add_filled (ChiaroCurveParts *parts, ChiaroCurveView view, gboolean is_alone)
{
  ChiaroStroke *stroke = keep_copy (parts, view.stroke, sizeof *view.stroke);

  stroke->closed = TRUE;
  view.stroke = stroke;
  view.type = CHIARO_CURVE_BOUNDARY;
  view.sides = view.sides == CHIARO_SIDES_NONE ? CHIARO_SIDES_NONE : CHIARO_SIDES_INSIDE;
  if (is_alone)
    {
      ChiaroShape *shape = keep_copy (parts, view.shape, sizeof *view.shape);

      shape->fill_rule = CHIARO_FILL_NONZERO;
      view.shape = shape;
    }
  g_array_append_val (parts->views, view);
}

static Probe *
list_probes (const ChiaroCurves *curves, int curve)
{
  const ChiaroStroke *stroke = curves->all[curve].stroke;
  Probe              *probes = g_new0 (Probe, N_PROBES * stroke->n_anchors);

  for (int i = 0; i <= N_PROBES * ((int) stroke->n_anchors - 1); i++)
    {
      int anchor = i / N_PROBES, nearest = (i + N_PROBES / 2) / N_PROBES;

      probes[i].point = stroke->anchors[anchor].point;
      if (i % N_PROBES > 0)
        {
          ChiaroBezier bezier =
              chiaro_bezier_between (&stroke->anchors[anchor], &stroke->anchors[anchor + 1]);

          probes[i].point = chiaro_bezier_at (&bezier, (double) (i % N_PROBES) / N_PROBES);
        }
      probes[i].place =
          i > 0 ? probes[i - 1].place + chiaro_point_distance (probes[i - 1].point, probes[i].point)
                : 0;
      probes[i].extent =
          MAX (chiaro_curves_at_anchor (curves, curve, CHIARO_LEFT, nearest).extent,
               chiaro_curves_at_anchor (curves, curve, CHIARO_RIGHT, nearest).extent);
    }

  return probes;
}

/* Of the anchors between two probes, the farthest from them; or 0. */
static int
find_apex (const Probe *probes, int from, int to)
{
  int    apex = 0;
  double farthest = 0;

  for (int i = (from / N_PROBES + 1) * N_PROBES; i < to; i += N_PROBES)
    {
      double distance =
          chiaro_segment_distance (probes[i].point, probes[from].point, probes[to].point);

      apex = distance > farthest ? i / N_PROBES : apex;
      farthest = MAX (farthest, distance);
    }

  return apex;
}

/* The anchor at which the piece that starts at `first` ends. */
static int
find_cut (const Probe *probes, int first, int last)
{
  for (int to = first * N_PROBES; to <= last * N_PROBES; to++)
    for (int from = MAX (first * N_PROBES, to - MOST_PROBES); from < to; from++)
      {
        double apart = chiaro_point_distance (probes[from].point, probes[to].point);
        double way = probes[to].place - probes[from].place;
        double reach = probes[from].extent + probes[to].extent;

        if (apart < reach && way > DETOUR * apart && way > reach / 2 &&
            find_apex (probes, from, to) > 0)
          return find_apex (probes, from, to);
      }

  return last;
}

static void
add_open (ChiaroCurveParts *parts, GArray *all, const ChiaroCurves *curves, int curve)
{
  const ChiaroCurveView *whole = &curves->all[curve];
  gboolean may_be_cut = whole->sides == CHIARO_SIDES_AUTO || whole->sides == CHIARO_SIDES_BOTH;
  g_autofree Probe *probes = may_be_cut ? list_probes (curves, curve) : NULL;

  for (int first = 0, last = (int) whole->stroke->n_anchors - 1, end; first < last; first = end)
    {
      ChiaroCurveView view = *whole;
      ChiaroStroke   *piece = keep_copy (parts, whole->stroke, sizeof *piece);

      end = probes ? find_cut (probes, first, last) : last;
      piece->anchors += first;
      piece->n_anchors = end - first + 1;
      view.stroke = piece;
      view.first += first;
      g_array_append_val (parts->views, view);
      end_part (parts, all, (ChiaroCurvePart) { .lead = whole->stroke });
    }
}

ChiaroCurveParts
chiaro_parts_new (const ChiaroCurves *curves, const ChiaroShadingSettings *settings)
{
  gboolean         merges = chiaro_shading_merges (settings);
  g_autofree int  *leaders = find_leaders (curves, merges);
  g_autofree int  *nexts = g_new0 (int, curves->n_curves + 1); /* in the same part, or 0 */
  GArray          *all = g_array_new (FALSE, FALSE, sizeof (ChiaroCurvePart));
  ChiaroCurveParts parts = { .views = g_array_new (FALSE, FALSE, sizeof (ChiaroCurveView)),
                             .copies = g_ptr_array_new_with_free_func (g_free) };

  for (int i = 0; i < curves->n_curves; i++)
    if (! is_apart (&curves->all[i], merges))
      g_array_append_val (parts.views, curves->all[i]);
  end_part (&parts, all, (ChiaroCurvePart) { 0 });

  for (int i = curves->n_curves - 1; i >= 0; i--)
    if (chiaro_sets_find (leaders, i) != i)
      {
        nexts[i] = nexts[chiaro_sets_find (leaders, i)];
        nexts[chiaro_sets_find (leaders, i)] = i;
      }

  for (int i = 0; i < curves->n_curves; i++)
    {
      const ChiaroCurveView *curve = &curves->all[i];
      gboolean               is_filled = curve->type == CHIARO_CURVE_FILLED;

      if (! is_apart (curve, merges) || leaders[i] != i)
        continue;
      if (! is_loop (curve))
        {
          add_open (&parts, all, curves, i);
          continue;
        }

      for (int k = i, turn = 0; turn == 0 || k > 0; k = nexts[k], turn++)
        if (is_filled)
          add_filled (&parts, curves->all[k], nexts[i] == 0);
        else
          g_array_append_val (parts.views, curves->all[k]);
      end_part (&parts, all, (ChiaroCurvePart) { .is_filled = is_filled, .lead = curve->stroke });
    }

  parts.n_parts = (int) all->len;
  parts.all = (ChiaroCurvePart *) g_array_free (all, FALSE);
  for (int i = 0, first = 0; i < parts.n_parts; first += parts.all[i++].curves.n_curves)
    {
      int n = parts.all[i].curves.n_curves - first;

      parts.all[i].curves =
          (ChiaroCurves) { curves->usual,
                           n > 0 ? &g_array_index (parts.views, ChiaroCurveView, first) : NULL, n };
    }

  return parts;
}

void
chiaro_parts_clear (ChiaroCurveParts *parts)
{
  g_free (parts->all);
  g_array_unref (parts->views);
  g_ptr_array_unref (parts->copies);
}

double
chiaro_part_find_peak (const ChiaroCurvePart *part)
{
  double peak = 0;

  for (int i = 0; i < part->curves.n_curves; i++)
    for (int k = 0; k < 2 * (int) part->curves.all[i].stroke->n_anchors; k++)
      peak = fmax (peak, fabs (chiaro_curves_at_anchor (&part->curves, i, k % 2, k / 2).height));

  return peak;
}
