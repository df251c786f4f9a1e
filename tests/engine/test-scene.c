/* The scene's JSON form, and the SVG path data in it. */
#include "color/ramp.h"
#include "io/svg-path.h"
#include "modes/shading/curves.h"
#include "modes/shading/shading.h"
#include "outlines.h"

#define HEAD   "{'version': 1, 'width': 9, 'height': 9, "
#define SHAPES HEAD "'shapes': [{'path': 'M0 0h9v9z'}]"

static ChiaroScene *
load (const char *folder, const char *name)
{
  g_autoptr (GFile)  file = g_file_new_build_filename (CHIARO_SOURCE_DIR, folder, name, NULL);
  g_autoptr (GError) error = NULL;
  ChiaroScene       *scene = chiaro_scene_load (file, &error);

  g_assert_no_error (error);
  return scene;
}

static void
assert_is_version_1_sample (ChiaroScene *scene)
{
  const ChiaroSettings *settings = chiaro_scene_get_settings (scene);
  const ChiaroSegment  *segments = chiaro_object_get_gradient (first_object (scene))->segments;
  g_autoptr (Picture)   heights = render_heights (scene, NULL, NULL);

  g_assert_true (settings->width == 120 && settings->height == 90 && ! settings->dither);
  g_assert_true (settings->blend_space == CHIARO_BLEND_OKLAB &&
                 settings->contour.fit == CHIARO_FIT_ALL);
  g_assert_true (settings->contour.reverse && settings->contour.width == 12.5 &&
                 settings->contour.miter_limit == 2);
  g_assert_true (segments[0].easing == CHIARO_EASING_SINE &&
                 segments[0].coloring == CHIARO_COLORING_HSV_CW);
  g_assert_true (segments[0].middle == 0.1 && segments[1].middle == 0.7);
  g_assert_true (segments[0].left_color.g == 128 / 255.0 && segments[0].right_color.a == 0.5);
  g_assert_cmpfloat (picture_area (heights), ==, 60 * 60 + 30 * 40);
}

/* The file must never change: it stands for the scenes that users have stored. */
static void
test_version_1 (void)
{
  g_autoptr (ChiaroScene) scene = load ("tests/scenes", "version-1.json");
  g_autofree char        *text = chiaro_scene_to_json (scene);
  g_autoptr (ChiaroScene) again = chiaro_scene_from_json (text, -1, NULL);

  assert_is_version_1_sample (scene);
  assert_is_version_1_sample (again);
}

/* Likewise. */
static void
test_version_1_shading (void)
{
  g_autoptr (ChiaroScene) stored = load ("tests/scenes", "version-1-shading.json");
  g_autofree char        *text = chiaro_scene_to_json (stored);
  g_autoptr (ChiaroScene) again = chiaro_scene_from_json (text, -1, NULL);

  for (int i = 0; i < 2; i++)
    {
      const ChiaroScene           *scene = i ? again : stored;
      const ChiaroShadingSettings *all = &first_object (scene)->settings.shading;
      g_auto (ChiaroCurves)        curves = chiaro_curves_new (first_object (scene));
      ChiaroShade                  plain = chiaro_curves_at_anchor (&curves, 0, CHIARO_LEFT, 1);
      ChiaroShade                  left = chiaro_curves_at_anchor (&curves, 1, CHIARO_LEFT, 0);
      ChiaroShade                  right = chiaro_curves_at_anchor (&curves, 1, CHIARO_RIGHT, 1);

      g_assert_true (all->apply == CHIARO_APPLY_COLOR && all->base == CHIARO_BASE_LAYER &&
                     all->output == CHIARO_SHADING_OVERLAY);
      g_assert_true (all->light && all->light_angle == 45 && all->gap == 2 && all->layer_x == -3 &&
                     all->layer_y == 4);
      g_assert_cmpstr (first_object (scene)->base_layer, ==, "Flats");
      g_assert_true (
          g_array_index (chiaro_object_get_seeds (first_object (scene)), ChiaroSeed, 0).point.y ==
              30 &&
          g_array_index (chiaro_object_get_seeds (first_object (scene)), ChiaroSeed, 0).color.b ==
              1);
      g_assert_true (curves.all[0].type == CHIARO_CURVE_SLOPE &&
                     curves.all[0].sides == CHIARO_SIDES_OUTSIDE);
      g_assert_true (curves.all[1].type == CHIARO_CURVE_BOUNDARY &&
                     curves.all[1].sides == CHIARO_SIDES_NONE);
      g_assert_true (plain.extent == 12 && plain.height == -30 && plain.profile[1].y == 0.25 &&
                     plain.color.r == 1);
      g_assert_true (left.extent == 7 && left.height == 5 && left.color.g == 1 &&
                     right.profile[1].x == 0.6);
      g_assert_true (chiaro_curves_at_anchor (&curves, 1, CHIARO_LEFT, 1).height == -30 &&
                     chiaro_curves_at_anchor (&curves, 1, CHIARO_LEFT, 1).color.a == 0.5);
    }
}

