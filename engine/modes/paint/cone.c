/* Gradients between two circles, as PDF's shading type 3 defines them. A radial gradient is the
 * case where the first circle is its focus.
 *
 * A point p lies on the circle at t where a t² - 2 b t + c = 0. It takes the greater root that is
 * within `range`, or else the lesser, or else nothing. The slope of t is found in closed form, and
 * chooses how widely the gradient is filtered. The color can also jump at a circle that is not
 * extended, and at the two lines that touch all the circles; pixels there are supersampled.
 */
#include "modes/paint/gradients.h"

/* Pixels whose roots are worked out together. */
#define BATCH 64

/* Stands for an end that is extended. Chosen: far beyond any picture, but a finite float. */
#define ENDLESS 1e30

/* In pixels. Derived: a little over half a diagonal. */
#define EDGE_REACH 0.75

/* Chosen: it only keeps the slope finite on the lines that touch all the circles. */
#define LEAST_DISCRIMINANT 1e-30

/* In the cone's units, squared. Chosen: nearer 0, dividing by a would lose the root. */
#define LEAST_A 1e-6

typedef struct
{
  ChiaroGradientSpec spec;
  ChiaroCone         cone;
} Paint;

typedef struct
{
  ChiaroPoint  way;
  double       radius, growth, a;
  double       range[2];
  double       apex;  /* the t at which the radius is 0 */
  ChiaroMatrix pixel; /* takes steps in pixels to the cone's space */
  double       reach; /* EDGE_REACH at its longest, in that space */
  gboolean     ends[2], has_edges;
  double       per_least; /* 1 over the square of the table's least footprint */
} Equation;

typedef struct
{
  ChiaroGradientTable table;
  Equation            equation;
} Prepared;

typedef struct
{
  double t;
  double ratio; /* for chiaro_gradient_table_choose(), or negative where nothing is painted */
} Root;

gboolean
chiaro_paint_geometry_get_cone (const ChiaroPaintGeometry *geometry,
                                ChiaroCone                *cone,
                                GError                   **error)
{
  gboolean    is_radial = geometry->kind == CHIARO_PAINT_RADIAL;
  ChiaroPoint from = CHIARO_PAINT_POINT (geometry, is_radial),
              to = CHIARO_PAINT_POINT (geometry, ! is_radial);
  double first = is_radial ? 0 : geometry->radii[0], last = geometry->radii[! is_radial];
  double unit = MAX (chiaro_point_distance (from, to), fabs (last - first));

  if (MAX (first, last) == 0)
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The gradient's radius is 0."));
  if (unit < 1 / CHIARO_MAX_COORDINATE)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The gradient starts and ends at the same circle."));

  *cone = (ChiaroCone) {
    chiaro_matrix_then ((ChiaroMatrix) { unit, 0, 0, unit, from.x, from.y }, geometry->transform),
    { (to.x - from.x) / unit, (to.y - from.y) / unit },
    first / unit,
    (last - first) / unit,
  };
  return TRUE;
}

static Equation
describe (const Paint *paint, double scale)
{
  const ChiaroCone *cone = &paint->cone;
  ChiaroMatrix      m = chiaro_matrix_invert (cone->to_scene);
  gboolean          pads = paint->spec.spread == CHIARO_SPREAD_PAD;
  Equation          equation = {
             .way = cone->way,
             .radius = cone->radius,
             .growth = cone->growth,
             .a = chiaro_point_dot (cone->way, cone->way) - cone->growth * cone->growth,
             .pixel = { m.xx / scale, m.yx / scale, m.xy / scale, m.yy / scale, 0, 0 },
             .ends = { pads && ! paint->spec.extends[0], pads && ! paint->spec.extends[1] },
  };

  equation.range[0] = equation.ends[0] ? 0 : -ENDLESS;
  equation.range[1] = equation.ends[1] ? 1 : ENDLESS;
  equation.apex = cone->growth != 0 ? -cone->radius / cone->growth : -ENDLESS;
  equation.has_edges = equation.a >= 0 || equation.ends[0] || equation.ends[1];
  equation.reach = EDGE_REACH / scale *
                   (hypot (m.xx + m.yy, m.yx - m.xy) + hypot (m.xx - m.yy, m.yx + m.xy)) / 2;

  return equation;
}

