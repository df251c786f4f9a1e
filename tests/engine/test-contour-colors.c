/* What a contour shows at each height: spreads, profiles, opacity, maps and presets. */
#include "modes/contour/height-mapping.h"
#include "outlines.h"
#include "scene/bevel-curve.h"

/* Near the origin, the height is x. */
#define HALF_PLANE "M0 -9000H9000V9000H0z"

static double
linear (double s)
{
  return s;
}

static double
truncated (double s)
{
  return MIN (2 * s, 1);
}

static double
quarter_circle (double s)
{
  return sin (acos (1 - s));
}

static double
cove (double s)
{
  return 1 - cos (asin (s));
}

static double
smooth (double s)
{
  return 3 * s * s - 2 * s * s * s;
}

static double (*const levels[]) (double) = { linear, truncated, quarter_circle, cove, smooth };

/* The mean level across a pixel, by brute force. */
static double
expected_level (const ChiaroContourSettings *settings, double height)
{
  double sum = 0;

  for (int i = 0; i < 1000; i++)
    {
      double t = (height + (i - 499.5) / 1000) / settings->width - settings->offset;
      double s = settings->spread == CHIARO_SPREAD_PAD      ? CLAMP (t, 0, 1)
                 : settings->spread == CHIARO_SPREAD_REPEAT ? t - floor (t)
                                                            : fabs (remainder (t, 2));

      sum += levels[settings->profile](s);
    }

  return settings->reverse ? 1 - sum / 1000 : sum / 1000;
}

static void
test_spreads_and_profiles (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint32 round = 0; round < count_rounds (30); round++)
    {
      g_autoptr (ChiaroScene)   scene = contour_scene ("M0 0h200v200h-200z", "");
      ChiaroContourSettings    *settings = &first_object (scene)->settings.contour;
      g_autoptr (ChiaroSurface) surface = NULL;
      g_autoptr (Picture)       picture = NULL;

      settings->spread = round % 3;
      settings->profile = round % 5;
      settings->reverse = g_rand_boolean (random);
      settings->width = g_rand_double_range (random, 2, 60);
      settings->offset = g_rand_double_range (random, -1, 1);
      surface = solve (scene);
      picture = render (surface, (ChiaroRect) { 0, 100, 95, 1 }, NULL, "R'G'B'A float");
      FOR_PIXELS (x, y, picture->rect)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0],
                                        expected_level (settings, x + 0.5), 0.017);
    }
}

static void
test_sawtooth_on_a_diagonal (void)
{
  g_autoptr (ChiaroScene)   scene = contour_scene (HALF_PLANE, "'width': 12.3, 'spread': 'repeat'");
  g_autoptr (ChiaroSurface) surface = solve (scene);
  ChiaroMatrix              turn = rotation (33);
  g_autoptr (Picture)       picture =
      render (surface, (ChiaroRect) { 5, 5, 40, 40 }, &turn, "R'G'B'A float");

  FOR_PIXELS (x, y, picture->rect)
    {
      double mean = 0;

      FOR_PIXELS (i, j, ((ChiaroRect) { 0, 0, 32, 32 }))
        mean += fmod ((turn.xx * (x + (i + 0.5) / 32) + turn.yx * (y + (j + 0.5) / 32)) / 12.3, 1) /
                1024;

      /* A filter that is the same in every direction differs this much from a turned square. */
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], mean, 0.06);
    }
}

static void
test_repeats_finer_than_a_pixel (void)
{
  g_autoptr (ChiaroScene) scene =
      contour_scene ("M0 0h50v50h-50z", "'width': 1e-5, 'spread': 'repeat'");
  g_autoptr (Picture) picture = render_scene (scene);

  FOR_PIXELS (x, y, picture->rect)
    g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], 0.5, 1e-3);
}

