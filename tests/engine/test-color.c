/* Ramps on roofs. tests/gimp/test_color.py compares them with GIMP's own. */
#include "color/ramp-filter.h"
#include "outlines.h"

#define HALF_PLANE "M0 -9000H9000V9000H0z"
#define HARD_STOP  "{'stops': [{'at': 0.5, 'color': '#000'}, {'at': 0.5, 'color': '#fff'}]}"

static void
mean_of (const char *json, ChiaroBlendSpace space, double from, double to, float rgba[4])
{
  g_autoptr (ChiaroScene)      scene = scene_from_path ("");
  g_autoptr (ChiaroRampFilter) filter = NULL;

  set_gradient (scene, json);
  filter = chiaro_ramp_filter_new (chiaro_object_get_gradient (first_object (scene)), space);
  chiaro_ramp_filter_mean (filter, from, to, rgba);
}

static void
test_blend_spaces (void)
{
  /* Halfway from red to blue. CSS Color 4 mixes these in Oklab to rgb(140 83 162). */
  static const double expected[][3] = { { 0.5, 0, 0.5 },
                                        { 0.5, 0, 0.5 },
                                        { 140 / 255.0, 83 / 255.0, 162 / 255.0 } };

  for (int space = 0; space < 3; space++)
    {
      float color[4];

      mean_of ("{'stops': [{'at': 0, 'color': '#f00'}, {'at': 1, 'color': '#00f'}]}", space, 0.5,
               0.5, color);
      for (int i = 0; i < 3; i++)
        g_assert_cmpfloat_with_epsilon (color[i], expected[space][i],
                                        space == CHIARO_BLEND_OKLAB ? 1 / 255.0 : 1e-5);
    }
}

static void
test_means (void)
{
  float color[4];

  mean_of (HARD_STOP, CHIARO_BLEND_PERCEPTUAL, 0.4999, 0.5003, color);
  g_assert_cmpfloat_with_epsilon (color[0], 0.75, 1e-6);
  mean_of (HARD_STOP, CHIARO_BLEND_PERCEPTUAL, 3, -1, color);
  g_assert_cmpfloat_with_epsilon (color[0], 2.5 / 4, 1e-6);

  /* A quarter of the unit disc. */
  mean_of ("{'segments': [{'left': 0, 'right': 1, 'left-color': '#000', 'right-color': '#fff', "
           "'easing': 'sphere-increasing'}]}",
           CHIARO_BLEND_PERCEPTUAL, 0, 1, color);
  g_assert_cmpfloat_with_epsilon (color[0], G_PI / 4, 1e-4);
}

/* The white beyond the stop is a smaller square, whose coverage the rasterizer gives exactly. */
static void
test_hard_stop_on_a_diagonal (void)
{
  for (int degrees = 0; degrees <= 45; degrees += 15)
    {
      ChiaroMatrix              turn = rotation (degrees);
      ChiaroRect                rect = { -20, -20, 60, 60 };
      g_autoptr (ChiaroScene)   scene = scene_from_path (HALF_PLANE);
      g_autoptr (ChiaroScene)   inner = scene_from_path ("M10.3 -9000H9000V9000H10.3z");
      g_autoptr (ChiaroSurface) surface = NULL;
      g_autoptr (Picture)       picture = NULL;
      g_autoptr (Picture)       area = render_heights (inner, &rect, &turn);

      set_gradient (scene, HARD_STOP);
      first_object (scene)->settings.contour.width = 20.6;
      surface = solve (scene);
      picture = render (surface, rect, &turn, "R'G'B'A float");

      /* A filter that is the same in every direction differs this much from a turned square. */
      FOR_PIXELS (x, y, rect)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], pixel (area, x, y)[3],
                                        degrees ? 0.06 : 0.016);
    }
}

