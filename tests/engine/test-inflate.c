/* Inflation, against the closed forms of Poisson's equation. */
#include "outlines.h"
#include "random-rings.h"

#define NORMALS "'surface': 'inflate', 'output': 'normal'"
#define HEIGHTS "'surface': 'inflate', 'output': 'height'"

/* Two discs, of which the right one is a quarter as wide, with a thin bar between them. */
#define DUMBBELL "M160 96A60 60 0 1 0 160 104H270.5A15 15 0 1 0 270.5 96Z"

typedef struct
{
  double u, dx, dy;
} Potential;

static char *
ellipse (double x, double y, double a, double b)
{
  return g_strdup_printf ("M%g %gA%g %g 0 0 1 %g %gA%g %g 0 0 1 %g %gZ", x - a, y, a, b, x + a, y,
                          a, b, x - a, y);
}

static Picture *
draw (const char *path, const char *settings)
{
  g_autoptr (ChiaroScene) scene = contour_scene (path, settings);

  return render_scene (scene);
}

/* In degrees, between a pixel of a normal map and a direction whose y points down. */
static double
measure_angle (const float *rgb, double x, double y, double z)
{
  double n[] = { 2 * rgb[0] - 1, 1 - 2 * rgb[1], 2 * rgb[2] - 1 };
  double cosine = (n[0] * x + n[1] * y + n[2] * z) /
                  sqrt ((x * x + y * y + z * z) * (n[0] * n[0] + n[1] * n[1] + n[2] * n[2]));

  return acos (MIN (cosine, 1)) * 180 / G_PI;
}

/* Round (300, 300). `sizes` are the half axes, or with `is_ring` the radii. */
static Potential
solve_exactly (gboolean is_ring, const double sizes[2], double x, double y)
{
  double a2 = sizes[0] * sizes[0], b2 = sizes[1] * sizes[1], r2 = x * x + y * y;
  double k = is_ring ? (a2 - b2) / log (a2 / b2) : 2 * a2 * b2 / (a2 + b2);

  if (is_ring)
    return (Potential) { a2 - r2 + k * log (r2 / a2), 2 * x * (k / r2 - 1), 2 * y * (k / r2 - 1) };

  return (Potential) { k * (1 - x * x / a2 - y * y / b2), -2 * k * x / a2, -2 * k * y / b2 };
}

static void
assert_exact (gboolean is_ring, const double sizes[2], double relief)
{
  g_autofree char    *outer = ellipse (300, 300, sizes[0], sizes[! is_ring]);
  g_autofree char    *inner = is_ring ? ellipse (300, 300, sizes[1], sizes[1]) : NULL;
  g_autofree char    *path = g_strconcat (outer, inner, NULL);
  g_autofree char    *settings = g_strdup_printf (NORMALS ", 'relief': %g", relief);
  g_autoptr (Picture) normals = draw (path, settings);
  double              worst = 0;

  FOR_PIXELS (x, y, normals->rect)
    {
      Potential p = solve_exactly (is_ring, sizes, x + 0.5 - 300, y + 0.5 - 300);

      if (p.u > 2 * hypot (p.dx, p.dy))
        worst = MAX (worst, measure_angle (pixel (normals, x, y), -relief * p.dx, -relief * p.dy,
                                           2 * sqrt (p.u)));
    }

  g_test_message ("%g by %g: within %.2f degrees", sizes[0], sizes[1], worst);
  g_assert_cmpfloat (worst, >, 0);
  g_assert_cmpfloat (worst, <, 1);
}

static void
test_ellipses_and_rings (void)
{
  static const double sizes[][2] = {
    { 200, 90 }, { 280, 20 }, { 30, 12 }, { 100, 80 }, { 250, 10 }
  };

  assert_exact (FALSE, (double[]) { 150, 150 }, 1);
  for (gsize i = 0; i < 2 * G_N_ELEMENTS (sizes); i++)
    assert_exact (i % 2 == 1, sizes[i / 2], 1);
  assert_exact (FALSE, sizes[0], 0.4);
  assert_exact (TRUE, sizes[0], -1);
}

