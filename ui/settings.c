#include "ui/settings.h"

#include "modes/contour/bevel-curve.h"

#define ANY_MODE (-1)

/* An argument's type says what the member is. A string is a ChiaroBevelCurve. */
typedef struct
{
  int         mode;
  const char *name;
  gsize       offset;
} Setting;

#define COMMON(name, member) { ANY_MODE, name, offsetof (ChiaroSettings, member) }
#define CONTOUR(name, member) \
  { CHIARO_MODE_CONTOUR, name, offsetof (ChiaroSettings, contour.member) }
#define MESH(name, member) \
  { CHIARO_MODE_DIFFUSION_MESH, name, offsetof (ChiaroSettings, mesh.member) }
#define SHADING(name, member) \
  { CHIARO_MODE_SHADING_CURVES, name, offsetof (ChiaroSettings, shading.member) }
#define BLEND(name, member) { CHIARO_MODE_BLEND, name, offsetof (ChiaroSettings, blend.member) }
#define PAINT(name, member) { CHIARO_MODE_PAINT, name, offsetof (ChiaroSettings, paint.member) }

static const Setting all[] = {
  COMMON ("mode", mode),
  COMMON ("blend-space", blend_space),
  COMMON ("dither", dither),
  CONTOUR ("reverse", reverse),
  CONTOUR ("width", width),
  CONTOUR ("fit", fit),
  CONTOUR ("miter-limit", miter_limit),
  CONTOUR ("side", side),
  CONTOUR ("join", join),
  CONTOUR ("cap", cap),
  CONTOUR ("width-scale", width_scale),
  CONTOUR ("spread", spread),
  CONTOUR ("offset", offset),
  CONTOUR ("reach", reach),
  CONTOUR ("profile", profile),
  CONTOUR ("profile-curve", profile_curve),
  CONTOUR ("skew-x", skew_x),
  CONTOUR ("skew-y", skew_y),
  CONTOUR ("output", output),
  CONTOUR ("color", color),
  CONTOUR ("base", base),
  CONTOUR ("gradient-by", gradient_by),
  CONTOUR ("light-angle", light_angle),
  CONTOUR ("light-elevation", light_elevation),
  CONTOUR ("gloss", gloss),
  CONTOUR ("relief", relief),
  MESH ("weld", weld),
  MESH ("edges", edges),
  SHADING ("curve-type", curve_type),
  SHADING ("side", sides),
  SHADING ("extent", shade.extent),
  SHADING ("height", shade.height),
  SHADING ("profile-x1", shade.profile[0].x),
  SHADING ("profile-y1", shade.profile[0].y),
  SHADING ("profile-x2", shade.profile[1].x),
  SHADING ("profile-y2", shade.profile[1].y),
  SHADING ("color", shade.color),
  SHADING ("apply", apply),
  SHADING ("base", base),
  SHADING ("output", output),
  SHADING ("light", light),
  SHADING ("light-angle", light_angle),
  SHADING ("gap", gap),
  BLEND ("direction", direction),
  BLEND ("reverse", reverse),
  BLEND ("flip", flip),
  BLEND ("width", width),
  PAINT ("kind", kind),
  PAINT ("reverse", reverse),
  PAINT ("angle", angle),
  PAINT ("spread", spread),
  PAINT ("extend-start", extend_start),
  PAINT ("extend-end", extend_end),
  PAINT ("rows", rows),
  PAINT ("columns", columns),
  PAINT ("bicubic", bicubic),
  PAINT ("straight-alpha", straight_alpha),
  PAINT ("clip", clip),
};

ChiaroColor
chiaro_color_from_gegl (GeglColor *color)
{
  ChiaroColor result;

  gegl_color_get_pixel (color, babl_format ("R'G'B'A double"), &result);
  result.a = CLAMP (result.a, 0, 1);

  return result;
}