static void
test_disc_has_no_streaks (void)
{
  g_autoptr (ChiaroScene) scene =
      scene_from_path ("M300.37 .81a300 300 0 0 1-600 0a300 300 0 0 1 600 0z");
  g_autoptr (GString) json = g_string_new ("{'stops': [");
  g_autoptr (Picture) picture = NULL;

  for (int i = 0; i < 12; i++)
    g_string_append_printf (json, "{'at': %.17g, 'color': '%s'}%s", i / 11.0,
                            i % 2 ? "#fff" : "#000", i < 11 ? "," : "]}");
  set_gradient (scene, json->str);
  picture = render_scene (scene);

  FOR_PIXELS (x, y, picture->rect)
    {
      double stops = 11 * (1 - hypot (x + 0.5 - 0.37, y + 0.5 - 0.81) / 300);

      /* Within half a pixel of a stop, the filter rounds the peak. */
      if (stops > 0 && fabs (remainder (stops, 1)) > 0.02)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], fabs (remainder (stops, 2)),
                                        0.5 / 255);
    }
}

static void
test_fit (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path ("M0 0h21v21h-21zM30 0h2001v2001h-2001z");

  for (ChiaroFit fit = CHIARO_FIT_SHAPE; fit <= CHIARO_FIT_ALL; fit++)
    {
      g_autoptr (Picture) picture = NULL;

      first_object (scene)->settings.contour.fit = fit;
      picture = render_scene (scene);
      g_assert_cmpfloat_with_epsilon (pixel (picture, 10, 10)[0],
                                      fit == CHIARO_FIT_SHAPE ? 0.98 : 0.01, 0.01);
      g_assert_cmpfloat_with_epsilon (pixel (picture, 1030, 1000)[0], 1, 0.001);
    }
}

static void
test_hairline_with_a_great_width (void)
{
  g_autoptr (Font)        font = font_open ("Inter Variable:style=Regular", 100);
  g_autoptr (ChiaroScene) scene = font_glyph (font, 'g', 20);
  g_autoptr (Picture)     coverage = render_heights (scene, NULL, NULL);
  g_autoptr (Picture)     picture = NULL;

  set_gradient (scene, "{'stops': [{'at': 0, 'color': '#f00'}, {'at': 1, 'color': '#00f'}]}");
  first_object (scene)->settings.contour.width = 500;
  picture = render_scene (scene);
  g_assert_cmpfloat (picture_area (picture), >, 10);
  FOR_PIXELS (x, y, picture->rect)
    if (pixel (coverage, x, y)[3] > 0)
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], 1, 0.002);
}

/* The mean of any small patch follows the true color, where rounding would be half a level off. */
static void
test_dither (void)
{
  g_autoptr (ChiaroScene)    scene = scene_from_path (HALF_PLANE);
  g_autoptr (ChiaroSurface)  surface = NULL;
  g_autoptr (ChiaroRenderer) renderer = NULL;
  static guint8              bytes[8][2000][4];
  ChiaroRenderOptions        options;

  set_gradient (scene, "{'stops': [{'at': 0, 'color': '#60ff00'}, {'at': 1, 'color': '#64ff00'}]}");
  first_object (scene)->settings.contour.width = 2000;
  first_object (scene)->settings.dither = TRUE;
  surface = solve (scene);
  chiaro_render_options_init (&options);
  renderer = chiaro_renderer_new (surface, &options, NULL);
  g_assert_true (chiaro_renderer_render (renderer, &(ChiaroRect) { 0, 0, 2000, 8 }, bytes,
                                         sizeof bytes[0], NULL, NULL));

  for (int left = 0; left < 2000; left += 8)
    {
      ChiaroRect patch = { left, 0, 8, 8 };
      double     sum = 0;

      FOR_PIXELS (x, y, patch)
        {
          sum += bytes[y][x][0];
          g_assert_cmpmem (&bytes[y][x][1], 3, "\xff\x00\xff", 3);
        }
      g_assert_cmpfloat_with_epsilon (sum / 64, 0x60 + 4 * (left + 4) / 2000.0, 0.08);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/blend-spaces", test_blend_spaces);
  g_test_add_func ("/means", test_means);
  g_test_add_func ("/hard-stop-on-a-diagonal", test_hard_stop_on_a_diagonal);
  g_test_add_func ("/disc-has-no-streaks", test_disc_has_no_streaks);
  g_test_add_func ("/fit", test_fit);
  g_test_add_func ("/hairline-with-a-great-width", test_hairline_with_a_great_width);
  g_test_add_func ("/dither", test_dither);

  return g_test_run ();
}
