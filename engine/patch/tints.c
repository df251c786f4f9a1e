/* Tints are evaluated at each pixel, so facets approximate only the map from u and v to the plane.
 *
 * A ramp is averaged over the range of t in a pixel, which antialiases its hard stops. That range
 * is taken for each facet, and the mean comes from a table of the ramp's integral. Where the ramp
 * hardly changes within a pixel, the color at its center serves, which is much faster to find. */
#include "patch/tints.h"

#include "color/blend-space.h"
#include "color/kernels.h"
#include "color/ramp-filter.h"
#include "color/tabulate.h"

/* Steps in the table of a ramp. Chosen: several for each pixel of the sheet, and at most 8 MB. */
#define STEPS_PER_PIXEL 4
#define MIN_STEPS       4096
#define MAX_STEPS       262144

/* Derived: if a ramp changes less from a pixel's center to its side, the color at the center is
 * within an eighth of an 8-bit step of the mean, even at a kink. */
#define GENTLE_CHANGE 1e-3

/* As a share of the ramp. Chosen: many pixels wide, so that none averages across all of it. */
#define MARGIN 0.125

/* Derived: adding up a polynomial's terms moves a corner's t by less. */
#define POSITION_SLACK 1e-5f

/* Chosen: a kernel's batch costs about as much as this many pixels. */
#define FEW_PIXELS 8

typedef struct
{
  int   part;
  float steepness; /* of t, for each scene pixel */
} Group;

struct ChiaroTints
{
  int               n_parts, order;
  ChiaroLanes      *terms;
  ChiaroBlendSpace  space;
  gboolean          straight_alpha;
  ChiaroRampFilter *filter;     /* or NULL */
  Group            *groups;     /* with a ramp: one for each part's rims, then one for each facet */
  double            size;       /* of the sheet, in px */
  double            margins[2]; /* of the table, before the ramp and after it */
  int              *strata;
};

typedef struct
{
  const ChiaroTints *tints;
  const ChiaroFish  *fish; /* or NULL */
  double             scale;
  int                n_steps;
  double (*sums)[4];               /* of the ramp's mean colors in the steps before each */
  ChiaroColorTable *table;         /* the colors where the steps meet */
  float             greatest_step; /* between those */
} Prepared;

ChiaroTints *
chiaro_tints_new (int n_parts, int order, const ChiaroPatchOptions *options)
{
  ChiaroTints *tints = g_new (ChiaroTints, 1);

  *tints = (ChiaroTints) {
    .n_parts = n_parts,
    .order = order,
    .terms = g_new0 (ChiaroLanes, (gsize) n_parts * order * order),
    .space = options->blend_space,
    .straight_alpha = options->straight_alpha,
    .filter = options->ramp ? chiaro_ramp_filter_new (options->ramp, options->blend_space) : NULL,
  };

  return tints;
}

static void
free_tints (gpointer data)
{
  ChiaroTints *tints = data;

  g_clear_pointer (&tints->filter, chiaro_ramp_filter_free);
  g_free (tints->groups);
  g_free (tints->strata);
  g_free (tints->terms);
  g_free (tints);
}

ChiaroLanes
chiaro_tints_encode (const ChiaroTints *tints, const ChiaroTint *tint)
{
  float alpha = (float) tint->color.a, c[3];
  float weight = tints->straight_alpha ? 1 : alpha;

  if (tints->filter)
    return (ChiaroLanes) { (float) tint->t };

  chiaro_blend_space_enter (tints->space, tint->color, c);
  return (ChiaroLanes) { c[0] * weight, c[1] * weight, c[2] * weight, alpha };
}

ChiaroLanes *
chiaro_tints_get_terms (ChiaroTints *tints, int part)
{
  return tints->terms + (gsize) part * tints->order * tints->order;
}

static inline ChiaroLanes
cubic (const ChiaroLanes *c, float x)
{
  return c[0] + x * (c[1] + x * (c[2] + x * c[3]));
}

