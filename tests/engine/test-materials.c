/* Materials, matcaps, lights and textures, on a ball of radius 80 round (100, 100). */
#include "agreement.h"
#include "chiaro-edit.h"
#include "meshes.h"

#define BALL "M20 100A80 80 0 0 1 180 100A80 80 0 0 1 20 100Z"

#define SIDE 256

typedef ChiaroColor (*Painter) (double u, double v);

static ChiaroScene *
make_ball (const char *settings)
{
  g_autofree char *all = g_strconcat ("'surface': 'inflate', 'output': 'lit', ", settings, NULL);

  return contour_scene (BALL, all);
}

static Picture *
draw (const char *settings)
{
  g_autoptr (ChiaroScene) scene = make_ball (settings);

  return render_scene (scene);
}

static Picture *
draw_material (const char *name, const char *more)
{
  g_autofree char *settings = g_strdup_printf ("'material': '%s'%s", name, more);

  return draw (settings);
}

static ChiaroPicture
supply (const char *name, gboolean is_only_base, gpointer image, GError **error)
{
  if (! image)
    chiaro_fail (error, CHIARO_ERROR_INVALID, "No such file.");
  return (ChiaroPicture) { .image = image };
}

/* Every picture that the ball names is what `paint` gives. Its v runs upward. */
static ChiaroScene *
make_ball_with (const char *settings, Painter paint)
{
  ChiaroScene            *scene = make_ball (settings);
  g_autofree ChiaroColor *colors = g_new0 (ChiaroColor, (gsize) SIDE * SIDE);
  g_autoptr (ChiaroImage) image = NULL;

  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, SIDE, SIDE }))
    colors[y * SIDE + x] = paint ((x + 0.5) / SIDE, 1 - (y + 0.5) / SIDE);
  image = chiaro_image_new (SIDE, SIDE, babl_format ("R'G'B'A double"), colors, NULL);
  g_assert_true (chiaro_scene_supply (scene, CHIARO_IDENTITY, supply, image, NULL));

  return scene;
}

static Picture *
draw_with (const char *settings, Painter paint)
{
  g_autoptr (ChiaroScene) scene = make_ball_with (settings, paint);

  return render_scene (scene);
}

static ChiaroColor
paint_uv (double u, double v)
{
  return (ChiaroColor) { u, v, 0, 1 };
}

static ChiaroColor
paint_stripes (double u, double v)
{
  double level = (int) (u * 64) % 2;

  return (ChiaroColor) { level, level, level, 1 };
}

static ChiaroColor
paint_yellow (double u, double v)
{
  return (ChiaroColor) { 1, 0.85, 0, 1 };
}

static ChiaroColor
paint_ramp (double u, double v)
{
  return (ChiaroColor) { u, u, u, 1 };
}

static double
mean_difference (const Picture *a, const Picture *b, int turns)
{
  double sum = 0;

  FOR_PIXELS (x, y, ((ChiaroRect) { 45, 45, 110, 110 }))
    for (int k = 0; k < 4; k++)
      sum += fabsf (pixel (a, x, y)[k] - (turns ? pixel (b, y, 199 - x) : pixel (b, x, y))[k]);

  return sum / (4 * 110 * 110);
}

static void
test_each_differs_and_takes_its_settings (void)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) picture_free);

  for (const ChiaroOption *choice = chiaro_materials_list (); choice->name; choice++)
    {
      Picture            *own = draw_material (choice->name, ", 'texture-depth': 0");
      g_autoptr (Picture) turned =
          draw_material (choice->name, ", 'texture-depth': 0, 'light-angle': 210");
      g_autoptr (Picture) green = draw_material (choice->name, ", 'material-color': '#00c040'");
      g_autoptr (Picture) smooth = draw_material (choice->name, ", 'roughness': 0.01");
      g_autoptr (Picture) rough = draw_material (choice->name, ", 'roughness': 1");

      g_test_message ("%s", choice->name);
      g_assert_cmpfloat (mean_difference (own, turned, 1), <, 0.004);
      g_assert_cmpfloat (mean_difference (own, turned, 0), >, 0.01);
      g_assert_cmpfloat (pixel (green, 110, 120)[1], >, pixel (green, 110, 120)[0]);
      g_assert_cmpfloat (color_difference (smooth, rough), >, 0.1);
      for (guint i = 0; i < all->len; i++)
        g_assert_cmpfloat (mean_difference (own, all->pdata[i], 0), >, 0.02);
      g_ptr_array_add (all, own);
    }
  g_assert_cmpuint (all->len, >=, 14);
}

