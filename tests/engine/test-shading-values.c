/* The heights and colors that shading curves give. */
#include "curves.h"
#include "meshes.h"

static const ChiaroRect CANVAS = { 0, 0, 400, 300 };

#define LINE   "M-300 100 H700"
#define SQUARE "M50 50 h200 v200 h-200 Z"

static double
height_at (const Picture *field, int x, int y)
{
  return pixel (field, x, y)[0];
}

/* Catmull-Clark's rule for a curve, applied literally: the ends stay, edges are halved, and each
 * inner point moves to 1/8, 6/8, 1/8. Returns the height at `x`. */
static double
subdivide (const ChiaroPoint *controls, int n_controls, double x)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  const ChiaroPoint *p;

  g_array_append_vals (points, controls, n_controls);
  for (int round = 0; round < 7; round++)
    {
      g_autoptr (GArray) old = g_steal_pointer (&points);

      p = (const ChiaroPoint *) old->data;
      points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
      for (guint i = 0; i + 1 < old->len; i++)
        g_array_append_vals (
            points,
            (ChiaroPoint[]) {
                i ? chiaro_point_mix (p[i], chiaro_point_mix (p[i - 1], p[i + 1], 0.5), 0.25)
                  : p[0],
                chiaro_point_mix (p[i], p[i + 1], 0.5) },
            2);
      g_array_append_val (points, p[old->len - 1]);
    }

  p = (const ChiaroPoint *) points->data;
  for (guint i = 1; i < points->len; i++)
    if (p[i - 1].x <= x && x < p[i].x)
      return p[i - 1].y + (p[i].y - p[i - 1].y) * (x - p[i - 1].x) / (p[i].x - p[i - 1].x);

  return 0;
}

static Picture *
render_over (ChiaroScene *scene, const char *color, const char *format)
{
  g_autofree ChiaroColor   *pixels = g_new (ChiaroColor, (gsize) CANVAS.width * CANVAS.height);
  g_autoptr (ChiaroImage)   image = NULL;
  g_autoptr (ChiaroSurface) surface = NULL;

  g_assert_true (chiaro_color_parse (color, &pixels[0]));
  for (int i = 1; i < CANVAS.width * CANVAS.height; i++)
    pixels[i] = pixels[0];
  image =
      chiaro_image_new (CANVAS.width, CANVAS.height, babl_format ("R'G'B'A double"), pixels, NULL);
  chiaro_scene_set_base_layer (scene, "base");
  chiaro_scene_set_texture (scene, "base", image);
  surface = solve (scene);

  return render (surface, CANVAS, NULL, format);
}