static inline ChiaroLanes
bicubic (const ChiaroLanes *c, float u, float v)
{
  return cubic (
      (ChiaroLanes[]) { cubic (c, u), cubic (c + 4, u), cubic (c + 8, u), cubic (c + 12, u) }, v);
}

ChiaroLanes
chiaro_tints_at (const ChiaroTints *tints, int part, float u, float v)
{
  const ChiaroLanes *c = tints->terms + (gsize) part * tints->order * tints->order;

  if (tints->order == 4)
    return bicubic (c, u, v);

  return c[0] + u * c[1] + v * (c[2] + u * c[3]);
}

static float
find_steepness (const ChiaroSheet *sheet, const ChiaroFacet *facet)
{
  ChiaroPoint p[3], slope = { 0, 0 };
  double      t[3], area;

  for (int i = 0; i < 3; i++)
    {
      const float *uv = &g_array_index (sheet->values, float, 2 * (gsize) facet->corners[i]);

      p[i] = g_array_index (sheet->points, ChiaroPoint, facet->corners[i]);
      t[i] = chiaro_tints_at (sheet->paint, facet->group, uv[0], uv[1])[0];
    }
  slope = chiaro_point_step (slope, chiaro_point_sub (p[1], p[0]), t[2] - t[0]);
  slope = chiaro_point_step (slope, chiaro_point_sub (p[2], p[0]), t[0] - t[1]);
  area = fabs (chiaro_triangle_area2 (p[0], p[1], p[2]));

  return (float) fmin (chiaro_point_length (slope) / area, CHIARO_MAX_COMPONENT);
}

void
chiaro_tints_set_strata (ChiaroSheet *sheet, const ChiaroPatchOptions *options)
{
  ChiaroTints *tints = sheet->paint;

  sheet->strata = tints->strata = g_new (int, sheet->facets->len + 1);
  for (guint i = 0; i < sheet->facets->len; i++)
    {
      const ChiaroFacet *facet = &g_array_index (sheet->facets, ChiaroFacet, i);
      double             area = chiaro_facet_area2 (sheet, facet);

      tints->strata[i] = 2 * options->strata[facet->group] + (options->stacks_folds && area < 0);
    }
}

/* A hard stop at an end of the ramp has a color that shows only beyond that end. So where a part's
 * corner lies beyond one, the table gets a margin there, and t is changed to run over all of it. */
static void
add_margins (const ChiaroSheet *sheet, ChiaroTints *tints)
{
  for (guint i = 0; i < 3 * sheet->facets->len; i++)
    {
      const ChiaroFacet *facet = &g_array_index (sheet->facets, ChiaroFacet, i / 3);
      const float *uv = &g_array_index (sheet->values, float, 2 * (gsize) facet->corners[i % 3]);
      float        t;

      if ((uv[0] > 0 && uv[0] < 1) || (uv[1] > 0 && uv[1] < 1))
        continue;

      t = chiaro_tints_at (tints, facet->group, uv[0], uv[1])[0];
      if (t < -POSITION_SLACK || t > 1 + POSITION_SLACK)
        tints->margins[t > 0] = MARGIN;
    }

  for (int part = 0; part < tints->n_parts; part++)
    {
      ChiaroLanes *terms = chiaro_tints_get_terms (tints, part);

      terms[0][0] += (float) tints->margins[0];
      for (int i = 0; i < tints->order * tints->order; i++)
        terms[i] /= (float) (1 + tints->margins[0] + tints->margins[1]);
    }
}