static void
test_a_matcap_is_read_as_is_customary (void)
{
  g_autoptr (ChiaroScene) scene = make_ball_with ("'material': 'sphere.png'", paint_uv);
  g_autofree char        *json = chiaro_scene_to_json (scene);
  g_autoptr (ChiaroScene) stored = chiaro_scene_from_json (json, -1, NULL);
  g_autoptr (Picture)     picture = render_scene (stored);

  g_assert_null (strstr (json, "sphere.png"));
  FOR_PIXELS (x, y, picture->rect)
    if (hypot (x + 0.5 - 100, y + 0.5 - 100) < 76)
      {
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0],
                                        0.5 + 0.496 * (x + 0.5 - 100) / 80, STEP);
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[1],
                                        0.5 - 0.496 * (y + 0.5 - 100) / 80, STEP);
      }
}

/* Stripes that are finer than a pixel give the mean of black and white in linear light. */
static void
test_reflections_are_filtered (void)
{
  g_autoptr (ChiaroScene)   scene = make_ball_with ("'material': 'stripes'", paint_stripes);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture)       small = render (surface, (ChiaroRect) { 0, 0, 20, 20 },
                                            &(ChiaroMatrix) { .xx = 0.1, .yy = 0.1 }, "RGBA float");
  g_autoptr (Picture)       large = render_scene (scene);

  for (int x = 4; x < 16; x++)
    g_assert_cmpfloat_with_epsilon (pixel (small, x, 10)[0], 0.5, 0.05);
  g_assert_cmpfloat (fabsf (pixel (large, 101, 100)[0] - pixel (large, 103, 100)[0]), >, 0.3);
}

static void
test_what_cannot_be_read_is_named (void)
{
  g_autoptr (ChiaroScene) misspelled = make_ball ("'material': 'crome'");
  g_autoptr (ChiaroScene) damaged = make_ball ("'texture': 'data:image/png;base64,AAAA'");
  g_autoptr (GError)      error = NULL;

  g_assert_false (chiaro_scene_supply (misspelled, CHIARO_IDENTITY, supply, NULL, &error));
  g_assert_true (
      g_pattern_match_simple ("*“crome”*No such file.*chrome, liquid-chrome*", error->message));
  g_clear_error (&error);
  g_assert_null (chiaro_scene_solve (damaged, 1, NULL, &error));
  g_assert_true (g_str_has_prefix (error->message, "texture: "));
}

static void
test_lights_and_hollows (void)
{
  g_autoptr (Picture) white = draw_material ("clay", ", 'material-color': '#aaa'");
  g_autoptr (Picture) three = draw_material (
      "clay", ", 'material-color': '#aaa', 'light-2': true, 'light-2-angle': 0, 'light-2-color': "
              "'red', 'light-3': true, 'light-3-angle': 270, 'light-3-color': 'blue'");
  g_autoptr (Picture) hollow = draw_material ("clay", ", 'material-color': '#aaa', 'hollows': 1");

  g_assert_cmpfloat (pixel (three, 170, 90)[0], >, pixel (white, 170, 90)[0] + 0.1);
  g_assert_cmpfloat (pixel (three, 90, 170)[2], >, pixel (white, 90, 170)[2] + 0.1);
  g_assert_cmpfloat_with_epsilon (pixel (three, 170, 90)[1], pixel (white, 170, 90)[1], 0.03);
  g_assert_cmpfloat (pixel (hollow, 22, 100)[0], <, pixel (white, 22, 100)[0] - 0.05);
  g_assert_cmpfloat_with_epsilon (pixel (hollow, 100, 100)[0], pixel (white, 100, 100)[0], 0.02);
}

