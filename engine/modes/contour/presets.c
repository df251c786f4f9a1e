/* Named looks for the contour mode. Their widths are automatic, so each suits any size of shape.
 * The live filter stores a preset by its number, so new ones go last. */
#include "modes/contour/presets.h"

#include "io/json-parameters.h"
#include "scene/scene.h"

#define MAX_STOPS 12

typedef struct
{
  const char *name, *label;
  const char *settings; /* the members of an object's "contour", in single quotes */
  struct
  {
    double      at;
    const char *color;
  } stops[MAX_STOPS]; /* from 0 to 1 */
} Preset;

/* clang-format off */
static const Preset presets[] = {
  { "gold", N_ ("Gold"),
    "'output': 'lit', 'profile': 'round', 'join': 'adaptive', 'fit': 'letters',"
    "'width-scale': 0.8, 'relief': 0.8, 'gloss': 0.55",
    { { 0, "#c98a2b" }, { 0.12, "#6b3d08" }, { 0.28, "#3d2103" }, { 0.45, "#a5650f" },
      { 0.62, "#e5ac33" }, { 0.8, "#fad86e" }, { 0.93, "#fff0b4" }, { 1, "#fffbe8" } } },
  { "chrome", N_ ("Chrome"),
    "'output': 'lit', 'profile': 'round', 'join': 'adaptive', 'relief': 0.8,"
    "'light-angle': 105, 'light-elevation': 15, 'gloss': 0.4",
    { { 0, "#e9edf2" }, { 0.1, "#8f959e" }, { 0.26, "#3b3d44" }, { 0.36, "#0d0f14" },
      { 0.4, "#ffffff" }, { 0.55, "#cfe2f5" }, { 0.78, "#6d97c7" }, { 0.92, "#2c4a75" },
      { 1, "#c4d8ee" } } },
  { "chisel", N_ ("Chisel"),
    "'output': 'lit', 'join': 'adaptive', 'miter-limit': 6, 'gloss': 0",
    { { 0, "#24262e" }, { 0.2, "#4a4d59" }, { 0.6, "#b3b0aa" }, { 1, "#fbf7ee" } } },
  { "engraved", N_ ("Engraved"),
    "'output': 'lit', 'join': 'adaptive', 'miter-limit': 6, 'gloss': 0, 'relief': -1",
    { { 0, "#2b1d12" }, { 0.2, "#54402b" }, { 0.6, "#b99d76" }, { 1, "#f7e9cd" } } },
  { "candy", N_ ("Candy"),
    "'output': 'lit', 'gradient-by': 'height', 'profile': 'round', 'join': 'round',"
    "'fit': 'letters', 'width-scale': 0.8, 'relief': 0.7, 'light-elevation': 40, 'gloss': 0.9",
    { { 0, "#a00036" }, { 0.7, "#f0195e" }, { 1, "#ff5c8a" } } },
  { "molding", N_ ("Molding"),
    "'output': 'lit', 'profile': 'curve', 'join': 'adaptive', 'width-scale': 0.7, 'relief': 0.45,"
    "'profile-curve': [0, 0, 0.25, 0.9, 0.6, 0.4, 0.85, 1, 1, 1], 'gloss': 0.35",
    { { 0, "#1f0d06" }, { 0.3, "#5e2b14" }, { 0.62, "#b8683a" }, { 0.85, "#eeab7c" },
      { 1, "#ffe9d4" } } },
  { "neon", N_ ("Neon"),
    "'side': 'both', 'join': 'round', 'fit': 'letters', 'width-scale': 1.1",
    { { 0, "#ffffff" }, { 0.05, "#ffffff" }, { 0.11, "#ff5ce1" }, { 0.2, "#ff1fc8a0" },
      { 0.4, "#e010d048" }, { 0.7, "#b010e014" }, { 1, "#a010e000" } } },
  { "inner-glow", N_ ("Inner glow"),
    "'join': 'round', 'width-scale': 0.8",
    { { 0, "#f2feff" }, { 0.15, "#6fe3ffe0" }, { 0.45, "#1f8fff78" }, { 0.75, "#1f50ff20" },
      { 1, "#1f50ff00" } } },
  { "outer-glow", N_ ("Outer glow"),
    "'side': 'outside', 'join': 'round', 'fit': 'letters', 'width-scale': 1.8",
    { { 0, "#fff3b0" }, { 0.12, "#ffc933d8" }, { 0.35, "#ff8a1470" }, { 0.65, "#ff5a101e" },
      { 1, "#ff401000" } } },
  { "sticker", N_ ("Sticker"),
    "'side': 'outside', 'join': 'round', 'fit': 'letters', 'width-scale': 1.3",
    { { 0, "#ffffff" }, { 0.7, "#ffffff" }, { 0.7, "#10142060" }, { 0.82, "#10142020" },
      { 1, "#10142000" } } },
  { "retro", N_ ("Retro stripes"),
    "'side': 'outside', 'join': 'round', 'fit': 'letters', 'width-scale': 2",
    { { 0, "#fdf0d5" }, { 0.2, "#fdf0d5" }, { 0.2, "#f9b233" }, { 0.4, "#f9b233" },
      { 0.4, "#f0742b" }, { 0.6, "#f0742b" }, { 0.6, "#c9303a" }, { 0.8, "#c9303a" },
      { 0.8, "#51234a" }, { 1, "#51234a" } } },
  { "topographic", N_ ("Topographic"),
    "'join': 'round'",
    { { 0, "#3f8f6b" }, { 0.16, "#62a878" }, { 0.16, "#8cc084" }, { 0.33, "#a9cf8d" },
      { 0.33, "#d9e3a0" }, { 0.5, "#ebe3a0" }, { 0.5, "#e6c27e" }, { 0.67, "#dcab6b" },
      { 0.67, "#b97d50" }, { 0.84, "#a56c4b" }, { 0.84, "#efe6dc" }, { 1, "#ffffff" } } },
  { "inline", N_ ("Inline"),
    "'spread': 'repeat', 'join': 'adaptive', 'width-scale': 1.3",
    { { 0, "#14213d" }, { 0.55, "#14213d" }, { 0.55, "#fcd581" }, { 1, "#fcd581" } } },
  { "ember", N_ ("Ember"),
    "'skew-x': -0.25, 'skew-y': -0.45, 'join': 'adaptive', 'width-scale': 0.9",
    { { 0, "#4a0a12" }, { 0.25, "#c2210f" }, { 0.55, "#ff8a14" }, { 0.8, "#ffd84a" },
      { 1, "#fffbe0" } } },
  { "soft-toy", N_ ("Soft toy"),
    "'output': 'lit', 'surface': 'inflate'",
    { { 0, "#8a4b12" }, { 0.5, "#f0a63c" }, { 1, "#ffe7ae" } } },
  { "puffy", N_ ("Puffy"),
    "'output': 'lit', 'surface': 'inflate', 'even': 0.4, 'material': 'glossy-plastic',"
    "'material-color': '#1e7bff', 'roughness': 0.08",
    { { 0, "#06245e" }, { 0.5, "#1e7bff" }, { 1, "#c4e0ff" } } },
  { "liquid-chrome", N_ ("Liquid chrome"),
    "'output': 'lit', 'surface': 'inflate', 'material': 'liquid-chrome',"
    "'material-color': '#ffffff', 'roughness': 0.05",
    { { 0, "#101216" }, { 0.5, "#8f959e" }, { 1, "#ffffff" } } },
  { "foil-balloon", N_ ("Foil balloon"),
    "'output': 'lit', 'surface': 'inflate', 'even': 0.5, 'material': 'foil',"
    "'material-color': '#ff5fa8', 'roughness': 0.1",
    { { 0, "#4a0a2a" }, { 0.5, "#ff5fa8" }, { 1, "#ffe3f0" } } },
  { "glass", N_ ("Glass"),
    "'output': 'lit', 'surface': 'inflate', 'material': 'glass', 'material-color': '#dcf1f7',"
    "'roughness': 0.03",
    { { 0, "#1d3a44" }, { 0.5, "#9cc9d6" }, { 1, "#f4fdff" } } },
  { "jelly", N_ ("Jelly"),
    "'output': 'lit', 'surface': 'inflate', 'even': 0.3, 'material': 'jelly',"
    "'material-color': '#3ad62e', 'roughness': 0.08",
    { { 0, "#0b4208" }, { 0.5, "#3ad62e" }, { 1, "#dcffc4" } } },
};
/* clang-format on */

