/* Strokes that merge, filled loops, and the tones that have an ambient color. */
#include "curves.h"
#include "meshes.h"

static const ChiaroRect CANVAS = { 0, 0, 400, 300 };

#define HEIGHTS "'output': 'height', "
#define FILLED  HEIGHTS "'curve-type': 'filled', 'height': 100, "
#define WHOLE   "M-50 -50H450V350H-50Z"

static Picture *
draw (const char *path, const char *settings, const char *curves)
{
  g_autoptr (ChiaroScene)   scene = curve_scene (path, settings, curves);
  g_autoptr (ChiaroSurface) surface = solve (scene);

  return render (surface, CANVAS, NULL, "R'G'B'A float");
}

/* In hundreds. */
static double
height_at (const Picture *heights, int x, int y)
{
  return 2.0 * pixel (heights, x, y)[0] - 1;
}

/* Each stroke alone is drawn without the option, as the paper has it. */
static void
test_two_strokes_merge (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint32 round = 0; round < count_rounds (8); round++)
    {
      g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free),
                            curves = g_ptr_array_new_with_free_func (g_free);
      g_autoptr (Picture) first = NULL, second = NULL, merged = NULL;
      g_autofree char    *path = NULL, *list = NULL;
      int                 peaks[2], n_shared = 0;

      for (int i = 0; i < 2; i++)
        {
          int from = g_rand_int_range (random, 20, 140), to = g_rand_int_range (random, 160, 280);

          peaks[i] = g_rand_int_range (random, 10, 60) * (round >> i & 1 ? 1 : -1);
          g_ptr_array_add (paths,
                           g_strdup_printf ("M40 %dQ200 150 360 %d", i ? from : to, i ? to : from));
          g_ptr_array_add (curves, g_strdup_printf ("{'height': %d}", peaks[i]));
        }
      path = g_strconcat (paths->pdata[0], paths->pdata[1], NULL);
      list = g_strconcat (curves->pdata[0], ",", curves->pdata[1], NULL);
      first = draw (paths->pdata[0], HEIGHTS "'extent': 60", curves->pdata[0]);
      second = draw (paths->pdata[1], HEIGHTS "'extent': 60", curves->pdata[1]);
      merged = draw (path, HEIGHTS "'extent': 60, 'merge': true", list);

      FOR_PIXELS (x, y, CANVAS)
        {
          double a = height_at (first, x, y), b = height_at (second, x, y);
          double higher = (abs (peaks[0]) > abs (peaks[1]) ? peaks[0] : peaks[1]) / 100.0;

          g_assert_cmpfloat_with_epsilon (height_at (merged, x, y),
                                          a + b - (a * b > 0 ? a * b / higher : 0), 0.002);
          n_shared += fabs (a) > 0.05 && fabs (b) > 0.05;
        }
      g_assert_cmpint (n_shared, >, 100);
    }
}

