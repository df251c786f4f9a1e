#include "export/job.h"

#include "base/parallel.h"
#include "color/ramp.h"
#include "geometry/fill.h"

/* How far outside 0..1 a channel may lie. Chosen: converting between profiles can add this much. */
#define GAMUT_TOLERANCE (2.0 / 255)

gboolean
chiaro_object_check_export (const ChiaroObject *object, gboolean is_svg, GError **error)
{
  const ChiaroModeClass *class = chiaro_object_get_class (object);
  g_autoptr (GPtrArray) textures = NULL;

  if (! chiaro_settings_check (&object->settings, error))
    return FALSE;

  /* A mode has its own advice for a base layer. */
  textures = chiaro_object_list_textures (object);
  if (textures->len > 0 && ! chiaro_object_get_used_base_layer (object))
    return chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("A texture cannot be exported, since it would be a bitmap in the file."));
  if (class->check_export && ! class->check_export (object, is_svg, error))
    return FALSE;

  return ! is_svg || class->draw_artwork ||
         chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("SVG cannot express this mode. Export it to PDF."));
}

gboolean
chiaro_export_check_color (ChiaroColor color, GError **error)
{
  double spread = fmax (fabs (color.r - 0.5), fmax (fabs (color.g - 0.5), fabs (color.b - 0.5)));

  if (color.a > 0 && spread > 0.5 + GAMUT_TOLERANCE)
    return chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("A color lies outside sRGB, and cannot be exported as it is. Choose one within that "
           "gamut."));

  return TRUE;
}

gboolean
chiaro_export_check_gradient (const ChiaroObject *object, GError **error)
{
  return chiaro_export_check_ramp (chiaro_object_get_gradient (object), error);
}

gboolean
chiaro_export_check_ramp (const ChiaroRamp *ramp, GError **error)
{

  for (gsize i = 0; i < ramp->n_segments; i++)
    if (! chiaro_export_check_color (ramp->segments[i].left_color, error) ||
        ! chiaro_export_check_color (ramp->segments[i].right_color, error))
      return FALSE;

  return TRUE;
}

ChiaroRings *
chiaro_export_clip_to_outline (const ChiaroExportJob *job, GError **error)
{
  const ChiaroSheet *sheet = job->surface->sheets->pdata[0];
  ChiaroBox          reach = chiaro_artwork_get_reach (job->artwork);
  ChiaroOperand      outline = { sheet->outline, CHIARO_FILL_NONZERO, &reach, CHIARO_OPERATOR_ADD };
  g_autoptr (ChiaroRings) rings = chiaro_polygons_join (
      chiaro_operands_fill (&outline, 1, chiaro_monitor_cancellable (job->monitor), error));

  if (! rings || (rings->n_rings == 0 && ! chiaro_fail_off_page (error)))
    return NULL;

  job->artwork->clip = chiaro_source_curves_restore (job->curves, rings);
  return g_steal_pointer (&rings);
}

gboolean
chiaro_export_flat_color (const ChiaroExportJob *job, ChiaroColor color, GError **error)
{
  g_autoptr (ChiaroRings) outline = chiaro_export_clip_to_outline (job, error);
  ChiaroPanel             panel;

  if (! outline || ! chiaro_export_check_color (color, error))
    return FALSE;

  panel = chiaro_artwork_make_rectangle (job->artwork, chiaro_artwork_get_reach (job->artwork),
                                         chiaro_color_clamp_to_lanes (color));
  g_array_append_val (job->artwork->panels, panel);
  job->artwork->is_flat = TRUE;

  return TRUE;
}
