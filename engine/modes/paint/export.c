/* A gradient stays a gradient, with stops that follow its ramp and blend space. Meshes and sampled
 * functions become Gouraud triangles: viewers would mix a patch's colors only bilinearly and in
 * sRGB, and each cuts patches up in its own way. */
#include "modes/paint/export.h"

#include "color/fish.h"
#include "color/ramp-filter.h"
#include "export/stops.h"
#include "modes/paint/export-gradient.h"
#include "modes/paint/fit.h"
#include "modes/paint/gradients.h"

/* The length, in stops.h's px of height, as which a ramp is fitted. Chosen: hard stops are then
 * found to a 60,000th of it. */
#define RAMP_HEIGHT 1024

/* A smaller jump at an end of a gradient gets no stop. Derived: above the error of the fit. */
#define LEAST_PADDING (1.0f / 255)

/* The distance between nested circles' centers, as a share of that at which they would touch.
 * Chosen: SVG viewers move a focus that is nearer to the rim, each in its own way. */
#define MOST_ECCENTRIC 0.999

/* Chosen: beyond this a PDF takes viewers minutes. */
#define MAX_REPEATS 500

/* Facets to a side of a sampled function's box. Chosen: their centers show the triangles where the
 * detail lies. */
#define N_FACETS 128

typedef struct
{
  ChiaroRampFilter *filter;
  const ChiaroFish *fish;
  gboolean          reverse;
} Ramp;

/* Whether one circle lies well inside the other. `way` leads between their centers. */
static gboolean
is_nested (ChiaroPoint way, double growth)
{
  return chiaro_point_length (way) < MOST_ECCENTRIC * fabs (growth);
}

static gboolean
check_colors (const ChiaroObject *object, const ChiaroPaintGeometry *geometry, GError **error)
{
  gboolean uses_ramp = geometry->tints->len == 0;

  for (guint i = 0; i < geometry->tints->len; i++)
    if (! CHIARO_PAINT_TINT (geometry, i).has_color)
      uses_ramp = TRUE;
    else if (! chiaro_export_check_color (CHIARO_PAINT_TINT (geometry, i).color, error))
      return FALSE;

  return ! uses_ramp || chiaro_export_check_gradient (object, error);
}

gboolean
chiaro_paint_check_export (const ChiaroObject *object, gboolean is_svg, GError **error)
{
  ChiaroPaintKind                 kind = object->settings.paint.kind;
  g_autoptr (ChiaroPaintGeometry) geometry = chiaro_object_complete_geometry (object);
  ChiaroCone                      cone;

  if (! check_colors (object, geometry, error))
    return FALSE;
  if (is_svg && ! chiaro_paint_is_gradient (kind))
    return chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("SVG can express only linear and round gradients, not this paint. Export it to PDF."));
  if (is_svg && kind != CHIARO_PAINT_LINEAR &&
      chiaro_paint_geometry_get_cone (geometry, &cone, NULL) && ! is_nested (cone.way, cone.growth))
    return chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("SVG viewers do not agree on a gradient whose focus or smaller circle is not "
           "inside the other circle. Export it to PDF."));

  return TRUE;
}

/* A probe asks for one pixel at a time. The colors beyond the ends are left to add_padding(). */
static void
shade (gconstpointer prepared, const ChiaroSpan *span, float *rgba)
{
  const Ramp *ramp = prepared;
  double      t = ramp->reverse ? 1 - span->start[0] / RAMP_HEIGHT : span->start[0] / RAMP_HEIGHT;
  double      reach = 0.5 / (CHIARO_PROBE_SCALE * RAMP_HEIGHT);
  float       mean[4];

  chiaro_ramp_filter_mean (ramp->filter, MAX (t - reach, 0), MIN (t + reach, 1), mean);
  chiaro_fish_process (ramp->fish, mean, rgba, 1);
}