static gpointer
prepare (gconstpointer data, const ChiaroShaderContext *context)
{
  const Paint       *paint = data;
  Prepared          *prepared = g_new (Prepared, 1);
  Equation           equation = describe (paint, context->scale);
  ChiaroGradientSpec spec = paint->spec;
  double             longest = equation.reach / EDGE_REACH;
  double             shortest = fabs (chiaro_matrix_determinant (equation.pixel)) / longest;
  double             drift = chiaro_point_length (equation.way), growth = fabs (equation.growth);

  spec.extends[0] = spec.extends[1] = TRUE;
  chiaro_gradient_table_init (&prepared->table, &spec, shortest / (growth + drift),
                              growth > drift ? longest / (growth - drift) : INFINITY,
                              context->format);
  equation.per_least = 1 / (prepared->table.least * prepared->table.least);
  prepared->equation = equation;

  return prepared;
}

static inline double
find_ratio (const Equation *e, double x, double y, double t, double discriminant)
{
  double out_x = x - t * e->way.x, out_y = y - t * e->way.y;
  double across = e->pixel.xx * out_x + e->pixel.yx * out_y;
  double down = e->pixel.xy * out_x + e->pixel.yy * out_y;

  return (across * across + down * down) * e->per_least / (discriminant + LEAST_DISCRIMINANT);
}

static inline gboolean
is_painted (const Equation *e, double t)
{
  return t >= e->range[0] && t <= e->range[1] && e->radius + e->growth * t >= 0;
}

/* The roots are taken in the forms that do not cancel, and one of them holds where a is 0. */
static Root
find_root (const Equation *e, ChiaroPoint p)
{
  double b = chiaro_point_dot (p, e->way) + e->radius * e->growth;
  double c = chiaro_point_dot (p, p) - e->radius * e->radius;
  double discriminant = b * b - e->a * c;
  double q = b + copysign (sqrt (fabs (discriminant)), b);
  double one = q / e->a, other = q != 0 ? c / q : one;
  double t = is_painted (e, one) && ! (is_painted (e, other) && other > one) ? one : other;

  if (discriminant < 0 || ! is_painted (e, t))
    return (Root) { 0, -1 };

  return (Root) { t, find_ratio (e, p.x, p.y, t, discriminant) };
}

static gboolean
is_near_circle (ChiaroPoint p, double radius, double reach)
{
  double squared = chiaro_point_dot (p, p), inner = MAX (radius - reach, 0);

  return squared >= inner * inner && squared <= (radius + reach) * (radius + reach);
}

/* The discriminant is 0 on the two lines. It is quadratic, which bounds its change within reach. */
static gboolean
is_near_edge (const Equation *e, ChiaroPoint p)
{
  double      b = chiaro_point_dot (p, e->way) + e->radius * e->growth;
  double      discriminant = b * b - e->a * (chiaro_point_dot (p, p) - e->radius * e->radius);
  ChiaroPoint slope = { b * e->way.x - e->a * p.x, b * e->way.y - e->a * p.y };
  double      excess = (fabs (discriminant) - e->reach * e->reach) / (2 * e->reach);

  return (e->a >= 0 && (excess <= 0 || excess * excess <= chiaro_point_dot (slope, slope))) ||
         (e->ends[0] && is_near_circle (p, e->radius, e->reach)) ||
         (e->ends[1] &&
          is_near_circle (chiaro_point_sub (p, e->way), e->radius + e->growth, e->reach));
}

/* Nothing lies beyond the apex, so the filter must not reach a repeat there. */
static inline ChiaroLanes
look_up (const Prepared *prepared, const ChiaroGradientLevel *level, double t)
{
  const Equation *e = &prepared->equation;

  if (prepared->table.period == 1 && fabs (t - e->apex) < level->reach)
    t = e->apex + copysign (level->reach, e->growth);

  return chiaro_color_table_look_up (&level->colors,
                                     chiaro_gradient_table_wrap (&prepared->table, t));
}