/* babl gives the L*, a* and b*. */
static void
test_lightness_follows_the_limit_curve (void)
{
  static const struct
  {
    const char *settings;
    ChiaroPoint controls[4];
  } cases[] = {
    { "'side': 'right'", { { 0, 20 }, { 2.25, 20 }, { 6, 0 }, { 15, 0 } } },
    { "'side': 'right', 'extent': 120, 'height': -25, 'profile': [0.5, 0.1, 0.7, 0.9]",
      { { 0, -25 }, { 60, -2.5 }, { 84, -22.5 }, { 120, 0 } } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene = curve_scene (LINE, cases[i].settings, NULL);
      g_autoptr (Picture)     lab = render_over (scene, "#987", "CIE Lab alpha float");
      const float            *base = pixel (lab, 0, 0);

      FOR_PIXELS (x, y, ((ChiaroRect) { 200, 0, 3, 300 }))
        {
          double wanted = subdivide (cases[i].controls, 4, y + 0.5 - 100);

          g_assert_cmpfloat_with_epsilon (pixel (lab, x, y)[0] - base[0], wanted, 0.2);
          for (int c = 1; c < 3; c++)
            g_assert_cmpfloat_with_epsilon (pixel (lab, x, y)[c], base[c], 0.02);
          if (y < 100 || y >= 100 + cases[i].controls[3].x)
            g_assert_cmpmem (pixel (lab, x, y), 4 * sizeof (float), base, 4 * sizeof (float));
        }
    }
}

static void
test_a_slope_curve_is_one_limit_curve (void)
{
  static const ChiaroPoint controls[] = { { -80, 0 },  { -32, 0 }, { -12, 30 }, { 0, 10 },
                                          { 12, -10 }, { 32, 0 },  { 80, 0 } };
  g_autoptr (ChiaroScene)  scene =
      curve_scene (LINE, "'curve-type': 'slope', 'extent': 80",
                   "{'left': {'height': 30}, 'right': {'height': -10}}");
  g_autoptr (Picture) field = render_field (scene, CANVAS, 1);

  for (int y = 0; y < 300; y++)
    g_assert_cmpfloat_with_epsilon (height_at (field, 200, y),
                                    subdivide (controls, 7, y + 0.5 - 100), 0.1);
}

static void
test_unlike_sides_of_a_slope_meet_smoothly (void)
{
  g_autoptr (ChiaroScene) scene = curve_scene (
      LINE, "'curve-type': 'slope'",
      "{'left': {'extent': 40, 'height': 30}, 'right': {'extent': 80, 'height': -10}}");
  g_autoptr (Picture) field = render_field (scene, (ChiaroRect) { 0, 1590, 1, 20 }, 16);
  double              slope = height_at (field, 0, 1600) - height_at (field, 0, 1599);

  g_assert_cmpfloat (slope, <, -0.1);
  g_assert_cmpfloat_with_epsilon (height_at (field, 0, 1599) - height_at (field, 0, 1598), slope,
                                  0.004);
  g_assert_cmpfloat_with_epsilon (height_at (field, 0, 1601) - height_at (field, 0, 1600), slope,
                                  0.004);
}

static void
test_a_boundary_is_antialiased (void)
{
  g_autoptr (ChiaroScene) scene =
      curve_scene ("M-300 100.25 H700", "'extent': 90", "{'left': {'height': -20}}");
  g_autoptr (Picture) field = render_field (scene, CANVAS, 1);

  g_assert_cmpfloat_with_epsilon (height_at (field, 200, 99), -20, 0.05);
  g_assert_cmpfloat_with_epsilon (height_at (field, 200, 100), 10, 0.05);
  g_assert_cmpfloat_with_epsilon (height_at (field, 200, 101), 20, 0.05);
}

static void
test_values_vary_along_the_curve (void)
{
  g_autoptr (ChiaroScene) scene = curve_scene ("M0 100 H200 H400", "'side': 'right'",
                                               "{'height': [0, 40, 0], 'extent': [10, 30, 10]}");
  g_autoptr (Picture)     field = render_field (scene, CANVAS, 1);

  g_assert_cmpfloat_with_epsilon (height_at (field, 200, 100), 40, 0.5);
  g_assert_cmpfloat (pixel (field, 200, 128)[3], >, 0.99);
  g_assert_cmpfloat (pixel (field, 20, 115)[3], ==, 0);
  for (int x = 20; x < 190; x++)
    {
      g_assert_cmpfloat (height_at (field, x + 1, 100), >, height_at (field, x, 100));
      g_assert_cmpfloat_with_epsilon (height_at (field, x, 103), height_at (field, 399 - x, 103),
                                      0.2);
    }
}

/* The same circle, begun at another anchor. */
static void
test_no_seam_at_the_start (void)
{
  g_autoptr (ChiaroScene) first = curve_scene (
      "M300 150 C300 205 255 250 200 250 S100 205 100 150 145 50 200 50 300 95 300 150 Z",
      "'extent': 300", "{'height': [30, 0, -30, 10]}");
  g_autoptr (ChiaroScene) second = curve_scene (
      "M200 250 C145 250 100 205 100 150 S145 50 200 50 300 95 300 150 255 250 200 250 Z",
      "'extent': 300", "{'height': [0, -30, 10, 30]}");
  g_autoptr (Picture) a = render_field (first, CANVAS, 1);
  g_autoptr (Picture) b = render_field (second, CANVAS, 1);

  g_assert_cmpfloat (picture_difference (a, b), <, 0.3);
}

static void
test_light (void)
{
  g_autoptr (ChiaroScene) scene =
      curve_scene (SQUARE, "'light': true, 'light-angle': 60, 'extent': 40", NULL);
  g_autoptr (Picture) field = render_field (scene, CANVAS, 1);

  g_assert_cmpfloat_with_epsilon (height_at (field, 150, 50), 20 * sin (G_PI / 3), 0.2);
  g_assert_cmpfloat_with_epsilon (height_at (field, 150, 249), -20 * sin (G_PI / 3), 0.2);
  g_assert_cmpfloat_with_epsilon (height_at (field, 249, 150), 10, 0.2);
  g_assert_cmpfloat_with_epsilon (height_at (field, 50, 150), -10, 0.2);
}

static void
test_out_of_gamut_keeps_the_hue (void)
{
  static const char *const colors[] = { "#f00", "#00f", "#0c4", "#fd0" };

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (colors); i++)
    {
      g_autoptr (ChiaroScene) scene = curve_scene (
          LINE, i % 2 ? "'extent': 90, 'height': 10" : "'extent': 90, 'height': -20", NULL);
      g_autoptr (Picture) lch = render_over (scene, colors[i / 2], "CIE LCH(ab) alpha float");
      g_autoptr (Picture) rgb = render_over (scene, colors[i / 2], "RGBA float");
      const float        *base = pixel (lch, 0, 0), *shaded = pixel (lch, 200, 100);

      g_assert_cmpfloat_with_epsilon (shaded[0] - base[0], i % 2 ? 10 : -20, 0.1);
      g_assert_cmpfloat_with_epsilon (shaded[2], base[2], 0.2);
      g_assert_cmpfloat (shaded[1], >, 1);
      for (int c = 0; c < 3; c++)
        g_assert_cmpfloat_with_epsilon (pixel (rgb, 200, 100)[c], 0.5, 0.5001);
    }
}