/* A hard stop at an end of a padded gradient has a color that shows only beyond that end. */
static void
add_padding (GArray *stops, const ChiaroGradientSpec *spec)
{
  for (int end = 0; end < 2; end++)
    {
      const ChiaroRamp *ramp = spec->ramp;
      ChiaroColor       color = end == (spec->reverse != 0)
                                    ? ramp->segments[0].left_color
                                    : ramp->segments[ramp->n_segments - 1].right_color;
      ChiaroStop        stop = { chiaro_color_clamp_to_lanes (color), end };
      ChiaroStop        inner = g_array_index (stops, ChiaroStop, end ? stops->len - 1 : 0);

      if (spec->extends[end] && chiaro_colors_differ (stop.color, inner.color) > LEAST_PADDING)
        g_array_insert_val (stops, end ? stops->len : 0, stop);
    }
}

/* Gives the artwork its one gradient, with stops from 0 to 1. */
static gboolean
fit_stops (ChiaroArtwork *artwork, const ChiaroGradientSpec *spec, GError **error)
{
  g_autoptr (GArray)           samples = NULL;
  g_autoptr (ChiaroRampFilter) filter = chiaro_ramp_filter_new (spec->ramp, spec->space);
  Ramp                         ramp = {
    filter, chiaro_fish (chiaro_ramp_filter_get_format (filter), babl_format ("R'aG'aB'aA float")),
    spec->reverse
  };
  ChiaroSheet    sheet = { .n_values = 1, .shader = &(ChiaroShader) { .shade = shade } };
  ChiaroProbe    probe = { &sheet, &ramp, NULL };
  ChiaroSlopeFit fit = { .gradient = -1 };
  GArray        *stops;
  ChiaroStop     first, last;

  samples = chiaro_slope_sample (&(ChiaroSlope) { .probe = &probe, .high = RAMP_HEIGHT });
  if (! chiaro_slope_fit (samples, artwork, &fit, error))
    return FALSE;

  stops = artwork->gradients->pdata[fit.gradient];
  for (guint i = 0; i < stops->len; i++)
    {
      double *offset = &g_array_index (stops, ChiaroStop, i).offset;

      *offset = fmin (fmax ((fit.low + *offset * (fit.high - fit.low)) / RAMP_HEIGHT, 0), 1);
    }

  first = g_array_index (stops, ChiaroStop, 0);
  last = g_array_index (stops, ChiaroStop, stops->len - 1);
  if (first.offset > 0)
    g_array_prepend_vals (stops, &(ChiaroStop) { first.color, 0 }, 1);
  if (last.offset < 1)
    g_array_append_vals (stops, &(ChiaroStop) { last.color, 1 }, 1);
  if (spec->spread == CHIARO_SPREAD_PAD)
    add_padding (stops, spec);

  return TRUE;
}

/* Finds the positions that can show in `box`. Whatever circle passes through a point, the triangle
 * inequality bounds its position. */
static void
find_range (ChiaroGradientServer *gradient, ChiaroBox box)
{
  ChiaroMatrix back = chiaro_matrix_invert (gradient->transform);
  ChiaroPoint  way = chiaro_point_sub (gradient->points[1], gradient->points[0]);
  double       growth = gradient->radii[1] - gradient->radii[0];

  gradient->low = INFINITY;
  gradient->high = -INFINITY;
  for (int i = 0; i < 4; i++)
    {
      ChiaroPoint corner = { i % 2 ? box.x0 : box.x1, i / 2 ? box.y0 : box.y1 };
      ChiaroPoint p =
          chiaro_point_sub (chiaro_point_transform (corner, &back), gradient->points[0]);
      double t = gradient->is_round ? (chiaro_point_length (p) + gradient->radii[0]) /
                                          fabs (fabs (growth) - chiaro_point_length (way))
                                    : chiaro_point_dot (p, way) / chiaro_point_dot (way, way);

      gradient->low = fmin (gradient->low, gradient->is_round ? -t : t);
      gradient->high = fmax (gradient->high, t);
    }

  if (growth > 0)
    gradient->low = fmax (gradient->low, -gradient->radii[0] / growth);
  if (growth < 0)
    gradient->high = fmin (gradient->high, -gradient->radii[0] / growth);
}