/* Far from its ends, u is 2 (w² - y²). */
static void
test_a_stem_is_a_tube (void)
{
  g_autoptr (Picture) normals = draw ("M0 100H600V140H0Z", NORMALS),
                      heights = draw ("M0 100H600V140H0Z", HEIGHTS);

  for (int row = 102; row < 138; row++)
    {
      double y = row + 0.5 - 120, u = 2 * (400 - y * y);

      g_assert_cmpfloat (measure_angle (pixel (normals, 300, row), 0, 4 * y, 2 * sqrt (u)), <, 0.5);
      g_assert_cmpfloat_with_epsilon (pixel (heights, 300, row)[0], sqrt (u / 800), 0.01);
    }
}

/* A facet or a kink would bend a normal's path abruptly, as it does over a bevel's ridge. */
static double
measure_kinks (const char *settings)
{
  g_autoptr (ChiaroScene)   scene = contour_scene ("M20 20H160V60H110V180H70V60H20Z", settings);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  ChiaroRect                rect = { 8 * 76, 8 * 26, 8 * 28, 8 * 140 };
  g_autoptr (Picture)       normals =
      render (surface, rect, &(ChiaroMatrix) { .xx = 8, .yy = 8 }, "R'G'B'A float");
  ChiaroRect inner = { rect.x + 1, rect.y + 1, rect.width - 2, rect.height - 2 };
  double     worst = 0;

  FOR_PIXELS (x, y, inner)
    for (int k = 0; k < 2; k++)
      worst = MAX (worst, fabsf (pixel (normals, x - 1, y)[k] + pixel (normals, x + 1, y)[k] +
                                 pixel (normals, x, y - 1)[k] + pixel (normals, x, y + 1)[k] -
                                 4 * pixel (normals, x, y)[k]));

  return worst;
}

static void
test_a_joint_has_no_crease (void)
{
  g_assert_cmpfloat (measure_kinks (NORMALS), <, 0.5 / 255);
  g_assert_cmpfloat (measure_kinks ("'output': 'normal', 'profile': 'round'"), >, 10.0 / 255);
}

static void
test_a_cushion_levels_off (void)
{
  g_autoptr (Picture) normals = draw ("M0 0H300V200H0Z", NORMALS ", 'width': 20");
  double              last = 90;

  g_assert_cmpfloat (measure_angle (pixel (normals, 150, 1), 0, 0, 1), >, 55);
  for (int y = 1; y < 100; y++)
    {
      double tilt = measure_angle (pixel (normals, 150, y), 0, 0, 1);

      g_assert_cmpfloat (tilt, <, last + 0.1);
      g_assert_cmpfloat (tilt, >, last - (y < 5 ? 30 : 6));
      g_assert_cmpfloat (tilt, <, y < 25 ? 90 : 1);
      last = tilt;
    }
}

static void
test_evening_raises_thin_parts (void)
{
  g_autoptr (Picture) plain = draw (DUMBBELL, HEIGHTS),
                      even = draw (DUMBBELL, HEIGHTS ", 'even': 1");

  g_assert_cmpfloat_with_epsilon (pixel (plain, 285, 100)[0], 0.25, 0.02);
  g_assert_cmpfloat (pixel (even, 285, 100)[0], >, 0.5);
  g_assert_cmpfloat (pixel (even, 215, 100)[0], >, 2 * pixel (plain, 215, 100)[0]);
}

static void
test_a_profile_bends_the_height (void)
{
  g_autofree char    *disc = ellipse (100, 100, 80, 80);
  g_autoptr (Picture) plain = draw (disc, HEIGHTS);
  g_autoptr (Picture) bent =
      draw (disc, HEIGHTS ", 'profile': 'curve', 'profile-curve': [0, 1, 1, 0]");

  for (int x = 100; x < 175; x++)
    g_assert_cmpfloat_with_epsilon (pixel (bent, x, 100)[0], 1 - pixel (plain, x, 100)[0], 0.01);
}

static void
test_a_letter_ignores_its_neighbors (void)
{
  g_autoptr (Font)        font = font_open ("Liberation Serif:style=Regular", 0);
  g_autoptr (ChiaroScene) scene = font_glyph (font, 'g', 200);
  ChiaroContourSettings  *settings = &chiaro_scene_get_settings (scene)->contour;
  g_autoptr (Picture)     alone = NULL, among = NULL;
  g_autofree char *disc = ellipse (chiaro_shape_hull (first_shape (scene)).x1 + 302, 100, 300, 300);

  chiaro_finish_set_material (settings, "chrome");
  settings->surface = CHIARO_SURFACE_INFLATE;
  settings->even = 0.5;
  alone = render_scene (scene);
  add_shape (scene, disc, CHIARO_FILL_NONZERO);
  among = render_scene (scene);

  FOR_PIXELS (x, y, alone->rect)
    for (int k = 0; k < 3 && pixel (alone, x, y)[3] == 1; k++)
      g_assert_cmpfloat_with_epsilon (pixel (alone, x, y)[k], pixel (among, x, y)[k], 1e-3);
}

