/* Each side has one amount of light, and a gradient from its front to its back. It reaches on under
 * the sides that come after it, so that no seam shows between them. */
#include "modes/style/export-sides.h"

#include "color/ramp-filter.h"
#include "geometry/flatten.h"
#include "modes/style/extrusion.h"
#include "modes/style/paints.h"

/* Amounts of light on either side of none. Derived: they then differ by under 2/255. */
#define N_LIGHTS 100

/* Steps along a segment of the gradient that is not a plain blend. Chosen. */
#define N_STEPS 8

/* In px: how far a side reaches on. Chosen: more would spill visibly past a narrow one. */
#define OVERLAP 0.75

/* ChiaroStop, in no light. */
static GArray *
list_stops (const ChiaroRamp *ramp)
{
  g_autoptr (ChiaroRampFilter) filter = chiaro_ramp_filter_new (ramp, CHIARO_BLEND_PERCEPTUAL);
  GArray                      *stops = g_array_new (FALSE, FALSE, sizeof (ChiaroStop));

  for (const ChiaroSegment *segment = ramp->segments; segment < ramp->segments + ramp->n_segments;
       segment++)
    {
      gboolean is_plain = segment->easing == CHIARO_EASING_LINEAR &&
                          ! chiaro_segment_is_hsv (segment) &&
                          segment->middle == (segment->left + segment->right) / 2;

      for (int i = 0, n = is_plain ? 1 : N_STEPS; i <= n && segment->left < segment->right; i++)
        {
          double      at = segment->left + (segment->right - segment->left) * i / n;
          ChiaroColor color = i == 0   ? segment->left_color
                              : i == n ? segment->right_color
                                       : chiaro_ramp_filter_get_color (filter, at);

          g_array_append_vals (stops, &(ChiaroStop) { chiaro_color_clamp_to_lanes (color), at }, 1);
        }
    }

  return stops;
}

static int
add_gradient (ChiaroArtwork *artwork, const GArray *stops, gboolean is_flat, float light)
{
  GArray *lit = g_array_set_size (g_array_copy ((GArray *) stops), is_flat ? 1 : stops->len);

  for (guint i = 0; i < lit->len; i++)
    {
      ChiaroLanes *color = &g_array_index (lit, ChiaroStop, i).color;
      float        alpha = (*color)[3];

      (*color)[3] = 1;
      *color = chiaro_side_shade (*color, light);
      (*color)[3] = alpha;
    }
  g_ptr_array_add (artwork->gradients, lit);

  return (int) artwork->gradients->len - 1;
}

/* The hull of the side, and of the same moved along `way`. */
static GArray *
make_path (const ChiaroSide *side, ChiaroPoint way)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (ChiaroStep));
  int     n = side->n_corners;
  double  area = 0;

  for (int i = 2; i < n; i++)
    area += chiaro_triangle_area2 (side->corners[0].point, side->corners[i - 1].point,
                                   side->corners[i].point);

  for (int i = 0; i < n; i++)
    for (int k = 0; k < 2; k++)
      {
        ChiaroPoint edge = chiaro_point_sub (side->corners[(i + k) % n].point,
                                             side->corners[(i + k + n - 1) % n].point);
        gboolean    leads = chiaro_point_cross (way, edge) * area > 0;
        ChiaroPoint p = chiaro_point_step (side->corners[i].point, way, leads * OVERLAP);

        if (k == 0 ||
            ! chiaro_point_equal (p, g_array_index (path, ChiaroStep, path->len - 1).points[0]))
          g_array_append_vals (path, &(ChiaroStep) { path->len > 0 ? 'L' : 'M', { p } }, 1);
      }

  return g_array_append_vals (path, &(ChiaroStep) { .verb = 'Z' }, 1);
}

void
chiaro_sides_draw (const GArray *sides, const ChiaroEffect *effect, ChiaroArtwork *artwork)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_effect_make_ramp (effect);
  g_autoptr (GArray)     stops = list_stops (ramp);
  ChiaroLanes            middle = g_array_index (stops, ChiaroStop, stops->len / 2).color;
  int                    gradients[2 * N_LIGHTS + 1] = { 0 };

  /* What lies under them all fills the hairlines along the clip. */
  g_array_append_vals (artwork->panels,
                       (ChiaroPanel[]) { chiaro_artwork_make_rectangle (
                           artwork, chiaro_artwork_get_reach (artwork), middle) },
                       1);

  /* That is not the color of a gradient's front, so there the sides first reach under the face. */
  for (guint i = effect->paint == CHIARO_EFFECT_PAINT_COLOR ? sides->len : 0; i < 2 * sides->len;
       i++)
    {
      const ChiaroSide *side = &g_array_index (sides, ChiaroSide, i % sides->len);
      ChiaroPoint       way = i < sides->len
                                  ? chiaro_point_unit (chiaro_point_sub (side->front, side->back))
                                  : side->onward;
      int  level = (int) lround (N_LIGHTS * (side->corners[0].light + side->corners[1].light) / 2);
      int *gradient = &gradients[CLAMP (N_LIGHTS + level, 0, 2 * N_LIGHTS)];

      if (chiaro_point_distance (side->front, side->back) < CHIARO_OUTLINE_TOLERANCE)
        continue;
      if (! *gradient)
        *gradient = add_gradient (artwork, stops, effect->paint == CHIARO_EFFECT_PAINT_COLOR,
                                  (float) level / N_LIGHTS);
      g_array_append_vals (
          artwork->panels,
          &(ChiaroPanel) { make_path (side, way), NULL, *gradient, side->front, side->back }, 1);
    }
}