/* Likewise. */
static void
test_version_1_mesh (void)
{
  g_autoptr (ChiaroScene) stored = load ("tests/scenes", "version-1-mesh.json");
  g_autofree char        *text = chiaro_scene_to_json (stored);
  g_autoptr (ChiaroScene) again = chiaro_scene_from_json (text, -1, NULL);

  for (int i = 0; i < 2; i++)
    {
      const ChiaroScene *scene = i ? again : stored;
      const ChiaroShape *shape = first_shape (scene);
      const ChiaroPoint *uv = chiaro_shape_get_value (shape, CHIARO_VALUE_UV, 1);

      g_assert_true (first_object (scene)->settings.mode == CHIARO_MODE_DIFFUSION_MESH);
      g_assert_true (first_object (scene)->settings.mesh.weld == 1.5 &&
                     first_object (scene)->settings.mesh.edges == CHIARO_EDGES_SMOOTH);
      g_assert_true (chiaro_object_get_gradient (first_object (scene))->segments[0].right_color.g ==
                     1);
      g_assert_cmpuint (first_shape (scene)->nodes->len, ==, 4);
      g_assert_true (chiaro_shape_get_color (shape, 0)->r == 1 &&
                     ! chiaro_shape_get_color (shape, 1) &&
                     chiaro_shape_get_color (shape, 3)->a == 0.5);
      g_assert_true (uv->x == 2 && uv->y == -1 &&
                     ! chiaro_shape_get_value (shape, CHIARO_VALUE_UV, 3));
      g_assert_cmpstr (first_shape (scene)->texture, ==, "bark.png");
    }
}

static void
test_encodings (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE" };
  g_autofree char         *text = with_double_quotes ("\xef\xbb\xbf" SHAPES "}\r\n");

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (encodings); i++)
    {
      gsize            length;
      g_autofree char *bytes =
          g_convert (text + i % 2 * 3, -1, encodings[i / 2], "UTF-8", NULL, &length, NULL);
      g_autoptr (ChiaroScene) scene = chiaro_scene_from_json (bytes, (gssize) length, NULL);

      g_assert_nonnull (scene);
      g_assert_cmpuint (first_object (scene)->shapes->len, ==, 1);
    }
}