static void
test_mixing_toward_a_color (void)
{
  g_autoptr (ChiaroScene) scene =
      curve_scene (LINE, "'apply': 'color', 'color': '#f00', 'height': 75, 'extent': 90",
                   "{'left': {'color': '#0f0'}}");
  g_autoptr (Picture) picture = render_over (scene, "#00f", "R'G'B'A float");

  assert_color (picture, 200, 101, "rgb(75% 0% 25%)", 0.5);
  assert_color (picture, 200, 99, "rgb(0% 75% 25%)", 0.5);
  assert_color (picture, 200, 195, "#00f", 0.01);
}

static void
test_overlay_and_height (void)
{
  g_autoptr (ChiaroScene) scene =
      curve_scene (LINE, "'output': 'overlay', 'extent': 90", "{'left': {'height': -40}}");
  g_autoptr (Picture) overlay = render_over (scene, "#00f", "R'G'B'A float");
  g_autoptr (Picture) heights = NULL;

  assert_color (overlay, 200, 101, "#fff3", 0.5);
  assert_color (overlay, 200, 99, "#0006", 0.5);
  g_assert_cmpfloat (pixel (overlay, 200, 195)[3], ==, 0);

  first_object (scene)->settings.shading.output = CHIARO_SHADING_HEIGHT;
  heights = render_scene (scene);
  assert_color (heights, 200, 101, "rgb(60% 60% 60%)", 0.5);
  assert_color (heights, 200, 99, "rgb(30% 30% 30%)", 0.5);
  assert_color (heights, 200, 195, "rgb(50% 50% 50%)", 0.01);
}

/* The line across the square stops 3 px short at both ends. */
static void
test_regions_close_small_gaps (void)
{
  g_autoptr (ChiaroScene) scene =
      curve_scene (SQUARE " M150.5 53 V247",
                   "'height': 0, 'regions': [{'x': 60, 'y': 60, 'color': '#f00'}]", NULL);
  g_autoptr (Picture) closed = render_scene (scene);
  g_autoptr (Picture) open = NULL;

  assert_color (closed, 140, 240, "#f00", 0.01);
  g_assert_cmpfloat (pixel (closed, 160, 240)[1], >, 0.3);
  g_assert_cmpmem (pixel (closed, 160, 240), 4 * sizeof (float), pixel (closed, 240, 60),
                   4 * sizeof (float));
  FOR_PIXELS (x, y, ((ChiaroRect) { 50, 50, 200, 200 }))
    g_assert_cmpfloat_with_epsilon (pixel (closed, x, y)[3], 1, 1e-4);

  first_object (scene)->settings.shading.gap = 2;
  open = render_scene (scene);
  assert_color (open, 160, 240, "#f00", 0.01);
}

static void
test_a_small_overshoot_is_cut (void)
{
  g_autoptr (ChiaroScene) exact = curve_scene (SQUARE " M0 150 H50", "", NULL);
  g_autoptr (ChiaroScene) rough = curve_scene (SQUARE " M0 150 H54", "", NULL);
  g_autoptr (Picture)     a = render_field (exact, CANVAS, 1);
  g_autoptr (Picture)     b = render_field (rough, CANVAS, 1);

  g_assert_cmpfloat (picture_difference (a, b), <, 0.01);
}

static void
test_a_small_cross_is_kept (void)
{
  g_autoptr (ChiaroScene) scene = curve_scene ("M96 100 h8 M100 96 v8", "", NULL);
  g_autoptr (Picture)     field = render_field (scene, CANVAS, 1);

  g_assert_cmpfloat (height_at (field, 103, 100), >, 15);
}

/* Lines that end on a disc from outside. */
static void
test_junctions_do_not_show_on_the_far_side (void)
{
  g_autofree char *spokes =
      g_strconcat (circle (200, 150, 120),
                   " M390 20 L300 80 M10 200 L82 181 M230 299 L222 270 M0 10 L112 71", NULL);
  g_autoptr (ChiaroScene) plain = curve_scene (circle (200, 150, 120), "'extent': 80", NULL);
  g_autoptr (ChiaroScene) joined = curve_scene (spokes, "'extent': 80", NULL);
  g_autoptr (Picture)     a = render_field (plain, CANVAS, 1);
  g_autoptr (Picture)     b = render_field (joined, CANVAS, 1);

  FOR_PIXELS (x, y, CANVAS)
    if (hypot (x + 0.5 - 200, y + 0.5 - 150) < 119)
      g_assert_cmpfloat_with_epsilon (height_at (a, x, y), height_at (b, x, y), 0.2);
}