/* The lightest point on the way from one shadow into another, or into a stroke's other leg. */
static void
test_no_seam (void)
{
  static const struct
  {
    const char *path, *side;
  } cases[] = {
    { "M0 220H400M200 0V170", "left" },
    { "M0 160H400M0 210H400", "both" },
    { "M0 160H350C380 160 380 210 350 210H0", "both" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    for (int merges = 0; merges < 2; merges++)
      {
        g_autofree char *settings = g_strdup_printf (
            HEIGHTS
            "'height': -25, 'extent': 90, 'profile': [0.15, 1, 0.94, 1], 'side': '%s', 'merge': %s",
            cases[i].side, merges ? "true" : "false");
        g_autoptr (Picture) heights = draw (cases[i].path, settings, NULL);
        double              lightest = -1;

        for (int y = 162; y < 208; y++)
          lightest = MAX (lightest, height_at (heights, 220, y));
        g_assert_cmpfloat_with_epsilon (lightest, merges ? -0.25 : 0, merges ? 0.002 : 0.06);
      }
}

static void
test_adjoining_outlines_leave_no_seam (void)
{
  g_autoptr (Picture) heights = draw ("M50 50H200.5V250H50Z M200.5 50H350V250H200.5Z",
                                      HEIGHTS "'extent': 60, 'merge': true", NULL);

  g_assert_cmpfloat_with_epsilon (height_at (heights, 200, 150), 0.2, 0.002);
}

/* An outline with a hole, and the outlines of text, are shaded as they are without merging. */
static void
test_outlines_stay_whole (void)
{
  for (int is_text = 0; is_text < 2; is_text++)
    {
      g_autoptr (ChiaroScene) scene =
          curve_scene (is_text ? "M50 50H250V90H50Z M100 20H140V250H100Z"
                               : "M50 50H250V250H50Z M80 80H220V220H80Z",
                       HEIGHTS "'extent': 60, 'light': true", NULL);
      g_autoptr (Picture) plain = NULL, merged = NULL;

      chiaro_shape_set_fill_rule (first_shape (scene),
                                  is_text ? CHIARO_FILL_NONZERO : CHIARO_FILL_EVEN_ODD);
      plain = render_scene (scene);
      first_object (scene)->settings.shading.merge = TRUE;
      merged = render_scene (scene);
      g_assert_cmpfloat (color_difference (plain, merged), <, 1e-5);
    }
}

/* The reference adds up the bell (1 - r²)² over the points of a fine grid that the polygon holds.
 */
static void
test_a_soft_loop_is_a_blur (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (guint32 round = 0; round < count_rounds (6); round++)
    {
      g_autoptr (GString)        path = g_string_new ("M");
      g_autoptr (ChiaroPolyline) line = NULL;
      g_autoptr (Picture)        heights = NULL;
      ChiaroPoint                points[8];
      int                        radius = g_rand_int_range (random, 6, 30);
      g_autofree char           *settings = g_strdup_printf (FILLED "'extent': %d", radius);

      for (int i = 0; i < 7; i++)
        {
          double angle = (round % 2 ? i : -i) * 2 * G_PI / 7,
                 reach = g_rand_double_range (random, 50, 140);

          points[i] = (ChiaroPoint) { floor (200 + reach * cos (angle)),
                                      floor (150 + reach * sin (angle)) };
          g_string_append_printf (path, "%.0f %.0f ", points[i].x, points[i].y);
        }
      points[7] = points[0];
      line = chiaro_polyline_new (points, 8);
      heights = draw (g_string_append (path, "Z")->str, settings, NULL);

      for (int i = 0; i < 40; i++)
        {
          ChiaroPoint near = chiaro_polyline_at (line, line->length * i / 40);
          int         x = CLAMP ((int) near.x + g_rand_int_range (random, -radius, radius), 0, 399);
          int         y = CLAMP ((int) near.y + g_rand_int_range (random, -radius, radius), 0, 299);
          double      inside = 0, all = 0;

          FOR_PIXELS (u, v, ((ChiaroRect) { -40, -40, 81, 81 }))
            {
              double weight = pow (MAX (1 - (u * u + v * v) / 1600.0, 0), 2);

              all += weight;
              if (weight > 0 &&
                  chiaro_polyline_winding (line, (ChiaroPoint) { x + 0.5 + u * radius / 40.0,
                                                                 y + 0.5 + v * radius / 40.0 }))
                inside += weight;
            }
          g_assert_cmpfloat_with_epsilon (height_at (heights, x, y), inside / all, 0.012);
        }
    }
}

static void
test_a_hard_loop_covers_its_area (void)
{
  static const struct
  {
    const char *path;
    double      area;
  } cases[] = {
    { "M100 150a100 100 0 0 0 200 0a100 100 0 0 0 -200 0z", G_PI * 10000 },
    { "M50.5 50.5H250.5V250.5H50.5Z M100 100H200V200H100Z", 30000 },
    { "M50 50H250V250H50Z M200 100H350V200H200Z", 50000 },
    { "M50 50L250 250V50L50 250Z", 20000 },
    { "M50 50H250V250H50V80", 40000 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Picture) heights = draw (cases[i].path, FILLED "'extent': 0.001", NULL);
      double              area = 0;

      FOR_PIXELS (x, y, CANVAS)
        area += height_at (heights, x, y);
      g_assert_cmpfloat_with_epsilon (area, cases[i].area, 25);
    }
}

/* Across the top edge, the steepest step is that of the bell: 16 / 5π over the radius. */
static void
test_an_edge_goes_from_hard_to_soft (void)
{
  g_autoptr (Picture) heights =
      draw ("M20 100H380V290H20Z", FILLED "'extent': 1", "{'extent': [0, 40, 40, 0]}");
  double last = 1;

  for (int x = 22; x < 330; x++)
    {
      double step = height_at (heights, x, 100) - height_at (heights, x, 99),
             t = (x + 0.5 - 20) / 360;

      g_assert_cmpfloat (step, <, last + 0.002);
      g_assert_cmpfloat_with_epsilon (height_at (heights, x, 100) + height_at (heights, x, 99), 1,
                                      0.01);
      if (x > 100)
        g_assert_cmpfloat_with_epsilon (step * 40 * t * t * (3 - 2 * t), 16 / (5 * G_PI), 0.08);
      last = step;
    }
  g_assert_cmpfloat (height_at (heights, 22, 100) - height_at (heights, 22, 99), >, 0.9);
}

static void
test_a_small_loop_keeps_its_height (void)
{
  g_autoptr (Picture) heights = draw (circle (200.5, 150.5, 10), FILLED "'extent': 200", NULL);

  g_assert_cmpfloat (height_at (heights, 200, 150), >, 0.9);
}

static void
test_an_open_stroke_is_not_filled (void)
{
  g_autoptr (Picture) filled = draw ("M50 50Q200 300 350 50", FILLED "'extent': 30", NULL);
  g_autoptr (Picture) plain =
      draw ("M50 50Q200 300 350 50", HEIGHTS "'height': 100, 'extent': 30", NULL);

  g_assert_cmpfloat (color_difference (filled, plain), ==, 0);
}

/* The color that a region takes under a hard loop over all of it, or in the list, under one above.
 */
static void
shade_flat (const char *color,
            const char *settings,
            gboolean    is_listed,
            const char *format,
            float       result[4])
{
  g_autoptr (ChiaroScene) scene =
      is_listed ? scene_from_json ("{'version': 2, 'width': 9, 'height': 9, 'objects': [{'mode': "
                                   "'fill', 'fill': {'color': '%s'}, 'dither': false, "
                                   "'shapes': [{'path': 'M0 0H9V9H0Z'}]}, {'mode': "
                                   "'shading-curves', 'blend-mode': 'hard-light', 'dither': false, "
                                   "'shading-curves': {'output': 'overlay', 'curve-type': "
                                   "'filled', %s}, 'shapes': [{'path': '" WHOLE "'}]}]}",
                                   color, settings)
                : scene_from_json ("{'version': 1, 'width': 9, 'height': 9, 'mode': "
                                   "'shading-curves', 'dither': false, 'shading-curves': "
                                   "{'regions': [{'x': 4, 'y': 4, 'color': '%s'}], %s}, 'shapes': "
                                   "[{'path': 'M0 0H9V9H0Z " WHOLE "', "
                                   "'curves': [{'side': 'none'}, {'curve-type': 'filled'}]}]}",
                                   color, settings);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture)       picture = render (surface, (ChiaroRect) { 4, 4, 1, 1 }, NULL, format);

  memcpy (result, picture->pixels, 4 * sizeof (float));
}

static void
test_multiply (void)
{
  static const struct
  {
    const char *settings;
    double      wanted[3];
  } cases[] = {
    { "'apply': 'multiply', 'height': -25, 'ambient': 'gray'", { 0.75, 0.6, 0.3 } },
    { "'apply': 'multiply', 'height': -25, 'ambient': 'white'", { 0.75, 0.6, 0.3 } },
    { "'apply': 'multiply', 'height': -25, 'ambient': '#00f0'", { 0.75, 0.6, 0.3 } },
    { "'apply': 'multiply', 'height': -100", { 0, 0, 0 } },
    { "'apply': 'multiply', 'height': 50", { 1, 0.95, 0.85 } },
  };
  float color[4], listed[4];

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (cases); i++)
    {
      shade_flat ("#fc6", cases[i / 2].settings, i % 2 == 1, "R'G'B'A float", color);
      for (int c = 0; c < 3; c++)
        g_assert_cmpfloat_with_epsilon (color[c], cases[i / 2].wanted[c], 1e-4);
    }

  shade_flat ("white", "'apply': 'multiply', 'height': -25, 'ambient': '#36c'", FALSE,
              "R'G'B'A float", color);
  shade_flat ("white", "'apply': 'multiply', 'height': -25, 'ambient': '#36c'", TRUE,
              "R'G'B'A float", listed);
  g_assert_true (color[0] + 0.05 < color[1] && color[1] + 0.05 < color[2]);
  g_assert_cmpfloat_with_epsilon (0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2], 0.75, 0.01);
  for (int c = 0; c < 3; c++)
    g_assert_cmpfloat_with_epsilon (listed[c], color[c], 1e-4);
}