/* Paint space is scaled to about pixels, where files and viewers have digits enough. */
static ChiaroGradientServer
describe (const ChiaroPaintGeometry *geometry, const ChiaroGradientSpec *spec)
{
  gboolean             is_radial = geometry->kind == CHIARO_PAINT_RADIAL;
  ChiaroMatrix         m = geometry->transform;
  double               scale = chiaro_matrix_scale (m);
  ChiaroGradientServer gradient = {
    .server = { .append_svg = chiaro_gradient_server_append_svg,
                .append_pdf = chiaro_gradient_server_append_pdf },
    .is_round = geometry->kind != CHIARO_PAINT_LINEAR,
    .transform = { m.xx / scale, m.yx / scale, m.xy / scale, m.yy / scale, m.x0, m.y0 },
    .spread = spec->spread,
  };

  for (int i = 0; i < 2; i++)
    {
      gradient.points[i] = chiaro_point_scale (CHIARO_PAINT_POINT (geometry, i ^ is_radial), scale);
      gradient.radii[i] =
          gradient.is_round && ! (is_radial && i == 0) ? scale * geometry->radii[i ^ is_radial] : 0;
      gradient.extends[i] = spec->extends[i] || spec->spread != CHIARO_SPREAD_PAD;
    }

  gradient.server.has_gaps =
      ! gradient.extends[0] || ! gradient.extends[1] ||
      (gradient.is_round && ! is_nested (chiaro_point_sub (gradient.points[1], gradient.points[0]),
                                         gradient.radii[1] - gradient.radii[0]));

  return gradient;
}

static gboolean
draw_gradient (const ChiaroExportJob *job, GError **error)
{
  g_autoptr (ChiaroPaintGeometry) geometry = chiaro_object_complete_geometry (job->object);
  ChiaroGradientSpec              spec = chiaro_object_get_gradient_spec (job->object);
  ChiaroGradientServer            gradient = describe (geometry, &spec);
  g_autoptr (ChiaroRings)         rings = chiaro_export_clip_to_outline (job, error);

  if (! rings)
    return FALSE;

  find_range (&gradient, chiaro_box_grow (chiaro_rings_bounds (rings), CHIARO_OVERLAP));
  if (spec.spread != CHIARO_SPREAD_PAD && ! (gradient.high - gradient.low <= MAX_REPEATS))
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The gradient would repeat more than %d times in the file. Make it "
                           "longer, or pad it."),
                        MAX_REPEATS);

  job->artwork->server = g_memdup2 (&gradient, sizeof gradient);
  return fit_stops (job->artwork, &spec, error);
}

/* The sheet's two facets become a grid. Its values are linear, so the picture stays the same. */
static void
refine_box (ChiaroSheet *sheet)
{
  int first = (int) sheet->points->len;

  g_array_set_size (sheet->facets, 0);
  for (int y = 0; y <= N_FACETS; y++)
    for (int x = 0; x <= N_FACETS; x++)
      {
        const ChiaroPoint *p = &g_array_index (sheet->points, ChiaroPoint, 0);
        const float       *v = &g_array_index (sheet->values, float, 0);
        float              across = (float) x / N_FACETS, down = (float) y / N_FACETS;
        int                i = first + y * (N_FACETS + 1) + x, above = i - N_FACETS - 1;

        chiaro_sheet_add_point (sheet,
                                (ChiaroPoint) { chiaro_point_mix (p[0], p[1], across).x,
                                                chiaro_point_mix (p[0], p[3], down).y },
                                (float[]) { v[0] + across * (v[2] - v[0]) + down * (v[6] - v[0]),
                                            v[1] + across * (v[3] - v[1]) + down * (v[7] - v[1]) });
        if (x > 0 && y > 0)
          g_array_append_vals (
              sheet->facets,
              (ChiaroFacet[]) { { { above - 1, above, i }, 0 }, { { above - 1, i, i - 1 }, 0 } },
              2);
      }
}

gboolean
chiaro_paint_draw_artwork (const ChiaroExportJob *job, GError **error)
{
  ChiaroPaintKind kind = job->object->settings.paint.kind;

  if (chiaro_paint_is_gradient (kind))
    return draw_gradient (job, error);

  if (kind == CHIARO_PAINT_TEXTURE)
    refine_box (job->surface->sheets->pdata[0]);
  return chiaro_cells_draw (job, error);
}
