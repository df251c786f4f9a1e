/* The contour is a surface's field, which a mixer composites with the backdrop. A traced outline
 * covers an edge pixel a little more or less than the backdrop does. So where the backdrop's alpha
 * is to shape the result, the contour's own coverage is divided out. */
#include "modes/contour/backdrop.h"

#include "color/ramp.h"
#include "geometry/shape.h"
#include "modes/contour/contour.h"
#include "modes/contour/height-mapping.h"
#include "modes/contour/skeleton.h"

/* Of the backdrop's greatest alpha. Chosen: a pixel with this much that the contour does not touch
 * is inside the outline, not beyond the contour's far side. */
#define INSIDE_SHARE 0.4f

/* Of the flattened outlines, as estimated. Measured: about 500 letters, which take a second and a
 * half. */
#define MAX_POINTS 50000

/* In px. Chosen: it bounds the pixels that merging a filter makes. */
#define MAX_MARGIN 4096

/* In px: how far a restored corner can lie beyond the backdrop. Chosen. */
#define CORNER_SLACK 2

#define FAILED_PLAN "failed roofs"

static ChiaroPorterDuff
choose_rule (const ChiaroObject *object)
{
  const ChiaroContourSettings *settings = &object->settings.contour;
  gboolean                     feathers = settings->output == CHIARO_OUTPUT_OPACITY;

  if (chiaro_contour_class.uses_base_layer (&object->settings))
    return CHIARO_DESTINATION_IN;
  if (settings->side == CHIARO_CONTOUR_INSIDE)
    return feathers ? CHIARO_SOURCE_IN : CHIARO_SOURCE_ATOP;
  if (settings->side == CHIARO_CONTOUR_OUTSIDE)
    return CHIARO_DESTINATION_OVER;

  return feathers ? CHIARO_COPY : CHIARO_SOURCE_OVER;
}

/* The opacity of a contour behind the backdrop. It reaches in under the edge, so that nothing shows
 * between the two, but it does not show through a backdrop that is translucent all over. */
static inline float
reach_under (float coverage, float alpha, float full)
{
  float share = alpha / full;

  if (! (share < 1) || (coverage <= 0 && share < INSIDE_SHARE))
    return 0;

  return (share > 0 && coverage > 0.5f ? 1 : MIN (coverage + 2 * share, 1)) * (1 - share) /
         (1 - alpha);
}

void
chiaro_placement_mix (gconstpointer placement, const ChiaroFieldRow *contour, ChiaroStrip *backdrop)
{
  const ChiaroPlacement self = *(const ChiaroPlacement *) placement;
  const ChiaroFieldRow  row = *contour;
  const float           full = (float) self.full / 255;
  ChiaroLanes          *pixels = (ChiaroLanes *) backdrop->rgba;

  for (int x = 0; x < row.width; x++)
    {
      float       coverage = row.coverage[x];
      ChiaroLanes color = chiaro_lanes (0);

      if (coverage > 0)
        color = ((const ChiaroLanes *) row.sum.rgba)[x];
      else if (! (pixels[x][3] > 0))
        continue;

      if (self.rule != CHIARO_SOURCE_OVER && self.rule != CHIARO_COPY && coverage != 1)
        color = coverage > 0 ? color / coverage : *(const ChiaroLanes *) self.edge;
      if (self.rule == CHIARO_DESTINATION_OVER)
        color *= reach_under (coverage, pixels[x][3], full);
      pixels[x] = chiaro_porter_duff (self.rule, color, pixels[x]);
    }
}

/* The edge's color is that of the deepest piece, where the fewest colors share the outline's pixel.
 */
static gpointer
prepare (gconstpointer paint, const ChiaroShaderContext *context)
{
  ChiaroPlacement           *self = g_memdup2 (paint, sizeof *self);
  const ChiaroHeightMapping *mapping = self->sheet->paint;
  ChiaroSpan                 span = { .n_pixels = 1 };

  for (int i = 0; i < mapping->n_pieces; i++)
    if (mapping->pieces[i].depth > mapping->pieces[span.group].depth)
      span.group = i;

  self->sheet->shader->shade (context->field, &span, self->edge);
  if (self->sheet->shader->finish)
    self->sheet->shader->finish (context->field, self->edge, 1);

  return self;
}