static void
test_curve (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (guint32 round = 0; round < count_rounds (100); round++)
    {
      ChiaroContourSettings settings = { .profile = CHIARO_BEVEL_CURVE };
      ChiaroBevelCurve     *curve = &settings.profile_curve;
      g_autofree char      *text = NULL;
      ChiaroBevelCurve      again;

      curve->n_points = g_rand_int_range (random, 2, CHIARO_MAX_BEVEL_POINTS + 1);
      for (int i = 0; i < curve->n_points; i++)
        curve->points[i] = (ChiaroPoint) { (i * 64.0 + g_rand_int_range (random, 0, 60)) / 1024,
                                           g_rand_int_range (random, 0, 9) / 8.0 };
      text = chiaro_bevel_curve_to_string (curve);
      g_assert_true (chiaro_bevel_curve_parse (&again, text, NULL) &&
                     chiaro_bevel_curve_equal (curve, &again));

      for (const ChiaroPoint *p = curve->points; p + 1 < curve->points + curve->n_points; p++)
        {
          double level =
              chiaro_bevel_level (&settings, g_rand_double_range (random, p[0].x, p[1].x));

          g_assert_cmpfloat_with_epsilon (chiaro_bevel_level (&settings, p->x), p->y, 1e-12);
          g_assert_cmpfloat ((level - p[0].y) * (level - p[1].y), <=, 1e-12);
          if (p > curve->points)
            g_assert_cmpfloat_with_epsilon (chiaro_bevel_level (&settings, p->x + 1e-8) +
                                                chiaro_bevel_level (&settings, p->x - 1e-8),
                                            2 * p->y, 1e-10);
        }
    }
}

static void
test_bad_curves (void)
{
  static const char *const texts[] = { "0,0",     "0,0 1",     "0,0 1,2",  "1,0 0,1",
                                       "0,0 0,1", "0,0 nan,1", "0,0 1,1 x" };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      ChiaroBevelCurve   curve = { 0 };
      g_autoptr (GError) error = NULL;

      g_assert_false (chiaro_bevel_curve_parse (&curve, texts[i], &error));
      g_assert_nonnull (strstr (error->message, "profile-curve"));
      g_assert_cmpint (curve.n_points, ==, 0);
    }
}

static void
test_height_is_raw (void)
{
  static const char *const formats[] = { "RGBA float", "R'G'B'A float" };
  g_autoptr (ChiaroScene)  scene =
      contour_scene (HALF_PLANE, "'output': 'height', 'side': 'both', 'width': 1000");
  g_autoptr (ChiaroSurface) surface = solve (scene);

  for (int i = 0; i < 2; i++)
    {
      g_autoptr (Picture) picture =
          render (surface, (ChiaroRect) { -1000, 0, 2000, 1 }, NULL, formats[i]);

      FOR_PIXELS (x, y, picture->rect)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[1], 0.5 + (x + 0.5) / 2000, 2e-6);
    }
}

static void
test_feathered_color (void)
{
  for (ChiaroContourSide side = CHIARO_CONTOUR_INSIDE; side <= CHIARO_CONTOUR_OUTSIDE; side++)
    {
      g_autoptr (ChiaroScene) scene =
          contour_scene (HALF_PLANE, "'output': 'opacity', 'width': 20, 'color': [1, 0.5, 0, 0.8]");
      g_autoptr (ChiaroSurface) surface = NULL;
      g_autoptr (Picture)       picture = NULL;

      first_object (scene)->settings.contour.side = side;
      surface = solve (scene);
      picture = render (surface, (ChiaroRect) { side ? -20 : 0, 0, 20, 1 }, NULL, "R'G'B'A float");
      FOR_PIXELS (x, y, picture->rect)
        {
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3],
                                          0.8 * (x - picture->rect.x + 0.5) / 20, 1e-4);
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[1], 0.5, 1e-4);
        }
    }
}

