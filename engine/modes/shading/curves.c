#include "modes/shading/curves.h"

#include "base/sort.h"
#include "geometry/flatten.h"

#define N_NUMBERS 10

/* In px and radians. Chosen: enough to tell where a stroke runs. */
#define SKETCH ((ChiaroFlatness) { 0.5, G_PI })

/* An open stroke is a loop if its ends are within this share of its length. Chosen: a C is not. */
#define LOOP_GAP 0.15

typedef union
{
  ChiaroShade shade;
  double      numbers[N_NUMBERS];
} Numbers;

G_STATIC_ASSERT (sizeof (ChiaroShade) == N_NUMBERS * sizeof (double));

static gboolean
is_loop (const ChiaroStroke *stroke)
{
  g_autoptr (ChiaroPolyline) line = stroke->closed ? NULL : chiaro_stroke_sketch (stroke);

  return ! line || chiaro_point_distance (line->points[0], line->points[line->n_points - 1]) <
                       LOOP_GAP * line->length;
}

ChiaroPolyline *
chiaro_stroke_sketch (const ChiaroStroke *stroke)
{
  g_autoptr (GArray) points = chiaro_stroke_flatten (stroke, SKETCH, CHIARO_MAX_POINTS, NULL);

  return chiaro_polyline_new ((ChiaroPoint *) points->data, (int) points->len);
}

ChiaroCurves
chiaro_curves_new (const ChiaroObject *object)
{
  const ChiaroShadingSettings *settings = &object->settings.shading;
  GArray                      *all = g_array_new (FALSE, FALSE, sizeof (ChiaroCurveView));
  ChiaroCurves curves = { .usual = chiaro_settings_get_usual_shade (&object->settings) };

  for (guint i = 0; i < object->shapes->len; i++)
    {
      const ChiaroShape *shape = object->shapes->pdata[i];
      gsize              first = 0;

      for (guint s = 0; s < shape->strokes->len; s++)
        {
          const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
          ChiaroCurveView     view = { shape, stroke, first, settings->curve_type,
                                       .sides = settings->sides };

          if (stroke->curve_type != CHIARO_AS_IN_SCENE)
            view.type = stroke->curve_type;
          if (view.type == CHIARO_CURVE_FILLED && ! is_loop (stroke))
            view.type = CHIARO_CURVE_BOUNDARY;
          if (stroke->sides != CHIARO_AS_IN_SCENE)
            view.sides = stroke->sides;
          for (gsize k = 0; k < 2 * stroke->n_anchors; k++)
            {
              guint flags = chiaro_shape_get_shade_flags (shape, first + k / 2, (int) (k % 2));

              view.varies[k % 2] |= flags != 0;
              view.has_extents[k % 2] |= (flags & CHIARO_HAS_EXTENT) != 0;
            }

          g_array_append_val (all, view);
          first += stroke->n_anchors;
        }
    }

  curves.n_curves = (int) all->len;
  curves.all = (ChiaroCurveView *) g_array_free (all, FALSE);

  return curves;
}

void
chiaro_curves_clear (ChiaroCurves *curves)
{
  g_clear_pointer (&curves->all, g_free);
}

ChiaroShade
chiaro_curves_at_anchor (const ChiaroCurves *curves, int curve, ChiaroHand hand, int anchor)
{
  return chiaro_shape_get_shade (curves->all[curve].shape, curves->all[curve].first + anchor, hand,
                                 curves->usual);
}

/* The slope at an anchor, from those of the spans on either side. Their harmonic mean keeps a cubic
 * from overshooting. */
static double
blend_slopes (double a, double b)
{
  return a * b > 0 ? 2 * a * b / (a + b) : 0;
}

ChiaroShade
chiaro_curves_at (const ChiaroCurves *curves,
                  int                 curve,
                  ChiaroHand          hand,
                  const GArray       *places,
                  double              place)
{
  const double *at = (const double *) places->data;
  int     n_anchors = (int) curves->all[curve].stroke->n_anchors, n_spans = (int) places->len - 1;
  int     span = chiaro_find_place (at, n_spans, place);
  Numbers knots[4], result;
  double  lengths[3], t;

  if (! curves->all[curve].varies[hand] || n_spans == 0)
    return chiaro_curves_at_anchor (curves, curve, hand, 0);

  for (int k = 0; k < 4; k++)
    knots[k].shade =
        chiaro_curves_at_anchor (curves, curve, hand, (span + k - 1 + n_anchors) % n_anchors);
  for (int k = 0; k < 3; k++)
    {
      int near = (span + k - 1 + n_spans) % n_spans;

      lengths[k] = MAX (at[near + 1] - at[near], FLT_EPSILON);
    }
  t = CLAMP ((place - at[span]) / lengths[1], 0, 1);

  for (int i = 0; i < N_NUMBERS; i++)
    {
      double   rise = knots[2].numbers[i] - knots[1].numbers[i];
      gboolean is_open = n_spans < n_anchors;
      double   before = is_open && span == 0
                            ? rise
                            : (knots[1].numbers[i] - knots[0].numbers[i]) * lengths[1] / lengths[0];
      double   after = is_open && span == n_spans - 1
                           ? rise
                           : (knots[3].numbers[i] - knots[2].numbers[i]) * lengths[1] / lengths[2];

      result.numbers[i] = knots[1].numbers[i] + t * rise +
                          t * (1 - t) *
                              ((1 - t) * (blend_slopes (before, rise) - rise) -
                               t * (blend_slopes (rise, after) - rise));
    }

  return result.shade;
}
