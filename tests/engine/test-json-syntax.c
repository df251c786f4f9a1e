/* Faults in a scene's JSON are reported where they are. */
#include "io/json-syntax.h"
#include "support.h"

#include <json-glib/json-glib.h>

#define HEAD "{'version': 1, 'width': 9, 'height': 9,"

static void
test_places (void)
{
  static const char *const cases[][2] = {
    { HEAD "\n  // a square\n'shapes': []}", "line 2, column 3: JSON has no // comments" },
    { HEAD "\r\n\r\n'shapes': []} // end", "line 3, column 15: JSON has no //" },
    { HEAD "\r/* open 'shapes': []}", "line 2, column 1: This comment" },
    { HEAD "\n'width': 8, 'shapes': []}", "line 2, column 1: The key “width” is given twice" },
    { HEAD "'shapes': [{'path': '',\n 'path': ''}]}", "line 2, column 2: The key “path”" },
    { HEAD "\n\nshapes: []}", "line 3, column 1: A key in quotes" },
    { HEAD "\n“shapes”: []}", "line 2, column 1: Quotes must be straight" },
    { HEAD "\n'é光'\u00a0: []}", "line 2, column 5: This is a special kind of space" },
    { HEAD "\n'shapes' = []}", "line 2, column 10: A colon" },
    { HEAD "\n'shapes': []\n'dither': true}", "line 3, column 1: A comma or }" },
    { HEAD "\n'shapes': [{}}", "line 2, column 14: A comma or ]" },
    { HEAD "\n'shapes': [],\n}", "line 2, column 13: The last item" },
    { HEAD "\n'dither': True}", "line 2, column 11: A value" },
    { HEAD "\n'a': .5}", "line 2, column 6: A number" },
    { HEAD "\n'a': 12px}", "line 2, column 6: A number" },
    { HEAD "\n'a': 'M0 0\nH9'}", "line 2, column 6: This quote" },
    { HEAD "\n'shapes': [", "line 2, column 12: The text ends" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_scene_is_refused (cases[i][0], cases[i][1]);
}

static void
test_harmless_additions (void)
{
  static const char *const texts[] = {
    HEAD "'shapes': [], '$schema': 'scene.schema.json'}",
    HEAD "'shapes': [], 'contour': {'preset': 'none'}}",
    "/* \" */" HEAD "/* // */ 'shapes': [ /**/ ], 'blend': {}, 'paint': {}} /* end */",
  };
  g_autoptr (ChiaroScene) plain = chiaro_scene_from_json (HEAD "'shapes': []}", -1, NULL);
  g_autofree char        *expected = chiaro_scene_to_json (plain);

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError)      error = NULL;
      g_autoptr (ChiaroScene) scene = chiaro_scene_from_json (texts[i], -1, &error);
      g_autofree char        *text = scene ? chiaro_scene_to_json (scene) : NULL;

      g_assert_no_error (error);
      g_assert_cmpstr (text, ==, expected);
    }
}

/* Of a document with random slips, exactly what json-glib can parse passes. Slashes are left out,
 * since json-glib takes any for the start of a comment. */
static void
test_agrees_with_json_glib (void)
{
  const char *model = "{\"ab\": [1, -0.5, 20e+3, true, null, [], {}],\n"
                      " \"cd\": {\"ab\": \"x \\\" y\"}, \"efg\": false}";
  const char *slips = "{}[]:,\"' \n-+.0e*x";
  guint32     n_rounds = count_rounds (5000), n_passed = 0;

  for (guint32 seed = 0; seed < n_rounds; seed++)
    {
      g_autoptr (GRand)      rand = g_rand_new_with_seed (seed);
      g_autoptr (GString)    text = g_string_new (model);
      g_autoptr (JsonParser) parser = json_parser_new ();
      int                    at = g_rand_int_range (rand, 1, (int) text->len);
      gboolean               passes;

      g_string_erase (text, at, seed % 3 > 0);
      if (seed % 3 < 2)
        g_string_insert_c (text, at, slips[g_rand_int_range (rand, 0, (int) strlen (slips))]);
      passes = chiaro_json_check_syntax (text->str, TRUE, NULL);
      n_passed += passes;
      if (passes != json_parser_load_from_data (parser, text->str, -1, NULL))
        g_test_fail_printf ("%s: %s", passes ? "passes" : "is refused", text->str);
    }
  g_assert_cmpuint (n_passed, >, n_rounds / 10);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/places", test_places);
  g_test_add_func ("/harmless-additions", test_harmless_additions);
  g_test_add_func ("/agrees-with-json-glib", test_agrees_with_json_glib);

  return g_test_run ();
}