void
chiaro_tints_measure (ChiaroSheet *sheet)
{
  ChiaroTints *tints = sheet->paint;

  if (! tints->filter)
    return;

  add_margins (sheet, tints);
  tints->size = MAX (chiaro_box_size (chiaro_rings_bounds (sheet->outline)), 0);
  tints->groups = g_new (Group, (gsize) tints->n_parts + sheet->facets->len);
  for (int i = 0; i < tints->n_parts; i++)
    tints->groups[i] = (Group) { i, 0 };
  for (int i = 0; i < (int) sheet->facets->len; i++)
    {
      ChiaroFacet *facet = &g_array_index (sheet->facets, ChiaroFacet, i);

      tints->groups[tints->n_parts + i] = (Group) { facet->group, find_steepness (sheet, facet) };
      facet->group = tints->n_parts + i;
    }
}

void
chiaro_surface_add_with_ramp (ChiaroSurface            *surface,
                              const ChiaroSheet        *model,
                              const ChiaroPatchOptions *options)
{
  ChiaroTints *tints = g_memdup2 (model->paint, sizeof *tints);
  gsize        n_facets = model->facets->len;

  tints->space = options->blend_space;
  tints->filter = chiaro_ramp_filter_new (options->ramp, options->blend_space);
  tints->terms =
      g_memdup2 (tints->terms, sizeof *tints->terms * tints->n_parts * tints->order * tints->order);
  tints->groups = g_memdup2 (tints->groups, sizeof *tints->groups * (tints->n_parts + n_facets));
  tints->strata = g_memdup2 (tints->strata, sizeof *tints->strata * n_facets);
  chiaro_surface_add_repainted (surface, model, tints)->strata = tints->strata;
}

static void
sum_ramp (Prepared *prepared)
{
  double        wanted = STEPS_PER_PIXEL * prepared->tints->size * prepared->scale;
  int           n = (int) CLAMP (wanted, MIN_STEPS, MAX_STEPS);
  const double *margins = prepared->tints->margins;
  double        length = 1 + margins[0] + margins[1];

  prepared->n_steps = n;
  prepared->sums = g_malloc0_n (n + 2, sizeof *prepared->sums);
  for (int i = 0; i <= n; i++)
    {
      float mean[4];

      chiaro_ramp_filter_mean (prepared->tints->filter, length * i / n - margins[0],
                               length * (i + 1) / n - margins[0], mean);
      for (int k = 0; k < 4; k++)
        prepared->sums[i + 1][k] = prepared->sums[i][k] + mean[k];
    }
}

/* The mean of the steps on either side, or at an end, of the one step there. */
static ChiaroLanes
get_entry (int table, double position, gconstpointer data)
{
  const Prepared *prepared = data;
  int             i = (int) (position * prepared->n_steps + 0.5), from = MAX (i - 1, 0),
      to = MIN (i + 1, prepared->n_steps);
  ChiaroLanes sum;

  for (int k = 0; k < 4; k++)
    sum[k] = (float) (prepared->sums[to][k] - prepared->sums[from][k]);

  return sum / (float) (to - from);
}

static void
sample_ramp (Prepared *prepared)
{
  ChiaroLanes greatest = { 0 };

  prepared->table = chiaro_color_tables_new (&(ChiaroTableRange) { 0, 1, prepared->n_steps }, 1,
                                             get_entry, prepared, NULL, 1);
  for (int i = 0; i < prepared->n_steps; i++)
    greatest = chiaro_lanes_max (
        greatest, chiaro_lanes_abs (prepared->table->colors[i + 1] - prepared->table->colors[i]));
  prepared->greatest_step = chiaro_lanes_greatest (greatest);
}

static gpointer
prepare (gconstpointer data, const ChiaroShaderContext *context)
{
  const ChiaroTints *tints = data;
  Prepared          *prepared = g_new0 (Prepared, 1);
  const Babl        *format =
      babl_format (tints->space == CHIARO_BLEND_PERCEPTUAL ? "R'aG'aB'aA float" : "RaGaBaA float");

  prepared->tints = tints;
  prepared->scale = context->scale;
  if (tints->filter)
    {
      format = chiaro_ramp_filter_get_format (tints->filter);
      sum_ramp (prepared);
      sample_ramp (prepared);
    }
  if (format != context->format)
    prepared->fish = chiaro_fish (format, context->format);

  return prepared;
}

