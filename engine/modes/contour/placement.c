/* The contour is a surface's field, which a mixer composites with the backdrop. A traced outline
 * covers an edge pixel a little more or less than the backdrop does. So where the backdrop's alpha
 * is to shape the result, the contour's own coverage is divided out. */
#include "modes/contour/placement.h"

#include "color/ramp.h"
#include "modes/contour/height-mapping.h"

/* Of the backdrop's greatest alpha. Chosen: a pixel with this much that the contour does not touch
 * is inside the outline, not beyond the contour's far side. */
#define INSIDE_SHARE 0.4f

/* Chosen: pixels that are lit at a time. */
#define BATCH 256

/* Derived: sheets that adjoin may cover a pixel this much less than wholly, from rounding. */
#define LEAST_GAP (0.5f / 255)

gboolean
chiaro_contour_lights_layer (const ChiaroObject *object)
{
  return object->settings.contour.output == CHIARO_OUTPUT_LIT &&
         chiaro_object_get_class (object)->get_base_rule (object) != CHIARO_BASE_RULE_NONE;
}

static ChiaroPorterDuff
choose_rule (const ChiaroObject *object)
{
  const ChiaroContourSettings *settings = &object->settings.contour;
  gboolean                     feathers = settings->output == CHIARO_OUTPUT_OPACITY;

  if (chiaro_object_get_class (object)->get_base_rule (object) != CHIARO_BASE_RULE_NONE)
    return CHIARO_DESTINATION_IN;
  if (settings->side == CHIARO_CONTOUR_INSIDE)
    return feathers || (settings->material && settings->output == CHIARO_OUTPUT_LIT)
               ? CHIARO_SOURCE_IN
               : CHIARO_SOURCE_ATOP;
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

/* A picture shows no more than the contour covers. A backdrop stays as it is beyond that. */
static void
put_light (const ChiaroPlacement *self, const ChiaroFieldRow *row, ChiaroStrip *backdrop)
{
  ChiaroLanes *pixels = (ChiaroLanes *) backdrop->rgba;
  int          first = MAX (backdrop->first, row->sum.first),
      end = MAX (MIN (backdrop->end, row->sum.end), first);

  if (! self->full)
    *backdrop = (ChiaroStrip) { backdrop->rgba, first, end };

  for (; first < end; first += BATCH)
    {
      ChiaroLanes lights[BATCH];
      int         n = MIN (BATCH, end - first);

      for (int i = 0, x = first; i < n; i++, x++)
        {
          float coverage = row->coverage[x];

          lights[i] = coverage > FLT_EPSILON ? ((const ChiaroLanes *) row->sum.rgba)[x] / coverage
                                             : (ChiaroLanes) { 1, 1, 1, 0 };
          if (! self->full && pixels[x][3] > coverage + LEAST_GAP)
            pixels[x] *= coverage / pixels[x][3];
        }
      chiaro_light_kernels ()->relight (lights, n, pixels + first);
    }
}

void
chiaro_placement_mix (gconstpointer placement, const ChiaroFieldRow *contour, ChiaroStrip *backdrop)
{
  const ChiaroPlacement self = *(const ChiaroPlacement *) placement;
  const ChiaroFieldRow  row = *contour;
  const float           full = (float) self.full / 255;
  ChiaroLanes          *pixels = (ChiaroLanes *) backdrop->rgba;
  const ChiaroLanes    *colors = (const ChiaroLanes *) row.sum.rgba;
  gboolean              takes_edge = self.rule != CHIARO_SOURCE_OVER && self.rule != CHIARO_COPY;

  if (self.gives_light)
    {
      put_light (&self, contour, backdrop);
      return;
    }

  /* A picture is only feathered, and keeps the contour's own edge. */
  if (! self.full)
    {
      backdrop->first = MAX (backdrop->first, row.sum.first);
      backdrop->end = MAX (MIN (backdrop->end, row.sum.end), backdrop->first);
      for (int x = backdrop->first, end = backdrop->end; x < end; x++)
        pixels[x] = chiaro_porter_duff (CHIARO_DESTINATION_IN, colors[x], pixels[x]);
      return;
    }

  for (int x = 0; x < row.width; x++)
    {
      float       coverage = row.coverage[x];
      ChiaroLanes color = chiaro_lanes (0);

      if (coverage > 0)
        color = colors[x];
      else if (! (pixels[x][3] > 0))
        continue;

      if (takes_edge && coverage != 1)
        color = coverage > 0 ? color / coverage : *(const ChiaroLanes *) self.edge;
      if (self.rule == CHIARO_DESTINATION_OVER)
        color *= reach_under (coverage, pixels[x][3], full);
      pixels[x] = chiaro_porter_duff (self.rule, color, pixels[x]);
    }
}

/* The edge's color is that of the deepest piece, where the fewest colors share the outline's pixel.
 */
gpointer
chiaro_placement_prepare (gconstpointer paint, const ChiaroShaderContext *context)
{
  ChiaroPlacement           *self = g_memdup2 (paint, sizeof *self);
  const ChiaroHeightMapping *mapping = self->sheet->paint;
  ChiaroSpan                 span = { .n_pixels = 1 };

  self->tables = context->field;
  if (! self->full || self->sheet->facets->len == 0)
    return self;

  if (mapping->inflation)
    span = (ChiaroSpan) { .n_pixels = 1,
                          .start = { mapping->inflation->bulges->cubics->origin[0],
                                     mapping->inflation->bulges->cubics->origin[1] } };
  for (int i = 0; ! mapping->inflation && i < mapping->n_pieces; i++)
    if (mapping->pieces[i].depth > mapping->pieces[span.group].depth)
      span.group = i;

  self->sheet->shader->shade (context->field, &span, self->edge);
  if (self->sheet->shader->finish)
    self->sheet->shader->finish (context->field, self->edge, 1);

  return self;
}

static const ChiaroMixer mixer = { chiaro_placement_prepare, chiaro_placement_mix, g_free, NULL };

ChiaroObject
chiaro_contour_for_backdrop (const ChiaroObject *object)
{
  ChiaroObject own = *object;

  if (choose_rule (object) == CHIARO_DESTINATION_IN)
    own.settings.contour.color = (ChiaroColor) { 1, 1, 1, 1 };
  if (! chiaro_contour_lights_layer (object))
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
chiaro_contour_place (const ChiaroObject *object, ChiaroSurface *contour, int full)
{
  ChiaroSurface  *surface = chiaro_surface_new (contour->dither);
  ChiaroPlacement placement = { choose_rule (object), chiaro_contour_lights_layer (object), full,
                                .sheet = contour->sheets->pdata[0] };

  surface->warning = g_steal_pointer (&contour->warning);
  surface->field = contour;
  surface->mixer = &mixer;
  surface->mixer_paint = g_memdup2 (&placement, sizeof placement);
  surface->mixes_linearly =
      placement.gives_light ||
      (full && chiaro_settings_get_content (&object->settings) == CHIARO_CONTENT_COLORS &&
       shows_backdrop (object));

  return surface;
}
