#include "export/obstacles.h"

#include "color/ramp.h"
#include "export/paint.h"
#include "geometry/shape.h"
#include "modes/blend/edge.h"
#include "modes/paint/fit.h"
#include "modes/shading/shading.h"

/* How far outside sRGB a color may lie. Chosen: converting between profiles can add this much. */
#define SPILL (2.0 / 255)

static gboolean
is_wide (ChiaroColor color)
{
  return color.a > 0 && fmax (fabs (color.r - 0.5),
                              fmax (fabs (color.g - 0.5), fabs (color.b - 0.5))) > 0.5 + SPILL;
}

static gboolean
is_ramp_wide (const ChiaroRamp *ramp)
{
  for (gsize i = 0; i < ramp->n_segments; i++)
    if (is_wide (ramp->segments[i].left_color) || is_wide (ramp->segments[i].right_color))
      return TRUE;

  return FALSE;
}

static gboolean
is_node_wide (const ChiaroObject *object, const ChiaroNode *node)
{
  const ChiaroShadingSettings *shading = &object->settings.shading;

  if (object->settings.mode == CHIARO_MODE_DIFFUSION_MESH)
    return node->has_color ? is_wide (node->color)
                           : is_ramp_wide (chiaro_object_get_gradient (object));

  if (object->settings.mode == CHIARO_MODE_BLEND)
    return (node->has_color && is_wide (node->color)) ||
           (node->has_arrival && is_wide (node->arrival));

  return shading->apply == CHIARO_APPLY_COLOR && shading->output != CHIARO_SHADING_HEIGHT &&
         (is_wide (chiaro_node_get_shade (node, 0, shading->shade).color) ||
          is_wide (chiaro_node_get_shade (node, 1, shading->shade).color));
}

static gboolean
is_paint_wide (const ChiaroObject *object)
{
  g_autoptr (ChiaroPaintGeometry) geometry = chiaro_object_complete_geometry (object);
  gboolean                        uses_ramp = geometry->tints->len == 0;

  for (guint i = 0; i < geometry->tints->len; i++)
    if (! CHIARO_PAINT_TINT (geometry, i).has_color)
      uses_ramp = TRUE;
    else if (is_wide (CHIARO_PAINT_TINT (geometry, i).color))
      return TRUE;

  return uses_ramp && is_ramp_wide (chiaro_object_get_gradient (object));
}

static gboolean
uses_wide_color (const ChiaroObject *object)
{
  const ChiaroSettings *settings = &object->settings;
  ChiaroContourOutput   output = settings->contour.output;

  if (settings->mode == CHIARO_MODE_CONTOUR)
    return output == CHIARO_OUTPUT_OPACITY
               ? is_wide (settings->contour.color)
               : output != CHIARO_OUTPUT_HEIGHT && output != CHIARO_OUTPUT_NORMAL &&
                     is_ramp_wide (chiaro_object_get_gradient (object));

  if (settings->mode == CHIARO_MODE_PAINT)
    return chiaro_settings_check (settings, NULL) && is_paint_wide (object);

  if (settings->mode == CHIARO_MODE_BLEND && ! chiaro_blend_has_colors (object))
    return is_ramp_wide (chiaro_object_get_gradient (object));

  for (guint i = 0; i < object->shapes->len; i++)
    {
      const GArray *nodes = ((const ChiaroShape *) object->shapes->pdata[i])->nodes;

      for (guint k = 0; k < nodes->len; k++)
        if (is_node_wide (object, &g_array_index (nodes, ChiaroNode, k)))
          return TRUE;
    }

  if (settings->mode == CHIARO_MODE_SHADING_CURVES &&
      settings->shading.output == CHIARO_SHADING_SHADED)
    for (guint i = 0; i < chiaro_object_get_seeds (object)->len; i++)
      if (is_wide (g_array_index (chiaro_object_get_seeds (object), ChiaroSeed, i).color))
        return TRUE;

  return FALSE;
}

static gboolean
has_texture (const ChiaroObject *object)
{
  for (guint i = 0; i < object->shapes->len; i++)
    if (((const ChiaroShape *) object->shapes->pdata[i])->texture)
      return TRUE;

  return FALSE;
}

const char *
chiaro_object_find_obstacle (const ChiaroObject *object, gboolean is_svg)
{
  ChiaroMode mode = object->settings.mode;

  if (mode == CHIARO_MODE_DIFFUSION_MESH && has_texture (object))
    return _ ("A texture cannot be exported, since it would be a bitmap in the file.");

  if (chiaro_object_get_used_base_layer (object))
    return mode == CHIARO_MODE_CONTOUR
               ? _ ("A feathered layer cannot be exported, since it would be a bitmap in the file. "
                    "Use the color as the base.")
               : _ ("A shaded layer cannot be exported, since it would be a bitmap in the file. "
                    "Use the regions as the base.");

  if (uses_wide_color (object))
    return _ ("A color lies outside sRGB, and cannot be exported as it is. Choose one within that "
              "gamut.");

  if (mode == CHIARO_MODE_PAINT)
    return chiaro_paint_find_obstacle (object, is_svg);
  if (is_svg && mode == CHIARO_MODE_BLEND)
    return _ ("SVG cannot express a blend. Export it to PDF.");
  if (is_svg && mode != CHIARO_MODE_CONTOUR)
    return mode == CHIARO_MODE_DIFFUSION_MESH
               ? _ ("SVG cannot express a diffusion mesh. Export it to PDF.")
               : _ ("SVG cannot express shading curves. Export them to PDF.");

  return NULL;
}