/* By babl's L*, chroma and hue. Olive is a dark color with a hue above 85°. */
static void
test_hues_are_kept (void)
{
  static const char *const colors[] = { "#ffdc5d", "yellow",  "#f7c9a5", "#d8433a",
                                        "#4cb050", "#3f63b8", "#8a5a3c", "cyan" };

  for (gsize i = 0; i < G_N_ELEMENTS (colors); i++)
    {
      float flat[4], dark[4], light[4];

      shade_flat (colors[i], "'height': 0", FALSE, "CIE LCH(ab) alpha float", flat);
      shade_flat (colors[i], "'apply': 'hue', 'height': -25", FALSE, "CIE LCH(ab) alpha float",
                  dark);
      shade_flat (colors[i], "'apply': 'hue', 'height': 25", FALSE, "CIE LCH(ab) alpha float",
                  light);

      g_assert_cmpfloat (dark[0], <, 0.8 * flat[0]);
      g_assert_cmpfloat (dark[1], >, 0.65 * flat[1]);
      g_assert_cmpfloat (light[0], >, flat[0]);
      g_assert_cmpfloat (light[1], >, 0.55 * flat[1]);
      g_assert_cmpfloat_with_epsilon (light[2], flat[2], 10);
      if (i < 2)
        g_assert_cmpfloat_with_epsilon (dark[2], 75, 10);
      else
        g_assert_cmpfloat_with_epsilon (dark[2], flat[2], 20);
    }
}

