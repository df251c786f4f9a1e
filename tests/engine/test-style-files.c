/* Styles as files: reading and writing them, the user's library, and shifting their colors. */
#include "chiaro-edit.h"
#include "color/image.h"
#include "support.h"

#define RELEASED CHIARO_SOURCE_DIR "/tests/releases/0.1.0-styles/styles/every-kind.json"

static ChiaroStyle *
find (const char *text)
{
  g_autofree char   *json = with_double_quotes (text);
  g_autoptr (GError) error = NULL;
  ChiaroStyle       *style = chiaro_style_find (json, &error);

  g_assert_no_error (error);
  return style;
}

static void
assert_is_refused (const char *text, const char *pattern)
{
  g_autofree char   *json = with_double_quotes (text);
  g_autoptr (GError) error = NULL;

  g_assert_null (chiaro_style_find (json, &error));
  if (! g_regex_match_simple (pattern, error->message, G_REGEX_DOTALL, 0))
    g_error ("%s gives: %s", text, error->message);
}

static void
assert_same (const ChiaroStyle *a, const ChiaroStyle *b)
{
  g_autofree char *first = chiaro_style_to_json (a), *second = chiaro_style_to_json (b);

  g_assert_cmpstr (first, ==, second);
}

static void
test_round_trips (void)
{
  for (const ChiaroOption *choice = chiaro_styles_list_built_in ();; choice++)
    {
      g_autoptr (ChiaroStyle) style = find (choice->name ? choice->name : RELEASED);
      g_autofree char        *json = chiaro_style_to_json (style);
      g_autoptr (ChiaroStyle) again = chiaro_style_from_json (json, -1, NULL);

      assert_same (style, again);
      g_assert_cmpuint (strlen (json), <, 4000);
      if (! choice->name)
        break;
    }
}

static void
test_errors (void)
{
#define WITH(effects) "{'chiaro-style': 1, 'effects': [" effects "]}"
  assert_is_refused (WITH ("{'kind': 'fill'}, {'kind': 'outline', 'width': -1}"),
                     "Effect 2 \\(outline\\).*width");
  assert_is_refused (WITH ("{'kind': 'shadow', 'blurr': 1}"), "Effect 1 \\(shadow\\).*blurr.*blur");
  assert_is_refused (WITH ("{'kind': 'glow', 'color': 'blurple'}"), "Effect 1 \\(glow\\).*color");
  assert_is_refused (WITH ("{'kind': 'fill', 'gradient': 'red, 7'}"),
                     "Effect 1 \\(fill\\).*gradient");
  assert_is_refused (WITH ("{'kind': 'fill', 'pattern': 'AAAA'}"), "Effect 1 \\(fill\\).*pattern");
  assert_is_refused (WITH ("{'kind': 'fill', 'paint': 'pattern'}"), "Effect 1 \\(fill\\).*pattern");
  assert_is_refused (WITH ("{'kind': 'sparkle'}"), "Effect 1.*kind.*extrusion");
  assert_is_refused ("{'chiaro-style': 2, 'effects': [{'kind': 'fill', 'grain': 1}]}",
                     "Update Chiaro.*Effect 1 \\(fill\\).*grain");
  assert_is_refused ("{'version': 1}", "not a Chiaro style");
  assert_is_refused ("{'chiaro-style': 1,", "JSON");
  assert_is_refused ("stikker", "nearest are: sticker,");
  assert_is_refused ("/no/such/style.json", "/no/such/style.json");
}

static void
test_too_many_effects (void)
{
  g_autoptr (GString) json = g_string_new ("{'chiaro-style': 1, 'effects': [{'kind': 'fill'}");

  for (int i = 0; i < CHIARO_MAX_EFFECTS; i++)
    g_string_append (json, ", {'kind': 'fill'}");
  assert_is_refused (g_string_append (json, "]}")->str, "at most 64");
}

static void
keep (const char *name, const char *old_name)
{
  g_autoptr (ChiaroStyle) style = find (RELEASED);

  g_free (style->name);
  style->name = g_strdup (name);
  g_assert_true (chiaro_styles_keep (style, old_name, NULL));
}

static guint
count_saved (GString *problems)
{
  g_autoptr (GPtrArray) saved = chiaro_styles_list_saved (problems);

  return saved->len;
}