static void
test_sprites_are_shaped_by_themselves (void)
{
  g_autoptr (Picture) sheet =
      draw ("M0 0H32V16H0Z", NORMALS ", 'sprite-width': 8, 'sprite-height': 8");
  g_autoptr (Picture) one = draw ("M0 0H8V8H0Z", NORMALS ", 'green-down': true");

  g_assert_cmpfloat (pixel (one, 0, 4)[0], <, 0.2);
  g_assert_cmpfloat (pixel (one, 4, 0)[1], <, 0.2);
  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 32, 16 }))
    {
      g_assert_cmpfloat_with_epsilon (pixel (sheet, x, y)[0], pixel (one, x % 8, y % 8)[0], 0.02);
      g_assert_cmpfloat_with_epsilon (pixel (sheet, x, y)[1], 1 - pixel (one, x % 8, y % 8)[1],
                                      0.02);
      g_assert_cmpfloat_with_epsilon (pixel (sheet, x, y)[3], 1, 1e-4);
    }
}

/* It covers what a bevel covers, with normals that are normals. */
static void
assert_sound (ChiaroScene *scene)
{
  g_autoptr (Picture) bevel = render_scene (scene), normals = NULL;

  chiaro_scene_get_settings (scene)->contour.surface = CHIARO_SURFACE_INFLATE;
  chiaro_scene_get_settings (scene)->contour.output = CHIARO_OUTPUT_NORMAL;
  normals = render_scene (scene);
  g_assert_cmpfloat_with_epsilon (picture_area (normals), picture_area (bevel),
                                  0.05 + 2e-3 * picture_area (bevel));
  FOR_PIXELS (x, y, normals->rect)
    {
      const float *n = pixel (normals, x, y);

      g_assert_true (n[3] < 0.5 ||
                     (n[2] >= 0.499 && hypot (hypot (n[0] - 0.5, n[1] - 0.5), n[2] - 0.5) < 0.51));
    }
}

static void
test_hairlines_dots_and_touching (void)
{
  static const char *const paths[] = { "M0 0L900 40V40.2L0 0.2Z", "M5 5h0.4v0.4h-0.4Z M9 9h2v2h-2Z",
                                       "M0 0H50V50H100V100H50V50H0Z",
                                       "M0 0H90V90H0Z M0 45L45 20L45 70Z",
                                       "M0 0H200V200H0Z M100 100h0.05v0.05Z" };

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path (paths[i]);

      assert_sound (scene);
    }
}

static void
test_random_outlines (void)
{
  for (guint32 seed = 0; seed < count_rounds (IS_SANITIZED ? 12 : 60); seed++)
    {
      g_autoptr (ChiaroScene) scene = random_scene (seed);

      chiaro_scene_get_settings (scene)->contour.even = seed % 3 / 2.0;
      chiaro_scene_get_settings (scene)->contour.width = seed % 4 == 0 ? 6 : 0;
      assert_sound (scene);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/inflate/ellipses-and-rings", test_ellipses_and_rings);
  g_test_add_func ("/inflate/a-stem-is-a-tube", test_a_stem_is_a_tube);
  g_test_add_func ("/inflate/a-joint-has-no-crease", test_a_joint_has_no_crease);
  g_test_add_func ("/inflate/a-cushion-levels-off", test_a_cushion_levels_off);
  g_test_add_func ("/inflate/evening-raises-thin-parts", test_evening_raises_thin_parts);
  g_test_add_func ("/inflate/a-profile-bends-the-height", test_a_profile_bends_the_height);
  g_test_add_func ("/inflate/a-letter-ignores-its-neighbors", test_a_letter_ignores_its_neighbors);
  g_test_add_func ("/inflate/sprites-are-shaped-by-themselves",
                   test_sprites_are_shaped_by_themselves);
  g_test_add_func ("/inflate/hairlines-dots-and-touching", test_hairlines_dots_and_touching);
  g_test_add_func ("/inflate/random-outlines", test_random_outlines);

  return g_test_run ();
}
