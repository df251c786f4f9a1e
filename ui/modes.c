#include "ui/modes.h"

#define EACH(folder) extern const ChiaroModeUi chiaro_##folder##_ui;
CHIARO_MODES
#undef EACH

const ChiaroModeUi *
chiaro_mode_get_ui (ChiaroMode mode)
{
#define EACH(folder) &chiaro_##folder##_ui,
  static const ChiaroModeUi *const all[CHIARO_N_MODES] = { CHIARO_MODES };

  return all[mode];
}

const char *
chiaro_mode_name (ChiaroMode mode)
{
  static const char *const names[CHIARO_N_MODES] = { "contour", "diffusion-mesh", "shading-curves",
                                                     "blend", "paint" };

  return names[mode];
}

const char *
chiaro_mode_qualify (ChiaroMode mode, const char *name)
{
  g_autofree char *full = g_strconcat (chiaro_mode_name (mode), "-", name, NULL);

  return g_intern_string (full);
}

const char *
chiaro_mode_property (GimpProcedureConfig *config, ChiaroMode mode, const char *name)
{
  const char *full = chiaro_mode_qualify (mode, name);

  return g_object_class_find_property (G_OBJECT_GET_CLASS (config), full) ? full : name;
}

const char *
chiaro_mode_gradient_property (GimpProcedureConfig *config, ChiaroMode mode)
{
  return mode == CHIARO_MODE_SHADING_CURVES ? NULL
                                            : chiaro_mode_property (config, mode, "gradient");
}

const char *
chiaro_mode_layer_name (ChiaroMode mode)
{
  static const char *const names[CHIARO_N_MODES] = { N_ ("Contour"), N_ ("Mesh"), N_ ("Shading"),
                                                     N_ ("Blend"), N_ ("Paint") };

  return _ (names[mode]);
}
