/* GIMP's dialog shows only the named styles and the scale. */
#include <gegl-paramspecs.h>

#include "filter/operation.h"
#include "filter/specs.h"

#define OWNER "ChiaroStyleFilter"

#define MEASURE .type = CHIARO_PARAMETER_DOUBLE, .max = CHIARO_MAX_CANVAS

/* GIMP sets properties in this order, so a stored style overrules a stored look. */
static const ChiaroParameter own[] = {
  { CHIARO_LOOK, N_ ("Style"),
    N_ ("Takes a built-in style. Chiaro Style edits it, and has the saved ones"),
    .type = CHIARO_PARAMETER_PRESET, .default_value = 1,
    .list_choices = chiaro_styles_list_built_in },
  { "style", N_ ("Style"), N_ ("The name of a built-in or saved style, or its JSON text"),
    .type = CHIARO_PARAMETER_TEXT },
  { "font-size", N_ ("Font size"),
    N_ ("That of the text, in pixels. With 0 it is guessed from the height of the shapes"),
    MEASURE },
  { "guessed-size", N_ ("Font size"),
    N_ ("What the letters’ height suggested when the font size was noted"), MEASURE },
  { "line-height", N_ ("Font size"), N_ ("The height of a line when the font size was noted"),
    MEASURE },
  { 0 },
};

static void
add (GPtrArray *specs, const ChiaroParameter *parameter, gboolean is_shown)
{
  GParamSpec *spec = chiaro_spec_new (OWNER, parameter);

  if (! is_shown)
    gegl_param_spec_set_property_key (spec, "visible", "0");
  g_ptr_array_add (specs, spec);
}

static void
add_specs (GPtrArray *specs)
{
  CHIARO_FOR_PARAMETERS (parameter, own)
    add (specs, parameter, parameter == own);
  add (specs,
       chiaro_parameters_find (chiaro_mode_get_info (CHIARO_MODE_STYLE)->parameters, "scale"),
       TRUE);
  add (specs, chiaro_parameters_find (chiaro_common_parameters, "blend-space"), FALSE);
  add (specs, chiaro_parameters_find (chiaro_common_parameters, "dither"), FALSE);
}

/* Without its name, which is in the language of whoever chose it. */
static char *
describe (const ChiaroStyle *style)
{
  ChiaroStyle nameless = *style;

  nameless.name = NULL;
  return chiaro_style_to_json (&nameless);
}

/* Their descriptions, kept for good. */
static char *const *
list_built_in (void)
{
  static GStrv all;

  if (g_once_init_enter (&all))
    {
      g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

      for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
        {
          g_autoptr (ChiaroStyle) style = chiaro_style_new_built_in (choice->id);
          g_autofree char        *json = describe (style);

          g_strv_builder_add (builder, json);
        }
      g_once_init_leave (&all, g_strv_builder_end (builder));
    }

  return all;
}

static int
find_look (ChiaroScene *scene)
{
  g_autofree char *json = describe (chiaro_object_get_style (chiaro_scene_get_first (scene)));

  for (int i = 0; list_built_in ()[i]; i++)
    if (g_str_equal (json, list_built_in ()[i]))
      return i + 1;

  return 0;
}

static void
apply_look (GObject *operation, int look)
{
  g_autoptr (ChiaroStyle) style = look > 0 ? chiaro_style_new_built_in (look - 1) : NULL;
  g_autofree char        *json = style ? chiaro_style_to_json (style) : NULL;

  if (json)
    g_object_set (operation, "style", json, NULL);
}

static void
fit (GObject *operation, ChiaroObject *object, const ChiaroMask *alpha)
{
  ChiaroTextMetrics then;

  g_object_get (operation, "font-size", &then.font_size, "guessed-size", &then.guessed_size,
                "line-height", &then.line_height, NULL);
  chiaro_object_follow_text (object, alpha->rect, then);
}

const ChiaroOperationKind chiaro_style_operation = {
  .filter = &chiaro_style_filter,
  .type_name = "ChiaroStyleOperation",
  .title = N_ ("Live Style"),
  .menu_label = N_ ("Live Style..."),
  .description = N_ ("Give text or shapes a finished look, with outlines, bevels and shadows"),
  .add_specs = add_specs,
  .find_look = find_look,
  .apply_look = apply_look,
  .fit = fit,
};
