/* A traced outline covers an edge pixel a little more or less than the layer does. So the contour's
 * own coverage is divided out there, and the layer's alpha takes its place. */
#include "filter/coat.h"

#include "base/lanes.h"

/* Of the layer's greatest alpha. Chosen: a pixel with this much that the contour does not touch is
 * inside the outline, not beyond the contour's far side. */
#define INSIDE_SHARE 0.4f

/* Derived: a few roundings of a float. */
#define NEARLY_OPAQUE 0.999999f

ChiaroCoatRule
chiaro_coat_choose_rule (const ChiaroContourSettings *settings)
{
  gboolean is_inside = settings->side == CHIARO_CONTOUR_INSIDE;
  gboolean feathers = settings->output == CHIARO_OUTPUT_OPACITY;

  if (feathers && (settings->base == CHIARO_FEATHER_LAYER ||
                   (settings->base == CHIARO_FEATHER_AUTO && is_inside)))
    return CHIARO_COAT_FADE;
  if (is_inside)
    return feathers ? CHIARO_COAT_WITHIN : CHIARO_COAT_ATOP;
  if (settings->side == CHIARO_CONTOUR_OUTSIDE)
    return CHIARO_COAT_BEHIND;

  return feathers ? CHIARO_COAT_INSTEAD : CHIARO_COAT_OVER;
}

static inline ChiaroLanes
uncover (const ChiaroCoat *coat, ChiaroLanes color, float coverage)
{
  if (coverage > 0)
    return color / coverage;

  return (ChiaroLanes) { coat->edge[0], coat->edge[1], coat->edge[2], coat->edge[3] };
}

static inline ChiaroLanes
put_atop (ChiaroLanes color, ChiaroLanes layer)
{
  ChiaroLanes result = color * layer[3];

  if (color[3] < NEARLY_OPAQUE)
    result += layer * (1 - color[3]);
  result[3] = layer[3];

  return result;
}

/* The contour reaches in under the layer's edge, so that nothing shows between the two. */
static inline ChiaroLanes
put_behind (const ChiaroCoat *coat, ChiaroLanes color, float coverage, ChiaroLanes layer)
{
  float share = MIN (layer[3] / coat->full, 1);

  if (coverage <= 0 && share < INSIDE_SHARE)
    return layer;

  return layer +
         uncover (coat, color, coverage) *
             ((share > 0 && coverage > 0.5f ? 1 : MIN (coverage + 2 * share, 1)) * (1 - share));
}

static inline ChiaroLanes
combine (const ChiaroCoat *coat, ChiaroLanes color, float coverage, ChiaroLanes layer)
{
  switch (coat->rule)
    {
    case CHIARO_COAT_ATOP:
      return put_atop (uncover (coat, color, coverage), layer);
    case CHIARO_COAT_BEHIND:
      return put_behind (coat, color, coverage, layer);
    case CHIARO_COAT_OVER:
      return color + layer * (1 - color[3]);
    case CHIARO_COAT_WITHIN:
      return uncover (coat, color, coverage) * layer[3];
    case CHIARO_COAT_INSTEAD:
      return color;
    default:
      return layer * MIN (uncover (coat, color, coverage)[3], 1);
    }
}

void
chiaro_coat_apply (const ChiaroCoat *coat, const ChiaroFieldRow *row, float *layer)
{
  const ChiaroLanes *colors = (const ChiaroLanes *) row->sum.rgba;
  ChiaroLanes       *pixels = (ChiaroLanes *) layer;

  for (int x = 0; x < row->width; x++)
    if (x >= row->sum.first && x < row->sum.end && row->coverage[x] > 0)
      pixels[x] = combine (coat, colors[x], row->coverage[x], pixels[x]);
    else if (pixels[x][3] > 0)
      pixels[x] = combine (coat, chiaro_lanes (0), 0, pixels[x]);
}
