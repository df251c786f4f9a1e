#include "modes/paint/tints.h"

#include "color/ramp-filter.h"

ChiaroGradientSpec
chiaro_object_get_gradient_spec (const ChiaroObject *object)
{
  const ChiaroPaintSettings *paint = &object->settings.paint;

  return (ChiaroGradientSpec) { chiaro_object_get_gradient (object),
                                object->settings.blend_space,
                                paint->spread,
                                paint->reverse,
                                { paint->extend_start, paint->extend_end } };
}

gboolean
chiaro_tints_have_color (const GArray *tints)
{
  for (guint i = 0; i < tints->len; i++)
    if (g_array_index (tints, ChiaroPaintTint, i).has_color)
      return TRUE;

  return FALSE;
}

ChiaroColor *
chiaro_tints_get_colors (const GArray *tints, const ChiaroGradientSpec *spec)
{
  g_autoptr (ChiaroRampFilter) filter = chiaro_ramp_filter_new (spec->ramp, spec->space);
  ChiaroColor                 *colors = g_new0 (ChiaroColor, tints->len + 1);

  for (guint i = 0; i < tints->len; i++)
    {
      const ChiaroPaintTint *tint = &g_array_index (tints, ChiaroPaintTint, i);
      double                 t = spec->reverse ? 1 - tint->position : tint->position;

      colors[i] = tint->has_color ? tint->color : chiaro_ramp_filter_get_color (filter, t);
    }

  return colors;
}