/* The old mixer is the reference for the two older tones, on regions and beyond them. On the
 * very edge they mix in different spaces. */
static void
test_one_stroke_is_as_without_merging (void)
{
  static const char *const settings[] = { "'height': -30", "'light': true, 'side': 'both'",
                                          "'side': 'outside'",
                                          "'apply': 'color', 'color': '#08fc', 'side': 'both'",
                                          "'apply': 'color', 'color': 'red', 'output': 'overlay'" };

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    {
      g_autoptr (ChiaroScene) scene = curve_scene (circle (200, 150, 80), settings[i], NULL);
      g_autoptr (Picture)     plain = NULL, merged = NULL;

      first_object (scene)->settings.blend_space =
          i % 2 ? CHIARO_BLEND_OKLAB : CHIARO_BLEND_PERCEPTUAL;
      plain = render_scene (scene);
      first_object (scene)->settings.shading.merge = TRUE;
      merged = render_scene (scene);
      FOR_PIXELS (x, y, plain->rect)
        for (int c = fabs (hypot (x + 0.5 - 200, y + 0.5 - 150) - 80) < 1 ? 3 : 0; c < 4; c++)
          if (c == 3 || pixel (plain, x, y)[3] > 0.01)
            g_assert_cmpfloat_with_epsilon (pixel (merged, x, y)[c], pixel (plain, x, y)[c], 0.002);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/merge/two-strokes", test_two_strokes_merge);
  g_test_add_func ("/merge/no-seam", test_no_seam);
  g_test_add_func ("/merge/adjoining-outlines", test_adjoining_outlines_leave_no_seam);
  g_test_add_func ("/merge/outlines-stay-whole", test_outlines_stay_whole);
  g_test_add_func ("/merge/one-stroke", test_one_stroke_is_as_without_merging);
  g_test_add_func ("/filled/soft", test_a_soft_loop_is_a_blur);
  g_test_add_func ("/filled/hard", test_a_hard_loop_covers_its_area);
  g_test_add_func ("/filled/hard-to-soft", test_an_edge_goes_from_hard_to_soft);
  g_test_add_func ("/filled/small", test_a_small_loop_keeps_its_height);
  g_test_add_func ("/filled/open", test_an_open_stroke_is_not_filled);
  g_test_add_func ("/tone/multiply", test_multiply);
  g_test_add_func ("/tone/hue", test_hues_are_kept);

  return g_test_run ();
}
