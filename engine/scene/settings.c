#include "scene/settings.h"

#include "scene/parameter.h"

/* Chosen: a layer may be this many times the canvas's area, or SMALL_LAYER pixels, before it is
 * cropped. */
#define MAX_OVERHANG 4
#define SMALL_LAYER  4e6

/* In px. Chosen: the editor shows this much round a canvas, at least when it is zoomed in. */
#define CANVAS_MARGIN 1024

const ChiaroSettings *
chiaro_settings_get_defaults (void)
{
  static ChiaroSettings defaults;
  static gsize          is_filled;

  if (g_once_init_enter (&is_filled))
    {
      chiaro_parameters_reset (chiaro_common_parameters, &defaults);
      for (int mode = 0; mode < CHIARO_N_MODES; mode++)
        chiaro_parameters_reset (chiaro_mode_get_info (mode)->parameters, &defaults);
      g_once_init_leave (&is_filled, TRUE);
    }

  return &defaults;
}

gboolean
chiaro_settings_check (const ChiaroSettings *settings, GError **error)
{
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      g_autofree char *prefix = g_strconcat (chiaro_mode_get_info (mode)->name, ".", NULL);

      if (! chiaro_parameters_check (chiaro_mode_get_info (mode)->parameters, settings, prefix,
                                     error))
        return FALSE;
    }

  return chiaro_parameters_check (chiaro_canvas_parameters, settings, "", error) &&
         chiaro_parameters_check (chiaro_common_parameters, settings, "", error);
}

ChiaroParameterSet
chiaro_settings_compare (const ChiaroSettings *a, const ChiaroSettings *b)
{
  const ChiaroParameter *table = chiaro_mode_get_info (a->mode)->parameters;
  ChiaroParameterSet     different = 0;

  b = b ? b : chiaro_settings_get_defaults ();
  CHIARO_FOR_PARAMETERS (parameter, table)
    if (! chiaro_parameter_agrees (parameter, a, b))
      different |= chiaro_parameter_to_set (table, parameter);

  return different;
}

gboolean
chiaro_canvas_crops (int canvas_width, int canvas_height, double width, double height)
{
  return MAX (width, height) > CHIARO_MAX_CANVAS ||
         width * height > MAX (SMALL_LAYER, MAX_OVERHANG * (double) canvas_width * canvas_height);
}

ChiaroBox
chiaro_settings_find_showing (const ChiaroSettings *settings, ChiaroBox bounds)
{
  ChiaroBox canvas = { 0, 0, settings->width, settings->height };

  if (! chiaro_canvas_crops (settings->width, settings->height, bounds.x1 - bounds.x0,
                             bounds.y1 - bounds.y0))
    return chiaro_box_grow (canvas, INFINITY);

  return chiaro_box_grow (canvas, CANVAS_MARGIN);
}

void
chiaro_settings_scale (ChiaroSettings *settings, double scale)
{
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    chiaro_parameters_scale (chiaro_mode_get_info (mode)->parameters, settings, scale);
}