/* It rises by 64 px over its 256. */
static void
test_a_texture_tilts_the_normals (void)
{
  g_autoptr (ChiaroScene) scene =
      make_ball_with ("'texture': 'ramp', 'texture-depth': 64", paint_ramp);
  g_autoptr (Picture) normals = NULL;

  chiaro_scene_get_settings (scene)->contour.output = CHIARO_OUTPUT_NORMAL;
  normals = render_scene (scene);
  g_assert_cmpfloat_with_epsilon (2 * pixel (normals, 100, 100)[0] - 1, -sin (atan (0.25)), 0.02);
  g_assert_cmpfloat_with_epsilon (2 * pixel (normals, 100, 100)[1] - 1, 0, 0.02);
}

/* Olive is a dark yellow whose green is nearly as strong as its red. */
static void
test_a_layer_keeps_its_colors (void)
{
  g_autoptr (Picture) lit = draw_with ("'base': 'layer', 'layer': 'paint'", paint_yellow);
  const float        *shadow = pixel (lit, 135, 160);

  assert_color (lit, 100, 100, "#ffd900", 6);
  g_assert_cmpfloat (shadow[0], <, 0.8);
  g_assert_cmpfloat (shadow[1] / shadow[0], <, 0.8);
  g_assert_cmpfloat (shadow[1] / shadow[0], >, 0.62);
  g_assert_cmpfloat (shadow[2], <, 0.2);
}

static void
test_a_released_base_still_does_nothing (void)
{
  g_autoptr (ChiaroScene) old = contour_scene (BALL, "'output': 'lit', 'base': 'layer'");
  g_autoptr (ChiaroScene) scene = contour_scene (BALL, "'output': 'lit'"), again = NULL;
  g_autoptr (Picture)     a = render_scene (old), b = render_scene (scene);
  g_autofree char        *json = NULL;

  g_assert_cmpfloat (color_difference (a, b), ==, 0);
  g_assert_false (chiaro_scene_wants_base_layer (old));

  chiaro_scene_get_settings (scene)->contour.base = CHIARO_FEATHER_LAYER;
  json = chiaro_scene_to_json (scene);
  again = chiaro_scene_from_json (json, -1, NULL);
  g_assert_true (chiaro_scene_wants_base_layer (again));
}

static void
test_a_new_finish_solves_nothing (void)
{
  g_autoptr (ChiaroSolver)  solver = chiaro_solver_new ();
  g_autoptr (ChiaroScene)   scene = make_ball ("'material': 'gold'");
  g_autoptr (ChiaroSurface) gold = chiaro_solver_start (solver, scene, 1, NULL, NULL), glass = NULL;

  chiaro_finish_set_material (&chiaro_scene_get_settings (scene)->contour, "glass");
  chiaro_scene_get_settings (scene)->contour.light_angle = 10;
  glass = chiaro_solver_start (solver, scene, 1, NULL, NULL);
  g_assert_true (((ChiaroSheet *) gold->sheets->pdata[0])->points ==
                 ((ChiaroSheet *) glass->sheets->pdata[0])->points);
}

static void
test_exports (void)
{
  g_autoptr (ChiaroScene) scene = make_ball ("'material': 'jelly'");

  chiaro_scene_set_canvas (scene, 200, 200);
  compare_scene ("jelly", scene, TRUE, 1);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/materials/each-differs-and-takes-its-settings",
                   test_each_differs_and_takes_its_settings);
  g_test_add_func ("/materials/a-matcap-is-read-as-is-customary",
                   test_a_matcap_is_read_as_is_customary);
  g_test_add_func ("/materials/reflections-are-filtered", test_reflections_are_filtered);
  g_test_add_func ("/materials/what-cannot-be-read-is-named", test_what_cannot_be_read_is_named);
  g_test_add_func ("/materials/lights-and-hollows", test_lights_and_hollows);
  g_test_add_func ("/materials/a-texture-tilts-the-normals", test_a_texture_tilts_the_normals);
  g_test_add_func ("/materials/a-layer-keeps-its-colors", test_a_layer_keeps_its_colors);
  g_test_add_func ("/materials/a-released-base-still-does-nothing",
                   test_a_released_base_still_does_nothing);
  g_test_add_func ("/materials/a-new-finish-solves-nothing", test_a_new_finish_solves_nothing);
  g_test_add_func ("/materials/exports", test_exports);

  return g_test_run ();
}
