/* A contour on a backdrop that cannot be traced. Its sheet has no facets: the mixer measures
 * distances in the backdrop's alpha, and hands them to the sheet's shader as heights. It has round
 * corners and no skew or texture, and a round bevel stands in for inflation. */
#include "modes/contour/contour.h"
#include "modes/contour/lighting.h"
#include "modes/contour/mask-distance.h"
#include "modes/contour/placement.h"
#include "modes/contour/tables.h"

/* In px. Derived: distances are measured this far, with a border of four pixels. */
#define MAX_DEPTH (CHIARO_APPROXIMATION_RADIUS - 4)

/* In px: the depth and the size that are assumed of shapes that are not read whole. Chosen. */
#define USUAL_DEPTH 32
#define USUAL_SIZE  320

enum
{
  INWARD,
  OUTWARD,
  N_PIECES
};

/* Sobel's differences, which smooth over the steps between the outline's points. */
static ChiaroSpan
make_span (ChiaroContourSide side, const float *at, int stride)
{
  gboolean     is_outward = side == CHIARO_CONTOUR_BOTH ? *at < 0 : side == CHIARO_CONTOUR_OUTSIDE;
  const float *above = at - stride, *below = at + stride;
  float        sign = is_outward ? -1 : 1;
  float        x = above[1] - above[-1] + 2 * (at[1] - at[-1]) + below[1] - below[-1];
  float        y = below[-1] - above[-1] + 2 * (*below - *above) + below[1] - above[1];

  return (ChiaroSpan) { .n_pixels = 1,
                        .group = is_outward ? OUTWARD : INWARD,
                        .start = { MAX (sign * *at, 0), sign * x, sign * y } };
}

static void
mix_rect (gconstpointer prepared, const ChiaroMask *alpha, ChiaroRect rect, float *backdrop)
{
  const ChiaroPlacement     *self = prepared;
  const ChiaroShader        *shader = self->sheet->shader;
  const ChiaroHeightMapping *mapping = self->sheet->paint;
  ChiaroContourSide          side = mapping->settings.side;
  float                      reach = (float) mapping->pieces[OUTWARD].depth;
  double                     top = MAX (chiaro_height_mapping_get_top (mapping, INWARD), reach);
  ChiaroRect                 bordered = { rect.x - 1, rect.y - 1, rect.width + 2, rect.height + 2 };
  g_autofree float          *distances = chiaro_mask_measure_distances (alpha, self->full, bordered,
                                                                        (int) MIN (top + 3, MAX_DEPTH + 1));
  g_autofree float          *rgba = g_new (float, 4 * (gsize) rect.width);
  g_autofree float          *coverage = g_new (float, rect.width);

  for (gsize y = 0; y < (gsize) rect.height; y++)
    {
      const float *row = distances + (y + 1) * bordered.width + 1;

      for (gsize x = 0; x < (gsize) rect.width; x++)
        {
          ChiaroSpan span = make_span (side, row + x, bordered.width);

          shader->shade (self->tables, &span, rgba + 4 * x);
        }
      if (shader->finish)
        shader->finish (self->tables, rgba, rect.width);

      for (int x = 0; x < rect.width; x++)
        {
          coverage[x] = side == CHIARO_CONTOUR_INSIDE ? 1 : CLAMP (reach + row[x] + 0.5f, 0, 1);
          ((ChiaroLanes *) rgba)[x] *= coverage[x];
        }
      chiaro_placement_mix (
          self, &(ChiaroFieldRow) { { rgba, 0, rect.width }, coverage, .width = rect.width },
          &(ChiaroStrip) { backdrop + 4 * y * rect.width, 0, rect.width });
    }
}

static const ChiaroMixer mixer = { chiaro_placement_prepare, NULL, g_free, mix_rect };

/* A gradient that would end beyond the distances is narrowed. */
static double
choose_width (const ChiaroObject *object, const ChiaroMask *alpha, int full)
{
  const ChiaroContourSettings *settings = &object->settings.contour;
  double depth = alpha ? chiaro_mask_estimate_depth (alpha, full) : USUAL_DEPTH;
  double size = depth * USUAL_SIZE / USUAL_DEPTH;
  double width = chiaro_contour_measure_box (object, alpha ? MIN (size, alpha->rect.width) : size,
                                             alpha ? MIN (size, alpha->rect.height) : size)
                     .width;

  return MIN (width > 0 ? width : chiaro_contour_fit_width (settings, depth),
              MAX_DEPTH / (1 + MAX (settings->offset, 0)));
}

ChiaroSurface *
chiaro_contour_approximate (const ChiaroObject *object, const ChiaroMask *alpha, int full)
{
  ChiaroObject            own = chiaro_contour_for_backdrop (object);
  ChiaroContourSettings  *settings = &own.settings.contour;
  g_autoptr (ChiaroRings) brim = chiaro_rings_new ();
  g_autoptr (GPtrArray)   all = g_ptr_array_new ();
  ChiaroRoof              roofs[N_PIECES] = {
    [INWARD] = { .depth = MAX_DEPTH, .rise = 1 }, [OUTWARD] = { .brim = brim, .rise = 1 }
  };
  g_autoptr (GPtrArray)           entries = chiaro_cache_entries_new ();
  const ChiaroShader             *shader;
  g_autoptr (ChiaroHeightMapping) mapping = NULL;
  ChiaroSurface                  *contour, *surface;

  settings->width = choose_width (object, alpha, full);
  settings->skew_x = settings->skew_y = settings->texture_depth = 0;
  if (settings->surface == CHIARO_SURFACE_INFLATE && settings->profile == CHIARO_BEVEL_LINEAR)
    settings->profile = CHIARO_BEVEL_ROUND;
  settings->surface = CHIARO_SURFACE_BEVEL;
  roofs[OUTWARD].depth = (float) MIN (chiaro_contour_measure (&own).reach, MAX_DEPTH);
  for (int i = 0; i < N_PIECES; i++)
    g_ptr_array_add (all, &roofs[i]);
  mapping = chiaro_height_mapping_new (&own, &(ChiaroRoofs) { .all = all }, settings->width, NULL);
  shader = mapping && chiaro_object_check_textures (&own, NULL)
               ? chiaro_height_mapping_light (mapping, &own, chiaro_contour_lights_layer (object),
                                              &(ChiaroSolveJob) { .entries = entries }, NULL)
               : NULL;
  if (! shader)
    return NULL;

  contour = chiaro_surface_new (own.settings.dither);
  chiaro_surface_add_sheet (contour, 1, shader, g_steal_pointer (&mapping));

  surface = chiaro_contour_place (object, contour, full);
  surface->mixer = &mixer;

  return surface;
}