static void
free_prepared (gpointer data)
{
  Prepared *prepared = data;

  g_free (prepared->sums);
  g_free (prepared->table);
  g_free (prepared);
}

/* Along a span, a bilinear tint is a parabola. */
static inline void
follow_bilinear (const ChiaroLanes *c, const ChiaroSpan *span, ChiaroLanes *pixels)
{
  float       u = span->start[0], v = span->start[1], du = span->step[0], dv = span->step[1];
  ChiaroLanes by_v = c[2] + u * c[3], t = chiaro_lanes ((float) span->skip);
  ChiaroLanes start = c[0] + u * c[1] + v * by_v;
  ChiaroLanes slope = du * (c[1] + v * c[3]) + dv * by_v, bend = du * dv * c[3];

  for (int i = 0, n = span->n_pixels; i < n; i++, t += 1)
    pixels[i] = start + t * (slope + t * bend);
}

static void
follow_bicubic (const ChiaroLanes *c, const ChiaroSpan *span, ChiaroLanes *restrict pixels)
{
  for (int i = 0; i < span->n_pixels; i++)
    {
      float t = (float) (span->skip + i);

      pixels[i] =
          bicubic (c, span->start[0] + t * span->step[0], span->start[1] + t * span->step[1]);
    }
}

static void
apply_ramp (const Prepared *prepared, double steepness, ChiaroLanes *pixels, int n)
{
  double   reach = MAX (steepness / prepared->scale * prepared->n_steps, 1) / 2;
  gboolean is_gentle = reach * prepared->greatest_step < GENTLE_CHANGE;

  if (is_gentle && n <= FEW_PIXELS)
    for (int i = 0; i < n; i++)
      pixels[i] = chiaro_color_table_look_up (prepared->table, pixels[i][0]);
  else if (is_gentle)
    chiaro_color_kernels ()->pick (prepared->table, n, (float *) pixels);
  else
    chiaro_color_kernels ()->average ((const double (*)[4]) prepared->sums, prepared->n_steps,
                                      reach, n, (float *) pixels);
}

/* From what was interpolated to premultiplied RGB. Bicubic tints may overshoot a little. */
static void
decode (const ChiaroTints *tints, ChiaroLanes *pixels, int n)
{
  for (int i = 0; i < n; i++)
    {
      ChiaroLanes pixel = pixels[i];
      float       alpha = pixel[3];

      if (! tints->straight_alpha)
        pixel *= alpha > FLT_MIN ? 1 / alpha : 0;
      if (tints->space == CHIARO_BLEND_OKLAB)
        chiaro_blend_space_leave (tints->space, (float *) &pixel, 4, 1);
      pixel[3] = 1;
      pixels[i] = pixel * CLAMP (alpha, 0, 1);
    }
}

static void
shade (gconstpointer data, const ChiaroSpan *span, float *rgba)
{
  const Prepared    *prepared = data;
  const ChiaroTints *tints = prepared->tints;
  ChiaroLanes       *pixels = (ChiaroLanes *) rgba;
  gsize              part = tints->groups ? tints->groups[span->group].part : span->group;

  if (tints->order == 4)
    follow_bicubic (tints->terms + 16 * part, span, pixels);
  else
    follow_bilinear (tints->terms + 4 * part, span, pixels);

  if (tints->groups)
    apply_ramp (prepared, tints->groups[span->group].steepness, pixels, span->n_pixels);
  else if (tints->order == 4 || tints->straight_alpha || tints->space == CHIARO_BLEND_OKLAB)
    decode (tints, pixels, span->n_pixels);
}

static void
finish (gconstpointer data, float *rgba, int n)
{
  const Prepared *prepared = data;

  chiaro_fish_process_in_place (prepared->fish, rgba, n);
}

const ChiaroShader chiaro_tints_shader = { prepare, shade, finish, free_prepared, free_tints };
