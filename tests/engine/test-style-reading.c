/* A style's defaults, and the corners of reading, finding and keeping one. */
#include <glib/gstdio.h>

#include "base/lanes.h"
#include "color/blend-space.h"
#include "scene/parameter.h"
#include "styles.h"

#define COMMON "'visible': true, 'opacity': 1, 'blend-mode': 'normal', 'expand': 0"
#define SHIFT  "'dx': 0, 'dy': 0"
#define LIGHT  "'own-light': false, 'light-angle': 120"
#define PAINT                                                                                   \
  "'paint': 'color', 'color': 'black', 'gradient': 'black, white', 'angle': 270, 'each-line': " \
  "false, 'pattern-scale': 1"
#define FINISH                                                                                    \
  "'surface': 'bevel', 'material-color': 'transparent', 'roughness': 0, 'even': 0, 'hollows': 0," \
  "'light-color': 'white', 'light-2': false, 'light-2-angle': 330, 'light-2-elevation': 10,"      \
  "'light-2-color': '#4db8ff', 'light-3': false, 'light-3-angle': 220, 'light-3-elevation': 10,"  \
  "'light-3-color': '#ff5ca8', 'texture-depth': 2, 'texture-scale': 1"
#define BEVEL                                                                                   \
  "'width': 0, 'profile': 'linear', 'profile-curve': [0, 0, 1, 1], 'relief': 1, 'gloss': 0.3, " \
  "'side': 'inside', 'miter-limit': 4, 'light-elevation': 35, " LIGHT ", " FINISH

/* A file leaves these out, so to change one would change users' styles. Only add to them. */
/* clang-format off */
static const char *const defaults[CHIARO_N_EFFECT_KINDS] = {
  PAINT ", 'join': 'miter', " SHIFT,
  PAINT ", 'width': 4, 'side': 'outside', 'join': 'miter', 'miter-limit': 4, " SHIFT,
  BEVEL ", 'gradient': 'black, white', 'reverse': false, 'fit': 'shape', 'join': 'miter',"
        "'cap': 'round', 'width-scale': 1, 'spread': 'pad', 'offset': 0, 'reach': 0, 'skew-x': 0,"
        "'skew-y': 0, 'output': 'color', 'color': 'black', 'base': 'auto', 'gradient-by': 'light',"
        "'blend-space': 'perceptual', 'green-down': false, " SHIFT,
  BEVEL ", 'highlight': '#ffffffcc', 'shadow': '#000000b3', 'join': 'adaptive'",
  "'color': 'black', 'distance': 0, 'blur': 0, 'spread': 0, 'side': 'outside', 'knockout': false,"
    "'join': 'round', " SHIFT ", " LIGHT,
  "'color': 'white', 'blur': 8, 'spread': 0, 'strength': 2, 'side': 'outside', 'invert': false,"
    "'join': 'round'",
  "'color': 'black', 'blur': 4, 'invert': false, 'join': 'miter', " SHIFT,
  "'paint': 'color', 'color': 'gray', 'gradient': 'black, white', 'shading': 0.5, 'depth': 0,"
    "'distance': 0, 'join': 'miter', " SHIFT ", " LIGHT,
};
/* clang-format on */