static const ChiaroMixer traced_mixer = { prepare, chiaro_placement_mix, g_free, NULL };

ChiaroObject
chiaro_contour_for_backdrop (const ChiaroObject *object)
{
  ChiaroObject own = *object;

  if (choose_rule (object) == CHIARO_DESTINATION_IN)
    own.settings.contour.color = (ChiaroColor) { 1, 1, 1, 1 };
  own.settings.contour.base = CHIARO_FEATHER_COLOR;

  return own;
}

/* Only where nothing of the backdrop shows through does it not matter how the two are mixed. */
static gboolean
shows_backdrop (const ChiaroObject *object)
{
  const ChiaroRamp *ramp = chiaro_object_get_gradient (object);

  for (gsize i = 0; i < ramp->n_segments; i++)
    if (ramp->segments[i].left_color.a < 1 || ramp->segments[i].right_color.a < 1)
      return TRUE;

  return object->settings.contour.side != CHIARO_CONTOUR_INSIDE;
}

ChiaroSurface *
chiaro_contour_place (const ChiaroObject *object,
                      ChiaroSurface      *contour,
                      int                 full,
                      const ChiaroMixer  *mixer)
{
  ChiaroSurface  *surface = chiaro_surface_new (contour->dither);
  ChiaroPlacement placement = { choose_rule (object), full, .sheet = contour->sheets->pdata[0] };

  surface->warning = g_steal_pointer (&contour->warning);
  surface->field = contour;
  surface->mixer = mixer;
  surface->mixer_paint = g_memdup2 (&placement, sizeof placement);
  surface->mixes_linearly =
      chiaro_settings_get_content (&object->settings) == CHIARO_CONTENT_COLORS &&
      shows_backdrop (object);

  return surface;
}

/* Roofs that could not be raised are not tried again for another color. */
ChiaroSurface *
chiaro_contour_solve_on_backdrop (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  ChiaroObject   own = chiaro_contour_for_backdrop (object);
  ChiaroRoofPlan plan =
      chiaro_roofs_plan (&own.settings.contour, chiaro_contour_measure (&own), job->detail);
  char          *failed = chiaro_solve_job_find (job, FAILED_PLAN);
  double         n_points = 2.0 * chiaro_object_count_anchors (object);
  ChiaroSurface *contour;

  /* Each stroke turns at least once round. */
  for (guint i = 0; i < object->shapes->len; i++)
    n_points += ((ChiaroShape *) object->shapes->pdata[i])->strokes->len * 2 * G_PI / plan.max_turn;
  if (! failed)
    failed = chiaro_solve_job_store (job, FAILED_PLAN, g_malloc0 (sizeof plan), g_free);
  if (n_points > MAX_POINTS || memcmp (failed, (const char *) &plan, sizeof plan) == 0)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT,
                   _ ("The outlines are too detailed: they need more than %d points."), MAX_POINTS);
      return NULL;
    }

  contour = chiaro_contour_solve (&own, CHIARO_ROOF_ATTEMPTS, job, error);
  if (contour)
    return chiaro_contour_place (object, contour, job->backdrop_alpha, &traced_mixer);

  g_debug ("solve: %s", (*error)->message);
  memcpy (failed, &plan, sizeof plan);
  return NULL;
}

int
chiaro_contour_measure_margin (const ChiaroObject *object, int width, int height)
{
  const ChiaroContourSettings *settings = &object->settings.contour;
  double                       reach, spike = 1;

  if (settings->side == CHIARO_CONTOUR_INSIDE)
    return 0;

  reach =
      chiaro_contour_measure_box (object, width + 2.0 * CORNER_SLACK, height + 2.0 * CORNER_SLACK)
          .reach;
  if (settings->join != CHIARO_JOIN_ROUND)
    spike = settings->miter_limit > 0 ? hypot (MAX (settings->miter_limit, 1), 1) : MAX_MARGIN;
  spike += MAX (fabs (settings->skew_x), fabs (settings->skew_y));

  return (int) MIN (ceil (reach * spike) + CORNER_SLACK, MAX_MARGIN);
}