static void
test_feathered_layer (void)
{
  g_autoptr (GRand)       random = g_rand_new_with_seed (3);
  g_autoptr (ChiaroScene) scene = contour_scene (
      "M0 0h40v40h-40z",
      "'output': 'opacity', 'width': 30, 'layer': 'L', 'layer-x': 10, 'layer-y': -5");
  g_autoptr (ChiaroImage) image = NULL;
  g_autoptr (Picture)     picture = NULL;
  float                   source[50][50][4];

  for (int i = 0; i < 50 * 50 * 4; i++)
    ((float *) source)[i] = (float) g_rand_double_range (random, 0.1, 1);
  image = chiaro_image_new (50, 50, babl_format ("R'G'B'A float"), source, NULL);
  chiaro_scene_set_texture (scene, "L", image);
  picture = render_scene (scene);

  g_assert_cmpint (picture->rect.width, ==, 40);
  FOR_PIXELS (x, y, picture->rect)
    {
      double height = 20 - fmax (fabs (x - 19.5), fabs (y - 19.5));

      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3],
                                      x < 10 ? 0 : source[y + 5][x - 10][3] * height / 30, 1e-4);
      if (x >= 10)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], source[y + 5][x - 10][0], 1e-4);
    }
}

static void
test_no_halo_between_nodes (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path ("M0 0h60v60h-60z");
  g_autoptr (Picture)     picture = NULL;

  first_object (scene)->settings.mode = CHIARO_MODE_DIFFUSION_MESH;
  g_assert_true (chiaro_scene_parse_colors (scene, "red; #0000; #0000; red", NULL));
  picture = render_scene (scene);

  g_assert_cmpfloat_with_epsilon (pixel (picture, 30, 30)[3], 0.5, 0.02);
  FOR_PIXELS (x, y, picture->rect)
    if (pixel (picture, x, y)[3] > 0.02)
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], 1, 0.002);
}

static void
test_presets (void)
{
  g_autoptr (GHashTable) seen =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  g_autoptr (Font) font = font_open ("Lobster Two:bold:italic", 0);

  for (int i = 0; chiaro_preset_get_name (i); i++)
    {
      g_autoptr (ChiaroScene) scene = font_glyph (font, 'g', 100), loaded = NULL;
      g_autoptr (Picture)     picture = NULL, again = NULL;
      g_autofree char        *json = NULL;
      gsize                   size;

      g_assert_true (chiaro_scene_apply_preset (scene, chiaro_preset_get_name (i), NULL));
      json = chiaro_scene_to_json (scene);
      loaded = chiaro_scene_from_json (json, -1, NULL);
      picture = render_scene (scene);
      again = render_scene (loaded);
      size = 4 * sizeof (float) * picture->rect.width * picture->rect.height;

      g_assert_cmpfloat (picture_area (picture), >, 200);
      g_assert_cmpmem (picture->pixels, size, again->pixels, size);
      g_assert_true (g_hash_table_add (seen, g_bytes_new (picture->pixels, size)));
    }
  g_assert_cmpuint (g_hash_table_size (seen), >=, 12);
}

static void
test_keys_override_a_preset (void)
{
  g_autoptr (ChiaroScene) scene = contour_scene (HALF_PLANE, "'gloss': 0, 'preset': 'gold'");
  g_autoptr (GError)      error = NULL;

  g_assert_true (first_object (scene)->settings.contour.output == CHIARO_OUTPUT_LIT &&
                 first_object (scene)->settings.contour.gloss == 0);
  g_assert_false (chiaro_scene_apply_preset (scene, "golden", &error));
  g_assert_nonnull (strstr (error->message, "gold, chrome"));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/spreads-and-profiles", test_spreads_and_profiles);
  g_test_add_func ("/sawtooth-on-a-diagonal", test_sawtooth_on_a_diagonal);
  g_test_add_func ("/repeats-finer-than-a-pixel", test_repeats_finer_than_a_pixel);
  g_test_add_func ("/curve", test_curve);
  g_test_add_func ("/bad-curves", test_bad_curves);
  g_test_add_func ("/height-is-raw", test_height_is_raw);
  g_test_add_func ("/feathered-color", test_feathered_color);
  g_test_add_func ("/feathered-layer", test_feathered_layer);
  g_test_add_func ("/no-halo-between-nodes", test_no_halo_between_nodes);
  g_test_add_func ("/presets", test_presets);
  g_test_add_func ("/keys-override-a-preset", test_keys_override_a_preset);

  return g_test_run ();
}