static void
test_library (void)
{
  static const char *const names[] = { "My Title",
                                       "../../up",
                                       ".",
                                       "<b>&%s",
                                       "タイトル",
                                       "A name that is long, the first",
                                       "A name that is long, the second" };
  g_autoptr (ChiaroStyle)  built_in = find ("Game Title");
  g_autoptr (GString)      problems = g_string_new (NULL);
  g_autofree char         *broken =
      g_build_filename (g_get_user_config_dir (), "chiaro", "styles", "broken.json", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (ChiaroStyle) found = (keep (names[i], NULL), find (names[i]));

      g_assert_cmpstr (found->name, ==, names[i]);
      g_assert_nonnull (((ChiaroEffect *) found->effects->pdata[4])->pattern);
    }
  keep ("my-title", NULL);
  keep ("Renamed", "MY TITLE");
  g_assert_true (chiaro_styles_delete (".", NULL));
  g_assert_false (chiaro_styles_keep (built_in, NULL, NULL));
  g_assert_true (g_file_set_contents (broken, "{", -1, NULL));

  g_assert_cmpuint (count_saved (problems), ==, G_N_ELEMENTS (names) - 1);
  g_assert_nonnull (strstr (problems->str, "broken.json"));
  g_assert_false (chiaro_styles_have_saved ("My Title"));
  assert_is_refused ("Renamd", "nearest are: Renamed,");
}

static ChiaroColor
get_color (const ChiaroStyle *style, guint number)
{
  return ((ChiaroEffect *) style->effects->pdata[number])->settings.contour.color;
}

static void
test_recolor (void)
{
  g_autoptr (ChiaroStyle) style = find (
      WITH ("{'kind': 'shadow', 'color': '#00000080'}, {'kind': 'outline', 'color': '#501010'},"
            "{'kind': 'fill', 'color': '#d03030'}, {'kind': 'glow', 'color': '#ffc0c0'}"));
  ChiaroColor   blue = { 0.2, 0.4, 0.8, 1 }, dark, light;
  ChiaroEffect *tiles = chiaro_effect_new (CHIARO_EFFECT_FILL);

  tiles->paint = CHIARO_EFFECT_PAINT_PATTERN;
  chiaro_effect_set_pattern (tiles, 1, 1, (guint8[]) { 0xd0, 0x30, 0x30, 99 }, NULL);
  g_ptr_array_add (style->effects, tiles);
  chiaro_style_recolor (style, blue);
  for (int k = 0; k < 4; k++)
    g_assert_cmpfloat_with_epsilon (tiles->pattern->pixels[k], ((int[]) { 51, 102, 204, 99 })[k],
                                    3);
  dark = get_color (style, 1);
  light = get_color (style, 3);
  g_assert_true (chiaro_color_equal (get_color (style, 0), (ChiaroColor) { 0, 0, 0, 128 / 255.0 }));
  g_assert_true (chiaro_color_equal (get_color (style, 2), blue));
  g_assert_true (dark.b > dark.r + 0.1 && dark.g < blue.g / 2);
  g_assert_true (light.b > light.r + 0.1 && light.g > 0.7);
}

/* A new effect must show: a shadow goes under all, and an outline outside the others. */
static void
test_new_effects (void)
{
  g_autoptr (ChiaroStyle) style = find (WITH ("{'kind': 'outline', 'width': 9}, {'kind': 'fill'}"));
  const ChiaroEffect     *effect;

  g_assert_cmpuint (chiaro_style_add_effect (style, CHIARO_EFFECT_SHADOW, FALSE), ==, 0);
  effect = style->effects->pdata[0];
  g_assert_true (effect->expand == 9 && effect->distance > 0 && effect->blur > 0);
  g_assert_cmpuint (chiaro_style_add_effect (style, CHIARO_EFFECT_OUTLINE, FALSE), ==, 1);
  effect = style->effects->pdata[1];
  g_assert_true (effect->settings.contour.width > 9 && effect->settings.contour.color.r == 1);
  g_assert_cmpuint (chiaro_style_add_effect (style, CHIARO_EFFECT_GLOW, TRUE), ==, 4);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  babl_init ();
  g_test_add_func ("/round-trips", test_round_trips);
  g_test_add_func ("/errors", test_errors);
  g_test_add_func ("/too-many-effects", test_too_many_effects);
  g_test_add_func ("/library", test_library);
  g_test_add_func ("/recolor", test_recolor);
  g_test_add_func ("/new-effects", test_new_effects);

  return g_test_run ();
}