static gconstpointer
first_builder (const ChiaroSurface *surface)
{
  return ((const ChiaroSheet *) surface->field->sheets->pdata[0])->builder;
}

static void
test_only_geometry_traces_again (void)
{
  g_autoptr (ChiaroSolver) solver = chiaro_solver_new ();
  g_autoptr (ChiaroScene)  scene = curve_scene (SQUARE, "", NULL);
  g_autoptr (ChiaroScene)  other =
      curve_scene (SQUARE, "'apply': 'color', 'light': true",
                   "{'height': [1, 20, 30, 90], 'profile': [0.3, 0.2, 0.5, 1], 'color': 'red'}");
  g_autoptr (ChiaroSurface) first = chiaro_solver_start (solver, scene, 1, NULL, NULL);
  g_autoptr (ChiaroSurface) second = chiaro_solver_start (solver, other, 4, NULL, NULL);
  g_autoptr (ChiaroSurface) third = NULL;
  g_autoptr (Picture)       reused = render (second, CANVAS, NULL, "R'G'B'A float");
  g_autoptr (ChiaroSurface) afresh = solve (other);
  g_autoptr (Picture)       fresh = render (afresh, CANVAS, NULL, "R'G'B'A float");

  g_assert_true (first_builder (first) == first_builder (second));
  g_assert_cmpfloat (color_difference (reused, fresh), ==, 0);

  first_object (scene)->settings.shading.shade.extent = 30;
  third = chiaro_solver_start (solver, scene, 1, NULL, NULL);
  g_assert_true (first_builder (first) != first_builder (third));
}

static void
test_errors (void)
{
  static const char *const cases[][3] = {
    { "M10 10", "", "no curve" },
    { "M10 10 h0", "", "no curve" },
    { LINE, "'side': 'none'", "no side" },
    { LINE, "'base': 'layer'", "no layer" },
    { LINE, "'layer': 'Sketch'", "Sketch" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene = curve_scene (cases[i][0], cases[i][1], NULL);
      g_autoptr (GError)      error = NULL;

      g_assert_null (chiaro_scene_solve (scene, 1, NULL, &error));
      g_assert_nonnull (strstr (error->message, cases[i][2]));
    }
}

static void
test_an_overlay_meets_its_region (void)
{
  g_autofree char *json = with_double_quotes (
      "{'version': 1, 'width': 100, 'height': 100, 'mode': 'shading-curves', 'shapes': [{'path': "
      "'M20 50A30 30 0 0 0 80 50A30 30 0 0 0 20 50Z'}], 'shading-curves': {'base': 'regions', "
      "'side': 'outside', 'height': 70, 'extent': 300}}");
  g_autoptr (ChiaroScene)   scene = chiaro_scene_from_json (json, -1, NULL);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture)       picture =
      render (surface, (ChiaroRect) { 18, 18, 64, 64 }, NULL, "RGBA float");

  FOR_PIXELS (x, y, picture->rect)
    g_assert_cmpfloat (pixel (picture, x, y)[3], >, 0.65);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/lightness-follows-the-limit-curve", test_lightness_follows_the_limit_curve);
  g_test_add_func ("/a-slope-curve-is-one-limit-curve", test_a_slope_curve_is_one_limit_curve);
  g_test_add_func ("/unlike-sides-of-a-slope-meet-smoothly",
                   test_unlike_sides_of_a_slope_meet_smoothly);
  g_test_add_func ("/an-overlay-meets-its-region", test_an_overlay_meets_its_region);
  g_test_add_func ("/a-boundary-is-antialiased", test_a_boundary_is_antialiased);
  g_test_add_func ("/values-vary-along-the-curve", test_values_vary_along_the_curve);
  g_test_add_func ("/no-seam-at-the-start", test_no_seam_at_the_start);
  g_test_add_func ("/light", test_light);
  g_test_add_func ("/out-of-gamut-keeps-the-hue", test_out_of_gamut_keeps_the_hue);
  g_test_add_func ("/mixing-toward-a-color", test_mixing_toward_a_color);
  g_test_add_func ("/overlay-and-height", test_overlay_and_height);
  g_test_add_func ("/regions-close-small-gaps", test_regions_close_small_gaps);
  g_test_add_func ("/a-small-overshoot-is-cut", test_a_small_overshoot_is_cut);
  g_test_add_func ("/junctions-do-not-show-on-the-far-side",
                   test_junctions_do_not_show_on_the_far_side);
  g_test_add_func ("/a-small-cross-is-kept", test_a_small_cross_is_kept);
  g_test_add_func ("/only-geometry-traces-again", test_only_geometry_traces_again);
  g_test_add_func ("/errors", test_errors);

  return g_test_run ();
}
