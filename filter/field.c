#include "filter/field.h"

#include "base/lanes.h"
#include "filter/distance.h"
#include "modes/contour/height-mapping.h"
#include "modes/contour/shader.h"

enum
{
  INWARD,
  OUTWARD,
  N_PIECES
};

struct ChiaroDistanceField
{
  const ChiaroShader  *shader;
  ChiaroHeightMapping *mapping;
  gpointer             prepared;
  ChiaroContourSide    side;
  float                reach;
  int                  limit; /* px beyond which nothing changes */
};

/* A gradient that would end beyond the field is narrowed. */
static double
choose_width (const ChiaroContourSettings *settings, double depth, double outward)
{
  double width = settings->side != CHIARO_CONTOUR_INSIDE ? outward
                 : settings->width > 0                   ? settings->width
                                       : chiaro_contour_fit_width (settings, depth);

  return MIN (width, CHIARO_MAX_FIELD_DEPTH / (1 + MAX (settings->offset, 0)));
}

static ChiaroHeightMapping *
make_mapping (const ChiaroObject *scene, double width, double reach, GError **error)
{
  g_autoptr (ChiaroObject) upright = chiaro_object_copy (scene);
  g_autoptr (ChiaroRings)  brim = chiaro_rings_new ();
  g_autoptr (GPtrArray)    all = g_ptr_array_new ();
  ChiaroRoof               roofs[N_PIECES] = {
    [INWARD] = { .depth = CHIARO_MAX_FIELD_DEPTH }, [OUTWARD] = { .depth = reach, .brim = brim }
  };

  upright->settings.contour.skew_x = upright->settings.contour.skew_y = 0;
  for (int i = 0; i < N_PIECES; i++)
    g_ptr_array_add (all, &roofs[i]);

  return chiaro_height_mapping_new (upright, &(ChiaroRoofs) { .all = all }, width, error);
}

ChiaroDistanceField *
chiaro_distance_field_new (const ChiaroObject *scene,
                           double              depth,
                           double              outward,
                           const Babl         *format,
                           GError            **error)
{
  const ChiaroContourSettings *settings = &scene->settings.contour;
  g_autoptr (ChiaroObject)     fixed = chiaro_object_copy (scene);
  ChiaroDistanceField          field = { .side = settings->side };
  double                       top;

  fixed->settings.contour.width = choose_width (settings, depth, outward);
  field.reach = (float) MIN (chiaro_contour_measure (fixed).reach, CHIARO_MAX_FIELD_DEPTH);
  field.mapping = make_mapping (fixed, fixed->settings.contour.width, field.reach, error);
  if (! field.mapping)
    return NULL;

  top = MIN (chiaro_height_mapping_get_top (field.mapping, INWARD), CHIARO_MAX_FIELD_DEPTH);
  field.limit = (int) MIN (MAX (top, field.reach) + 3, CHIARO_MAX_FIELD_DEPTH + 1);
  field.shader =
      chiaro_contour_needs_normals (settings) ? &chiaro_relief_shader : &chiaro_contour_shader;
  field.prepared = field.shader->prepare (field.mapping, &(ChiaroShaderContext) { 1, format, 1 });

  return g_memdup2 (&field, sizeof field);
}

void
chiaro_distance_field_free (ChiaroDistanceField *field)
{
  field->shader->free_prepared (field->prepared);
  chiaro_height_mapping_free (field->mapping);
  g_free (field);
}

float *
chiaro_distance_field_measure (const ChiaroDistanceField *field,
                               const ChiaroMask          *mask,
                               int                        full,
                               ChiaroRect                 area)
{
  return chiaro_mask_measure_distances (
      mask, full, (ChiaroRect) { area.x - 1, area.y - 1, area.width + 2, area.height + 2 },
      field->limit);
}

/* Sobel's differences, which smooth over the steps between the outline's points. */
static void
shade_pixel (const ChiaroDistanceField *field, const float *at, int stride, float *rgba)
{
  gboolean is_outward =
      field->side == CHIARO_CONTOUR_BOTH ? *at < 0 : field->side == CHIARO_CONTOUR_OUTSIDE;
  const float *above = at - stride, *below = at + stride;
  float        sign = is_outward ? -1 : 1;
  float        x = above[1] - above[-1] + 2 * (at[1] - at[-1]) + below[1] - below[-1];
  float        y = below[-1] - above[-1] + 2 * (*below - *above) + below[1] - above[1];
  ChiaroSpan   span = { .n_pixels = 1,
                        .group = is_outward ? OUTWARD : INWARD,
                        .start = { MAX (sign * *at, 0), sign * x, sign * y } };

  field->shader->shade (field->prepared, &span, rgba);
}

void
chiaro_distance_field_shade (const ChiaroDistanceField *field,
                             const float               *distances,
                             int                        y,
                             int                        width,
                             float                     *rgba,
                             float                     *coverage)
{
  const float *row = distances + (gsize) (y + 1) * (width + 2) + 1;

  for (int x = 0; x < width; x++)
    shade_pixel (field, row + x, width + 2, rgba + 4 * (gsize) x);
  if (field->shader->finish)
    field->shader->finish (field->prepared, rgba, width);

  for (int x = 0; x < width; x++)
    {
      coverage[x] =
          field->side == CHIARO_CONTOUR_INSIDE ? 1 : CLAMP (field->reach + row[x] + 0.5f, 0, 1);
      ((ChiaroLanes *) rgba)[x] *= coverage[x];
    }
}