GeglColor *
chiaro_color_to_gegl (ChiaroColor color)
{
  GeglColor *result = gegl_color_new (NULL);

  gegl_color_set_pixel (result, babl_format ("R'G'B'A double"), &color);
  return result;
}

static GParamSpec *
find_spec (GimpProcedureConfig *config, const Setting *setting)
{
  return g_object_class_find_property (
      G_OBJECT_GET_CLASS (config),
      setting->mode == ANY_MODE ? setting->name
                                : chiaro_mode_property (config, setting->mode, setting->name));
}

void
chiaro_settings_from_config (ChiaroSettings *settings, GimpProcedureConfig *config)
{
  for (const Setting *setting = all; setting < all + G_N_ELEMENTS (all); setting++)
    {
      GParamSpec                 *spec = find_spec (config, setting);
      gpointer                    member = G_STRUCT_MEMBER_P (settings, setting->offset);
      g_autoptr (ChiaroGeglColor) color = NULL;
      g_autofree char            *curve = NULL;

      if (GIMP_IS_PARAM_SPEC_CHOICE (spec))
        *(int *) member = gimp_procedure_config_get_choice_id (config, spec->name);
      else if (spec->value_type == G_TYPE_STRING)
        g_object_get (config, spec->name, &curve, NULL);
      else
        g_object_get (config, spec->name,
                      spec->value_type == GEGL_TYPE_COLOR ? (gpointer) &color : member, NULL);
      if (color)
        *(ChiaroColor *) member = chiaro_color_from_gegl (color);
      if (curve)
        chiaro_bevel_curve_parse (member, curve, NULL);
    }
}

static void
set_choice (GValue *value, GimpChoice *choice, int id)
{
  for (const GList *nick = gimp_choice_list_nicks (choice); nick; nick = nick->next)
    if (gimp_choice_get_id (choice, nick->data) == id)
      g_value_set_string (value, nick->data);
}

/* Setting even the same value would wipe what the user is typing in its control. */
static void
set_if_new (GObject *config, GParamSpec *spec, GValue *value)
{
  g_auto (GValue) old = G_VALUE_INIT;

  g_param_value_validate (spec, value);
  g_object_get_property (config, spec->name, &old);
  if (g_param_values_cmp (spec, &old, value) != 0)
    g_object_set_property (config, spec->name, value);
}

void
chiaro_settings_to_config (const ChiaroSettings *settings, GimpProcedureConfig *config)
{
  ChiaroSettings shown = *settings;

  if (shown.contour.width_scale == 0)
    shown.contour.width_scale = 1;

  for (const Setting *setting = all; setting < all + G_N_ELEMENTS (all); setting++)
    {
      GParamSpec     *spec = find_spec (config, setting);
      gconstpointer   member = (const char *) &shown + setting->offset;
      g_auto (GValue) value = G_VALUE_INIT;

      if (setting->mode != ANY_MODE && setting->mode != (int) settings->mode)
        continue;

      g_value_init (&value, spec->value_type);
      if (GIMP_IS_PARAM_SPEC_CHOICE (spec))
        set_choice (&value, gimp_param_spec_choice_get_choice (spec), *(const int *) member);
      else if (spec->value_type == GEGL_TYPE_COLOR)
        g_value_take_object (&value, chiaro_color_to_gegl (*(const ChiaroColor *) member));
      else if (spec->value_type == G_TYPE_STRING)
        g_value_take_string (&value, chiaro_bevel_curve_to_string (member));
      else if (spec->value_type == G_TYPE_BOOLEAN)
        g_value_set_boolean (&value, *(const gboolean *) member);
      else if (spec->value_type == G_TYPE_INT)
        g_value_set_int (&value, *(const int *) member);
      else
        g_value_set_double (&value, *(const double *) member);

      set_if_new (G_OBJECT (config), spec, &value);
    }
}

GimpColorConfig *
chiaro_get_color_config (void)
{
  static GimpColorConfig *config;

  if (! config)
    config = gimp_get_color_configuration ();

  return config;
}