static void
test_errors_name_the_cause (void)
{
  static const char *const cases[][2] = {
    { "", "JSON object" },
    { "[1]", "JSON object" },
    { "\x89PNG", "not UTF-8" },
    { SHAPES, "not valid JSON" },
    { SHAPES "} {}", "one JSON object" },
    { "{'width': 9}", "version" },
    { "{'version': 3, 'novelty': 1}", "Update Chiaro" },
    { "{'version': 1, 'width': 9, 'shapes': []}", "“height” is missing" },
    { SHAPES ", 'widht': 1}", "“widht” is unknown" },
    { SHAPES ", 'dither': 'yes'}", "dither must be true or false" },
    { SHAPES ", 'mode': 'magic'}", "must be one of: contour" },
    { SHAPES ", 'contour': {'width': -1}}", "contour.width is -1" },
    { SHAPES ", 'contour': {'width': null}}", "contour.width must be a number" },
    { SHAPES ", 'contour': {'gradient': {'stops': []}}}", "stops is empty" },
    { SHAPES ", 'contour': {'gradient': {'stops': [{'at': 0, 'color': '#12'}]}}}",
      "stops[0].color" },
    { SHAPES ", 'contour': {'gradient': {'stops': [{'at': 1, 'color': '#123'}, {'at': 0, 'color': "
             "'#123'}]}}}",
      "stops[1] is out of order" },
    { SHAPES ", 'contour': {'gradient': {'segments': [{'left': 0, 'right': 0.5, 'left-color': "
             "'#123', 'right-color': '#123'}]}}}",
      "should end at 1" },
    { HEAD "'shapes': [3]}", "shapes[0] must be an object" },
    { HEAD "'shapes': [{'path': 'L1 1'}]}", "needs M" },
    { HEAD "'shapes': [{'path': 'M1 1L2'}]}", "shapes[0].path: The path ends" },
    { HEAD "'shapes': [{'path': 'M1 1L2 nan'}]}", "character 8" },
    { HEAD "'shapes': [{'path': 'M1 1L2 1e9'}]}", "Anchor 2" },
    { HEAD "'shapes': [{'path': '', 'clip': {'left': 1}}]}", "shapes[0].clip.top" },
    { HEAD "'shapes': [{'path': 'M0 0h1v1z', 'colors': ['red']}]}",
      "length of shapes[0].colors is 1" },
    { HEAD "'shapes': [{'path': 'M0 0h1', 'colors': [null, 'rde']}]}",
      "shapes[0].colors[1] must be a color" },
    { HEAD "'shapes': [{'path': 'M0 0', 'colors': [[1e30, 0, 0]]}]}", "colors[0] must be a color" },
    { HEAD "'shapes': [{'path': 'M0 0', 'uv': [[1]]}]}", "uv[0] must be two numbers" },
    { HEAD "'shapes': [{'path': 'M0 0', 'texture': 1}]}", "texture must be text" },
    { SHAPES ", 'diffusion-mesh': {'weld': -1}}", "diffusion-mesh.weld is -1" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_scene_is_refused (cases[i][0], cases[i][1]);
}

static void
test_deep_nesting (void)
{
  g_autofree char   *text = g_strnfill (1000000, '[');
  g_autoptr (GError) error = NULL;

  g_assert_null (chiaro_scene_from_json (text, -1, &error));
  g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_INVALID);
}

static void
test_path_areas (void)
{
  static const struct
  {
    const char *path;
    double      area;
  } cases[] = {
    { "M0,0 10,0 10,10 0,10", 100 },
    { "m1e1-5.5.5 0v20H10z", 10 },
    { "M0 0h10v10zl-10 0 0-10z", 100 },
    { "M0 0Q15 30 30 0z", 300 },
    { "M0 0q15 30 30 0t30 0z", 600 },
    { "M0 0C0 20 30 20 30 0s30-20 30 0z", 720 },
    { "M0 0a20 10 30 1 0 .001 0z", 200 * G_PI },
    { "M0 0A1 1 0 0040 0z", 200 * G_PI },
    { "M0 0h20a20 20 0 0 1-20 20z", 100 * G_PI },
    { "M0 0h20a20 20 0 1 0-20 20z", 300 * G_PI },
    { "M0 0h20a0 5 0 0 1-20 20z", 200 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path (cases[i].path);
      g_autoptr (Picture)     picture = render_scene (scene);

      g_test_message ("%s", cases[i].path);
      g_assert_cmpfloat_with_epsilon (picture_area (picture), cases[i].area, 0.4);
    }
}

static void
test_strokes_survive_exactly (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (int round = 0; round < 200; round++)
    {
      g_autoptr (ChiaroShape) shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
      g_autoptr (ChiaroScene) scene = NULL;
      g_autofree char        *text = NULL;
      gboolean                closed = round % 2;
      gsize                   n = g_rand_int_range (random, 2, 6);
      const ChiaroStroke     *stroke;
      ChiaroAnchor            anchors[6];

      for (gsize i = 0; i < n; i++)
        {
          ChiaroPoint p = { g_rand_double (random) * 1e4, -g_rand_double (random) };

          /* On the first anchor, or a rounding error from it. */
          if (round % 5 == 0 && i > 0 && i == n - 1)
            p = (ChiaroPoint) { anchors[0].point.x + round % 3 * 1e-10, anchors[0].point.y };

          anchors[i] = (ChiaroAnchor) { p, p, p };
          anchors[i].in.x += (closed || i > 0) && g_rand_boolean (random) ? 0.1 : 0;
          anchors[i].out.y += (closed || i + 1 < n) && g_rand_boolean (random) ? 1e-9 : 0;
        }
      chiaro_shape_add_stroke (shape, anchors, n, closed, NULL);
      text = chiaro_shape_to_svg (shape);
      scene = scene_from_path (text);
      stroke = &g_array_index (first_shape (scene)->strokes, ChiaroStroke, 0);
      g_assert_cmpint (stroke->closed, ==, closed);
      g_assert_cmpmem (stroke->anchors, stroke->n_anchors * sizeof *anchors, anchors,
                       n * sizeof *anchors);
    }
}

/* Every damaged copy of a scene gives either a picture or a message. */
static void
test_damaged_scenes (void)
{
  static const char       bytes[] = "{}[]\",:-.e019 MazC#\\\xff";
  g_autoptr (GRand)       random = g_rand_new_with_seed (7);
  g_autoptr (ChiaroScene) original = load ("tests/scenes", "version-1.json");
  int                     n_drawn = 0;

  for (int round = 0; round < 2000; round++)
    {
      g_autofree char          *text = chiaro_scene_to_json (original);
      g_autoptr (GError)        error = NULL;
      g_autoptr (ChiaroScene)   scene = NULL;
      g_autoptr (ChiaroSurface) surface = NULL;

      text[g_rand_int_range (random, 0, (int) strlen (text))] =
          bytes[g_rand_int_range (random, 0, sizeof bytes - 1)];
      scene = chiaro_scene_from_json (text, -1, &error);
      surface = scene ? chiaro_scene_solve (scene, 1, NULL, &error) : NULL;
      g_assert_true (surface ? ! error : g_utf8_validate (error->message, -1, NULL));
      if (surface)
        picture_free (render (surface, (ChiaroRect) { 0, 0, 40, 40 }, NULL, "RGBA float"));
      n_drawn += surface != NULL;
    }
  g_assert_cmpint (n_drawn, >, 50);
}

static void
test_the_manuals_example (void)
{
  g_autoptr (ChiaroScene) scene = load ("docs/examples", "badge.json");
  g_autoptr (Picture)     picture = render_scene (scene);

  g_assert_cmpfloat (picture_area (picture), >, 10000);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/version-1", test_version_1);
  g_test_add_func ("/version-1-mesh", test_version_1_mesh);
  g_test_add_func ("/version-1-shading", test_version_1_shading);
  g_test_add_func ("/encodings", test_encodings);
  g_test_add_func ("/errors-name-the-cause", test_errors_name_the_cause);
  g_test_add_func ("/deep-nesting", test_deep_nesting);
  g_test_add_func ("/path-areas", test_path_areas);
  g_test_add_func ("/strokes-survive-exactly", test_strokes_survive_exactly);
  g_test_add_func ("/damaged-scenes", test_damaged_scenes);
  g_test_add_func ("/the-manuals-example", test_the_manuals_example);

  return g_test_run ();
}