static void
test_defaults (void)
{
  g_autoptr (ChiaroStyle) empty = style_from_effects ("");

  g_assert_true (empty->size == 0 && empty->light_angle == 120 && empty->light_elevation == 35);
  for (int kind = 0; kind < CHIARO_N_EFFECT_KINDS; kind++)
    {
      const char      *name = chiaro_effect_kind_get_name (kind);
      g_autofree char *full =
          g_strdup_printf ("{'kind': '%s', " COMMON ", %s}", name, defaults[kind]);
      g_autofree char        *bare = g_strdup_printf ("{'kind': '%s'}", name);
      g_autoptr (ChiaroStyle) told = style_from_effects (full), untold = style_from_effects (bare);
      const ChiaroEffect     *a = told->effects->pdata[0], *b = untold->effects->pdata[0];

      g_assert_true (chiaro_ramp_is_near (a->gradient, b->gradient, 0));
      g_assert_true (! b->settings.contour.material && ! b->settings.contour.texture);
      CHIARO_FOR_PARAMETERS (parameter, chiaro_effect_kind_get_parameters (kind))
        {
          g_autofree char *key = g_strdup_printf ("'%s':", parameter->name);

          if (! chiaro_parameter_agrees (parameter, a, b) ||
              (! strstr (full, key) && parameter->type != CHIARO_PARAMETER_PATTERN &&
               parameter->type != CHIARO_PARAMETER_PICTURE))
            g_test_fail_printf ("%s of %s has changed, or is not listed", key, name);
        }
    }
}

static void
assert_same (const ChiaroStyle *a, const ChiaroStyle *b)
{
  g_assert_cmpstr (a->name, ==, b->name);
  CHIARO_FOR_PARAMETERS (parameter, chiaro_style_parameters)
    g_assert_true (chiaro_parameter_agrees (parameter, a, b));
  g_assert_cmpuint (a->effects->len, ==, b->effects->len);
  for (guint i = 0; i < a->effects->len; i++)
    {
      const ChiaroEffect *p = a->effects->pdata[i], *q = b->effects->pdata[i];

      g_assert_cmpint (p->kind, ==, q->kind);
      g_assert_cmpstr (p->name, ==, q->name);
      g_assert_cmpstr (p->pattern_text, ==, q->pattern_text);
      g_assert_true (chiaro_ramp_is_near (p->gradient, q->gradient, 1e-6));
      CHIARO_FOR_PARAMETERS (parameter, chiaro_effect_kind_get_parameters (p->kind))
        if (! chiaro_parameter_agrees (parameter, p, q))
          g_test_fail_printf ("%s, effect %u: %s differs", a->name, i + 1, parameter->name);
    }
}

/* Takes over `style`. */
static void
assert_round_trip (ChiaroStyle *style)
{
  g_autofree char        *json = chiaro_style_to_json (style);
  g_autoptr (ChiaroStyle) again = chiaro_style_find (json, NULL);

  assert_same (style, again);
  chiaro_style_free (style);
}

static void
test_round_trip (void)
{
  assert_round_trip (chiaro_style_find (EVERY_KEY, NULL));
  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
    assert_round_trip (chiaro_style_find (choice->name, NULL));

  /* What the reader would infer from the other keys is not so here. */
  assert_round_trip (style_from_effects (
      "{'kind': 'fill', 'paint': 'color', 'gradient': 'red, blue', 'pattern': '" TILE "'},"
      "{'kind': 'bevel', 'own-light': false, 'light-angle': 10}, {'kind': 'bevel', 'own-light': "
      "true}"));
}

/* Takes over `error`. */
static void
assert_message (GError *error, const char *pattern)
{
  if (! error || ! g_pattern_match_simple (pattern, error->message))
    g_test_fail_printf ("Wanted %s, but got: %s", pattern, error ? error->message : "no error");
  g_clear_error (&error);
}

static GError *
refuse (const char *text)
{
  g_autofree char *json = with_double_quotes (text);
  GError          *error = NULL;

  chiaro_style_free (chiaro_style_find (json, &error));
  return error;
}