static const Preset *
get (int number)
{
  return number >= 0 && number < (int) G_N_ELEMENTS (presets) ? &presets[number] : NULL;
}

const char *
chiaro_preset_get_name (int number)
{
  return get (number) ? get (number)->name : NULL;
}

const char *
chiaro_preset_get_label (int number)
{
  return get (number) ? _ (get (number)->label) : NULL;
}

const ChiaroOption *
chiaro_contour_list_presets (void)
{
  static ChiaroOption choices[G_N_ELEMENTS (presets) + 2] = { { "none", -1, N_ ("None") } };
  static gsize        is_filled;

  if (g_once_init_enter (&is_filled))
    {
      for (int i = 0; get (i); i++)
        choices[i + 1] = (ChiaroOption) { get (i)->name, i, get (i)->label };
      g_once_init_leave (&is_filled, TRUE);
    }

  return choices;
}

static ChiaroRamp *
make_ramp (const Preset *preset, GError **error)
{
  ChiaroSegment segments[MAX_STOPS] = { 0 };
  gsize         n = 0;

  for (; n + 1 < MAX_STOPS && preset->stops[n + 1].color; n++)
    {
      segments[n].left = preset->stops[n].at;
      segments[n].right = preset->stops[n + 1].at;
      segments[n].middle = (segments[n].left + segments[n].right) / 2;
      chiaro_color_parse (preset->stops[n].color, &segments[n].left_color);
      chiaro_color_parse (preset->stops[n + 1].color, &segments[n].right_color);
    }

  return chiaro_ramp_new (segments, n, error);
}

static gboolean
apply (const Preset *preset, ChiaroObject *object, GError **error)
{
  g_autofree char *json = g_strdelimit (g_strconcat ("{", preset->settings, "}", NULL), "'", '"');
  g_autoptr (JsonNode)   node = json_from_string (json, error);
  g_autoptr (ChiaroRamp) ramp = node ? make_ramp (preset, error) : NULL;
  ChiaroSettings         settings = *chiaro_settings_get_defaults ();

  if (! ramp ||
      ! chiaro_json_read_object (
          node, preset->name, (ChiaroObjectForm) { .parameters = chiaro_contour_info.parameters },
          &settings, error))
    return FALSE;

  object->settings.contour = settings.contour;
  chiaro_object_set_mode_gradient (object, CHIARO_MODE_CONTOUR, ramp);
  return TRUE;
}

gboolean
chiaro_contour_apply_preset (ChiaroObject *object, const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (int i = 0; get (i); i++)
    {
      if (g_str_equal (name, get (i)->name))
        return apply (get (i), object, error);
      g_string_append_printf (names, i > 0 ? ", %s" : "%s", get (i)->name);
    }

  return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("There is no preset “%s”. There are: %s."),
                      name, names->str);
}

gboolean
chiaro_scene_apply_preset (ChiaroScene *scene, const char *name, GError **error)
{
  return chiaro_contour_apply_preset (chiaro_scene_get_first (scene), name, error);
}
