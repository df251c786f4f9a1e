#include "scene/settings.h"

#include "scene/bevel-curve.h"
#include "scene/parameter.h"

/* Chosen: a layer may be this many times the canvas's area, or SMALL_LAYER pixels, before it is
 * cropped. */
#define MAX_OVERHANG 4
#define SMALL_LAYER  4e6

/* In px. Chosen: the editor shows this much round a canvas, at least when it is zoomed in. */
#define CANVAS_MARGIN 1024

static void
set_defaults (const ChiaroParameter *table, ChiaroSettings *settings)
{
  CHIARO_FOR_PARAMETERS (parameter, table)
    {
      gpointer member = G_STRUCT_MEMBER_P (settings, parameter->offset);

      if (parameter->type == CHIARO_PARAMETER_COLOR)
        chiaro_color_parse (parameter->default_text, member);
      else if (parameter->type == CHIARO_PARAMETER_CURVE)
        chiaro_bevel_curve_parse (member, parameter->default_text, NULL);
      else if (parameter->type == CHIARO_PARAMETER_DOUBLE)
        *(double *) member = parameter->default_value;
      else if (parameter->type <= CHIARO_PARAMETER_CHOICE)
        *(int *) member = (int) parameter->default_value;
    }
}

const ChiaroSettings *
chiaro_settings_get_defaults (void)
{
  static ChiaroSettings defaults;
  static gsize          is_filled;

  if (g_once_init_enter (&is_filled))
    {
      set_defaults (chiaro_common_parameters, &defaults);
      for (int mode = 0; mode < CHIARO_N_MODES; mode++)
        set_defaults (chiaro_mode_get_info (mode)->parameters, &defaults);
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

static gboolean
agree (const ChiaroParameter *parameter, gconstpointer a, gconstpointer b)
{
  const double *p = a, *q = b;

  switch (parameter->type)
    {
    case CHIARO_PARAMETER_DOUBLE:
      return (float) *p == (float) *q;
    case CHIARO_PARAMETER_COLOR:
    case CHIARO_PARAMETER_PROFILE:
      return p[0] == q[0] && p[1] == q[1] && p[2] == q[2] && p[3] == q[3];
    case CHIARO_PARAMETER_CURVE:
      return chiaro_bevel_curve_equal (a, b);
    default:
      return ! chiaro_parameter_is_setting (parameter) || *(const int *) a == *(const int *) b;
    }
}

ChiaroParameterSet
chiaro_settings_compare (const ChiaroSettings *a, const ChiaroSettings *b)
{
  const ChiaroParameter *table = chiaro_mode_get_info (a->mode)->parameters;
  ChiaroParameterSet     different = 0;

  b = b ? b : chiaro_settings_get_defaults ();
  CHIARO_FOR_PARAMETERS (parameter, table)
    if (! agree (parameter, (const char *) a + parameter->offset,
                 (const char *) b + parameter->offset))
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
    CHIARO_FOR_PARAMETERS (parameter, chiaro_mode_get_info (mode)->parameters)
      if (parameter->flags & CHIARO_PARAMETER_IS_LENGTH)
        {
          double *length = G_STRUCT_MEMBER_P (settings, parameter->offset);

          *length = CLAMP (*length * scale, parameter->min, parameter->max);
        }
}