static void
test_bad_effects (void)
{
  static const char *const cases[][2] = {
    { "{'kind': 'outline', 'widht': 3}", "Effect 2 (outline): *widht*width*" },
    { "{'kind': 'outline', 'width': -1}", "Effect 2 (outline): width is -1*" },
    { "{'kind': 'outline', 'width': '3'}", "Effect 2 (outline): width *" },
    { "{'kind': 'shadow', 'color': 'blak'}", "Effect 2 (shadow): color*" },
    { "{'kind': 'shadow', 'side': 'center'}", "Effect 2 (shadow): side*outside, inside*" },
    { "{'kind': 'shadow', 'gradient': 'red, blue'}", "Effect 2 (shadow): *gradient*" },
    { "{'kind': 'glow', 'opacity': 60}", "Effect 2 (glow): opacity is 60*" },
    { "{'kind': 'fill', 'gradient': 'red, blu'}", "Effect 2 (fill): gradient*blu*" },
    { "{'kind': 'fill', 'gradient': 3}", "Effect 2 (fill): gradient*" },
    { "{'kind': 'fill', 'paint': 'pattern'}", "Effect 2 (fill): *pattern*missing*" },
    { "{'kind': 'fill', 'pattern': 'dots.png'}", "Effect 2 (fill): pattern: *PNG*" },
    { "{'kind': 'fill', 'pattern': ''}", "Effect 2 (fill): pattern: *PNG*" },
    { "{'kind': 'fill', 'name': 3}", "Effect 2 (fill): name*" },
    { "{'kind': 'contour', 'preset': 'golden'}", "Effect 2 (contour): preset*gold*" },
    { "{'kind': 'stroke'}", "Effect 2: kind*outline*" },
    { "{'width': 3}", "Effect 2: *kind*missing*" },
    { "'fill'", "effects*must be an object*" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *json =
          g_strdup_printf ("{'chiaro-style': 1, 'effects': [{'kind': 'fill'}, %s]}", cases[i][0]);

      assert_message (refuse (json), cases[i][1]);
    }
}

static void
test_bad_styles (void)
{
  GError *newer = refuse ("{'chiaro-style': 2, 'effects': [{'kind': 'fill', 'grain': 1}]}");

  g_assert_error (newer, CHIARO_ERROR, CHIARO_ERROR_VERSION);
  assert_message (newer, "*Update Chiaro*Effect 1 (fill): *grain*");
  assert_message (refuse ("{'chiaro-style': 2, 'effects': []}"), "*Update Chiaro to open it.");
  assert_message (refuse ("{'chiaro-style': 0, 'effects': []}"), "chiaro-style is 0*");
  assert_message (refuse ("{'chiaro-style': 1}"), "*effects*missing*");
  assert_message (refuse ("{'version': 1, 'shapes': []}"), "This is not a Chiaro style*");
  assert_message (refuse ("{'chiaro-style': 1, 'effects': ["), "*JSON*");
  assert_message (refuse ("game titel"), "*“game titel”. The nearest are: game-title, *, *.");
  assert_message (refuse ("stiker"), "*The nearest are: sticker, *");
  assert_message (refuse ("absent/style.json"), "*absent/style.json*");
  assert_scene_is_refused (
      "{'version': 1, 'width': 9, 'height': 9, 'shapes': [], 'style': 'stiker'}",
      "The nearest are: sticker");

  /* A scene from elsewhere reads no file for its style. */
  assert_scene_is_refused (
      "{'version': 1, 'width': 9, 'height': 9, 'shapes': [], 'style': '" EVERY_KEY "'}",
      "There is no style");
}

static void
test_limits (void)
{
  g_autoptr (GString)      json = g_string_new ("{'chiaro-style': 1, 'effects': [{'kind': 'fill'}");
  g_autoptr (ChiaroEffect) fill = chiaro_effect_new (CHIARO_EFFECT_FILL);
  g_autofree guint8       *pixels = g_new0 (guint8, (gsize) 4 * (CHIARO_MAX_PATTERN + 1));
  GError                  *error = NULL;

  for (int n = 2; n <= CHIARO_MAX_EFFECTS; n++)
    g_string_append (json, ", {'kind': 'fill'}");
  g_assert_null (refuse (g_string_append (json, "]}")->str));
  g_string_insert (json, (gssize) json->len - 2, ", {'kind': 'fill'}");
  assert_message (refuse (json->str), "*at most 64 effects*");

  g_assert_true (chiaro_effect_set_pattern (fill, CHIARO_MAX_PATTERN, 1, pixels, NULL));
  chiaro_effect_set_pattern (fill, 1, CHIARO_MAX_PATTERN + 1, pixels, &error);
  assert_message (error, "*at most 2048*");
}

static void
test_solving_errors (void)
{
  static const char *const cases[][2] = {
    { "", "The style draws nothing*" },
    { "{'kind': 'fill', 'visible': false}", "The style draws nothing*" },
    { "{'kind': 'fill'}, {'kind': 'fill', 'name': 'Photo', 'paint': 'source'}",
      "Effect 2 (Photo): *no layer*" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene = style_scene ("M0 0H9V9Z", cases[i][0]);
      GError                 *error = NULL;

      g_assert_null (chiaro_scene_solve (scene, 1, NULL, &error));
      assert_message (error, cases[i][1]);
    }
}

static GError *
keep (const char *name, double size, const char *old_name)
{
  g_autoptr (ChiaroStyle) style = style_from_effects ("{'kind': 'fill', 'pattern': '" TILE "'}");
  GError                 *error = NULL;

  style->name = g_strdup (name);
  style->size = size;
  chiaro_styles_keep (style, old_name, &error);

  return error;
}

static void
assert_saved (const char *wanted)
{
  g_autoptr (GString)   names = g_string_new (NULL);
  g_autoptr (GPtrArray) styles = chiaro_styles_list_saved (names);

  for (guint i = 0; i < styles->len; i++)
    g_string_append_printf (names, "%s %g;", ((ChiaroStyle *) styles->pdata[i])->name,
                            ((ChiaroStyle *) styles->pdata[i])->size);
  g_assert_cmpstr (names->str, ==, wanted);
}

static void
test_library (void)
{
  g_autoptr (ChiaroStyle) found = NULL;

  assert_saved ("");
  g_assert_null (keep ("Title", 1, NULL));
  g_assert_null (keep ("Big title", 2, NULL));
  assert_saved ("Big title 2;Title 1;");
  found = chiaro_style_find (" big-TITLE", NULL);
  g_assert_cmpfloat (found->size, ==, 2);
  assert_message (refuse ("big titel"), "*The nearest are: Big title, *");

  g_assert_null (keep ("TITLE", 3, "Title"));
  g_assert_null (keep ("Caption", 4, "Big title"));
  assert_saved ("Caption 4;TITLE 3;");

  assert_message (keep ("Game Title", 5, "Caption"), "*built-in*");
  assert_message (keep (" ", 5, "Caption"), "Give the style a name.");
  assert_message (keep (NULL, 5, "Caption"), "Give the style a name.");
  g_assert_true (chiaro_styles_delete ("title", NULL));
  g_assert_false (chiaro_styles_have_saved ("title"));
  assert_saved ("Caption 4;");
}

static void
test_odd_names (void)
{
  g_autofree char *long_a = g_strnfill (300, '%'), *long_b = g_strconcat (long_a, "b", NULL);
  const char      *names[] = {
    "../up",   "/",      "..",       ".hidden",     "a\\b:c*?",
    "CON",     "x.json", "\"q\"\n2", "Übung 光 🎨", "🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨🎨",
    "{draft}", long_a,   long_b
  };
  g_autofree char *folder = g_build_filename (g_get_user_config_dir (), "chiaro", "styles", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_assert_null (keep (names[i], (double) i, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (GError)      error = NULL;
      g_autoptr (ChiaroStyle) style = chiaro_style_find (names[i], &error);

      g_assert_no_error (error);
      g_assert_cmpstr (style->name, ==, names[i]);
      g_assert_cmpfloat (style->size, ==, i);
      g_assert_true (chiaro_styles_delete (names[i], NULL));
    }
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

/* Files that were copied into the folder. */
static void
test_foreign_files (void)
{
  static const char *const files[][2] = {
    { "broken.json", "" },
    { "notes.txt", "?" },
    { "My.look.JSON", "\xef\xbb\xbf{\"chiaro-style\": 1,\r\n\"effects\": []}" },
    { "mine.json", "{\"chiaro-style\": 1, \"name\": \"Neon\", \"size\": 7, \"effects\": []}" },
  };
  g_autoptr (ChiaroStyle) nameless = NULL, own = NULL;

  g_assert_null (keep ("Title", 1, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *path =
          g_build_filename (g_get_user_config_dir (), "chiaro", "styles", files[i][0], NULL);

      g_assert_true (g_file_set_contents (path, files[i][1], -1, NULL));
    }

  nameless = chiaro_style_find ("my.look", NULL);
  g_assert_nonnull (nameless);
  assert_message (refuse ("broken"), "*nearest*\n*broken.json: *");

  /* As if a later release had built in a name that the user has taken. It can still be changed. */
  g_assert_null (keep ("Neon", 8, NULL));
  own = chiaro_style_find ("neon", NULL);
  g_assert_cmpfloat (own->size, ==, 8);
}

static ChiaroLanes
to_oklab (ChiaroColor color)
{
  ChiaroLanes lab = { 0 };

  chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, color, (float *) &lab);
  return lab;
}

static ChiaroColor
get_color (const ChiaroStyle *style, int number)
{
  return chiaro_effect_get_mean_color (style->effects->pdata[number]);
}

/* Of a red style, and of a gray one. */
static void
test_recolor (void)
{
  static const char *const shades[][3] = { { "#501010", "#c03030", "#f0a0a0" },
                                           { "#222", "#777", "#ccc" } };
  const ChiaroColor        blue = { 0.2, 0.4, 0.8, 1 };

  for (gsize i = 0; i < G_N_ELEMENTS (shades); i++)
    {
      g_autofree char *effects =
          g_strdup_printf ("{'kind': 'outline', 'color': '%s'}, {'kind': 'fill', 'color': '%s'},"
                           "{'kind': 'outline', 'gradient': '%s, %s'}, {'kind': 'shadow', 'color': "
                           "'#00000080'}, {'kind': 'glow'}",
                           shades[i][0], shades[i][1], shades[i][2], shades[i][2]);
      g_autoptr (ChiaroStyle) style = style_from_effects (effects);
      ChiaroLanes             wanted = to_oklab (blue), labs[3];

      chiaro_style_recolor (style, blue);
      for (int k = 0; k < 3; k++)
        {
          labs[k] = to_oklab (get_color (style, k));
          g_assert_cmpfloat_with_epsilon (atan2f (labs[k][2], labs[k][1]),
                                          atan2f (wanted[2], wanted[1]), 0.15);
          g_assert_cmpfloat_with_epsilon (to_oklab (chiaro_style_get_main_color (style))[k],
                                          wanted[k], 0.005);
        }
      g_assert_true (labs[0][0] + 0.15 < labs[1][0] && labs[1][0] + 0.15 < labs[2][0]);
      g_assert_true (chiaro_color_equal (get_color (style, 3), (ChiaroColor) { .a = 128 / 255.0 }));
      g_assert_true (chiaro_color_equal (get_color (style, 4), (ChiaroColor) { 1, 1, 1, 1 }));
    }
}

int
main (int argc, char **argv)
{
  /* babl leaks its cache's path if it starts without a home folder, as isolated tests do. */
  babl_init ();
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func ("/defaults", test_defaults);
  g_test_add_func ("/round-trip", test_round_trip);
  g_test_add_func ("/bad-effects", test_bad_effects);
  g_test_add_func ("/bad-styles", test_bad_styles);
  g_test_add_func ("/limits", test_limits);
  g_test_add_func ("/solving-errors", test_solving_errors);
  g_test_add_func ("/library", test_library);
  g_test_add_func ("/odd-names", test_odd_names);
  g_test_add_func ("/foreign-files", test_foreign_files);
  g_test_add_func ("/recolor", test_recolor);

  return g_test_run ();
}