/* `share` is the area of the sample, in pixels. */
static ChiaroLanes
sample (const Prepared *prepared, ChiaroPoint p, double share)
{
  const ChiaroGradientTable *table = &prepared->table;
  Root                       root = find_root (&prepared->equation, p);

  if (root.ratio < 0)
    return chiaro_lanes (0);

  return look_up (
      prepared, &table->levels[chiaro_gradient_table_choose (table, (float) (root.ratio * share))],
      root.t);
}

static ChiaroLanes
supersample (const Prepared *prepared, ChiaroPoint p)
{
  ChiaroLanes sum = chiaro_lanes (0);

  for (int i = 0; i < CHIARO_N_SUBSAMPLES; i++)
    {
      ChiaroPoint step = chiaro_point_transform (chiaro_subsample (i), &prepared->equation.pixel);

      sum += sample (prepared, chiaro_point_step (p, step, 1), 1.0 / CHIARO_N_SUBSAMPLES);
    }

  return sum / (float) CHIARO_N_SUBSAMPLES;
}

/* One circle lies inside the other, and every point has just one root with a positive radius. */
static void
shade_nested (const Prepared *prepared, const ChiaroSpan *span, int first, int n, ChiaroLanes *out)
{
  const ChiaroGradientTable *table = &prepared->table;
  Equation                   e = prepared->equation;
  double                     sign = copysign (1, e.growth), per_a = 1 / e.a, positions[BATCH];
  float                      ratios[BATCH];

  for (int i = 0; i < n; i++)
    {
      double x = span->start[0] + (double) (first + i) * span->step[0];
      double y = span->start[1] + (double) (first + i) * span->step[1];
      double b = x * e.way.x + y * e.way.y + e.radius * e.growth;
      double discriminant = fabs (b * b - e.a * (x * x + y * y - e.radius * e.radius));

      positions[i] = (b - sign * sqrt (discriminant)) * per_a;
      if (table->n_levels > 1)
        ratios[i] = (float) find_ratio (&e, x, y, positions[i], discriminant);
    }

  for (int i = 0; i < n; i++)
    out[i] = look_up (
        prepared,
        &table->levels[table->n_levels > 1 ? chiaro_gradient_table_choose (table, ratios[i]) : 0],
        positions[i]);
}

static void
shade (gconstpointer data, const ChiaroSpan *span, float *rgba)
{
  const Prepared *prepared = data;
  ChiaroLanes    *out = (ChiaroLanes *) rgba;

  if (! prepared->equation.has_edges && prepared->equation.a < -LEAST_A)
    {
      for (int done = 0; done < span->n_pixels; done += BATCH)
        shade_nested (prepared, span, span->skip + done, MIN (BATCH, span->n_pixels - done),
                      out + done);
      return;
    }

  for (int i = 0; i < span->n_pixels; i++)
    {
      ChiaroPoint p = { span->start[0] + (double) (span->skip + i) * span->step[0],
                        span->start[1] + (double) (span->skip + i) * span->step[1] };

      out[i] = is_near_edge (&prepared->equation, p) ? supersample (prepared, p)
                                                     : sample (prepared, p, 1);
    }
}

static const ChiaroShader shader = { prepare, shade, NULL, chiaro_gradient_table_free,
                                     chiaro_gradient_spec_free };

ChiaroSheet *
chiaro_surface_add_cone (ChiaroSurface            *surface,
                         ChiaroBox                 box,
                         const ChiaroCone         *cone,
                         const ChiaroGradientSpec *spec)
{
  chiaro_ramp_ref (spec->ramp);
  return chiaro_surface_add_mapped (surface, box, chiaro_matrix_invert (cone->to_scene), &shader,
                                    g_memdup2 (&(Paint) { *spec, *cone }, sizeof (Paint)));
}
