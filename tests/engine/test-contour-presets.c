/* What the presets promise for lettering, whatever the font and whatever stands beside it. */
#include "outlines.h"

#define SCRIPT "Lobster Two:bold:italic"

#define BAR    "M10 10h25v110h-25z"
#define SQUARE "M130 10h110v110h-110z"
#define DISC   "M0 100A100 100 0 0 1 200 100A100 100 0 0 1 0 100Z"

static ChiaroScene *
preset_scene (const char *path, const char *preset)
{
  ChiaroScene *scene = scene_from_path (path);

  g_assert_true (chiaro_scene_apply_preset (scene, preset, NULL));
  return scene;
}

static Picture *
render_part (const ChiaroScene *scene, ChiaroRect rect)
{
  g_autoptr (ChiaroSurface) surface = solve (scene);

  return render (surface, rect, NULL, "R'aG'aB'aA float");
}

/* The share of the pixels in which a channel differs by more than `tolerance`. */
static double
share_unlike (const Picture *a, const Picture *b, double tolerance)
{
  int count = 0;

  FOR_PIXELS (x, y, a->rect)
    for (int c = 0; c < 4; c++)
      if (fabsf (pixel (a, x, y)[c] - pixel (b, x, y)[c]) > tolerance)
        {
          count++;
          break;
        }

  return (double) count / (a->rect.width * a->rect.height);
}

/* A band is a run of pixels whose uphill direction differs from that on both its sides, which are
 * alike. Counts the pixels of sharp bands under 3 px wide, at least 4 px from the outline. */
static int
count_hairline_pixels (ChiaroScene *scene)
{
  const ChiaroMatrix        zoom = { 2, 0, 0, 2, 0, 0 };
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (Picture)       normals = NULL, heights = NULL;
  ChiaroRect                rect;
  int                       count = 0;

  first_object (scene)->settings.contour = (ChiaroContourSettings) {
    .join = first_object (scene)->settings.contour.join,
    .miter_limit = first_object (scene)->settings.contour.miter_limit,
    .output = CHIARO_OUTPUT_NORMAL,
    .width = 1000,
    .relief = 1,
  };
  surface = solve (scene);
  rect = bounding_rect (surface);
  rect = (ChiaroRect) { 2 * rect.x, 2 * rect.y, 2 * rect.width, 2 * rect.height };
  normals = render (surface, rect, &zoom, "R'G'B'A float");
  first_object (scene)->settings.contour.output = CHIARO_OUTPUT_COLOR;
  heights = render_heights (scene, &rect, &zoom);

  FOR_PIXELS (x, y, rect)
    for (int dx = 0; dx <= 3 && pixel (heights, x, y)[3] == 1 && pixel (heights, x, y)[0] > 4;
         dx += 3)
      {
        const float *own = pixel (normals, x, y), *a = pixel (normals, x - dx, y - 3 + dx);
        const float *b = pixel (normals, x + dx, y + 3 - dx);

        count += hypotf (a[0] - b[0], a[1] - b[1]) < 0.03 &&
                 hypotf (a[0] - own[0], a[1] - own[1]) > 0.15;
      }

  return count;
}

static void
test_no_hairlines (void)
{
  static const char *const fonts[] = { SCRIPT, "Dancing Script:style=Regular",
                                       "Liberation Serif:style=Bold Italic" };
  int                      counts[2] = { 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (fonts); i++)
    {
      g_autoptr (Font) font = font_open (fonts[i], 0);

      for (const char *c = "agermk"; *c; c++)
        for (int is_preset = 0; is_preset < 2; is_preset++)
          {
            g_autoptr (ChiaroScene) scene = font_glyph (font, *c, 260);

            first_object (scene)->settings.contour = chiaro_settings_get_defaults ()->contour;
            g_assert_true (! is_preset || chiaro_scene_apply_preset (scene, "chisel", NULL));
            counts[is_preset] += count_hairline_pixels (scene);
          }
    }

  g_test_message ("%d pixels with plain miters, %d with the preset", counts[0], counts[1]);
  g_assert_cmpint (counts[0], >, 100);
  g_assert_cmpint (counts[1], <, counts[0] / 10);
}

/* Inside the stem, true distance has no thorn to show. */
static void
test_no_thorns (void)
{
  static const struct
  {
    const char *path;
    ChiaroRect  stem;
  } cases[] = {
    { "M10 10H65V45C72 15 95 5 125 5V55C95 55 70 55 70 80V105H10Z", { 38, 40, 26, 30 } },
    { "M0 0H60V70L120 10H126L62 76V200H0Z", { 30, 60, 28, 80 } },
  };

  for (gsize k = 0; k < G_N_ELEMENTS (cases); k++)
    for (int i = 0; chiaro_preset_get_name (i); i++)
      {
        g_autoptr (ChiaroScene) scene = preset_scene (cases[k].path, chiaro_preset_get_name (i));
        g_autoptr (Picture)     picture = NULL, round = NULL;

        first_object (scene)->settings.contour.width = 30;
        picture = render_part (scene, cases[k].stem);
        first_object (scene)->settings.contour.join = CHIARO_JOIN_ROUND;
        round = render_part (scene, cases[k].stem);
        if (share_unlike (picture, round, 0.15) > 0.03)
          g_test_fail_printf ("%s on shape %d", chiaro_preset_get_name (i), (int) k);
      }
}

static void
assert_stays_mitered (ChiaroScene *scene)
{
  g_autoptr (Picture) adaptive = NULL, mitered = NULL;

  g_assert_true (chiaro_scene_apply_preset (scene, "chisel", NULL));
  adaptive = render_heights (scene, NULL, NULL);
  first_object (scene)->settings.contour.join = CHIARO_JOIN_MITER;
  mitered = render_heights (scene, NULL, NULL);
  g_assert_cmpfloat (picture_difference (adaptive, mitered), <, 1e-3);
}

static void
test_corners_stay_sharp (void)
{
  g_autoptr (Font) font = font_open ("DejaVu Sans:style=Bold", 0);

  for (const char *c = "EHLTVWZ+"; *c; c++)
    {
      g_autoptr (ChiaroScene) scene = font_glyph (font, *c, 200);

      assert_stays_mitered (scene);
    }

  for (int n_points = 10; n_points <= 50; n_points += 40)
    {
      g_autoptr (ChiaroRings) star = chiaro_rings_new ();
      g_autoptr (ChiaroScene) scene = NULL;

      add_star (star, (ChiaroPoint) { 100, 100 }, n_points, 100, n_points == 10 ? 40 : 85);
      scene = scene_from_rings (star);
      assert_stays_mitered (scene);
    }
}

static void
test_fat_neighbors (void)
{
  static const char *const others[] = { SQUARE, "M70 65A90 90 0 0 1 250 65A90 90 0 0 1 70 65Z" };
  const ChiaroRect         bar = { -10, -10, 58, 150 };

  for (int i = 0; chiaro_preset_get_name (i); i++)
    for (gsize k = 0; k < G_N_ELEMENTS (others); k++)
      {
        g_autoptr (ChiaroScene) scene = preset_scene (BAR, chiaro_preset_get_name (i));
        g_autoptr (Picture)     alone = render_part (scene, bar), beside = NULL;

        add_shape (scene, others[k], CHIARO_FILL_NONZERO);
        beside = render_part (scene, bar);
        if (share_unlike (alone, beside, 0.05) > 0)
          g_test_fail_printf ("%s beside shape %d", chiaro_preset_get_name (i), (int) k);
      }
}

/* How far the result reaches above a shape whose top is at 0. */
static int
border_above (const ChiaroScene *scene, int x)
{
  g_autoptr (Picture) column = render_part (scene, (ChiaroRect) { x, -100, 1, 100 });
  int                 count = 0;

  FOR_PIXELS (u, v, column->rect)
    count += pixel (column, u, v)[3] > 0.5;

  return count;
}

/* An H, then a dash after a space, then a square that stands far off. */
static void
test_a_title_has_an_even_border (void)
{
  g_autoptr (ChiaroScene) scene = preset_scene (
      "M0 0h20v40h40v-40h20v100h-20v-40h-40v40h-20z M135 0h40v18h-40z M600 0h300v300h-300z",
      "retro");

  g_assert_cmpint (border_above (scene, 10), ==, 16);
  g_assert_cmpint (border_above (scene, 155), ==, 16);
  g_assert_cmpint (border_above (scene, 750), ==, 60);

  for (ChiaroFit fit = CHIARO_FIT_SHAPE; fit <= CHIARO_FIT_ALL; fit++)
    {
      first_object (scene)->settings.contour.fit = fit;
      g_assert_cmpint (border_above (scene, 10), ==, 60);
    }
}

/* A comb, 100 px tall, stands for joined letters. */
static void
test_a_longer_word_has_the_same_border (void)
{
  for (ChiaroFit fit = CHIARO_FIT_SHAPE; fit <= CHIARO_FIT_LETTERS; fit++)
    for (int n_teeth = 5; n_teeth <= 80; n_teeth *= 4)
      {
        g_autoptr (GString)     path = g_string_new ("M0 0v100h25v-80");
        g_autoptr (ChiaroScene) scene = NULL;

        for (int i = 0; i < n_teeth; i++)
          g_string_append (path, "h20v80h25v-80");
        scene = preset_scene (g_string_append (path, "V0z")->str, "retro");
        first_object (scene)->settings.contour.fit = fit;
        g_assert_cmpint (border_above (scene, 50), ==, 20);
      }
}

/* A dome's slope grows from its very center. */
static void
test_a_disc_has_no_flat_spot (void)
{
  static const char *const domes[] = { "gold", "chrome", "candy" };

  for (gsize i = 0; i < G_N_ELEMENTS (domes); i++)
    {
      g_autoptr (ChiaroScene) scene = preset_scene (DISC, domes[i]);
      g_autoptr (Picture)     row = NULL;

      first_object (scene)->settings.contour.output = CHIARO_OUTPUT_NORMAL;
      row = render_part (scene, (ChiaroRect) { 100, 100, 30, 1 });
      FOR_PIXELS (x, y, row->rect)
        g_assert_cmpfloat_with_epsilon (
            2 * pixel (row, x, y)[0] - 1,
            first_object (scene)->settings.contour.relief * (x - 99.5) / 100, 0.01);
    }
}

/* The border of a line 200 px long is a rectangle and a disc. */
static void
test_slivers_get_a_border (void)
{
  static const char *const slivers[] = { "M200 100h0.04L200 300z", "M200 100h0.01v200h-0.01z" };

  for (gsize i = 0; i < G_N_ELEMENTS (slivers); i++)
    {
      g_autoptr (ChiaroScene) scene =
          contour_scene (slivers[i], "'side': 'outside', 'join': 'round', 'width': 20");
      g_autoptr (Picture) picture = NULL;

      add_shape (scene, BAR, CHIARO_FILL_NONZERO);
      picture = render_part (scene, (ChiaroRect) { 150, 50, 100, 300 });
      g_assert_cmpfloat_with_epsilon (picture_area (picture), 200 * 40 + 400 * G_PI, 10);
    }
}

static void
test_strokes_without_area_are_told_of (void)
{
  static const struct
  {
    const char *path, *side;
    gboolean    is_told;
  } cases[] = {
    { "M200 100V300z", "outside", TRUE },
    { "M200 100h0.0001L200 300z", "both", TRUE },
    { "M200 100C250 100 250 300 200 300C250 300 250 100 200 100z", "inside", TRUE },
    { "M200 100V300", "inside", TRUE },
    { "M200 100V300", "outside", FALSE },
    { "M200 100l50 50v-50l-50 50z", "outside", FALSE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char          *json = g_strdup_printf ("'side': '%s'", cases[i].side);
      g_autoptr (ChiaroScene)   scene = contour_scene (BAR, json);
      g_autoptr (ChiaroSurface) surface = NULL;

      add_shape (scene, cases[i].path, CHIARO_FILL_EVEN_ODD);
      surface = chiaro_scene_solve (scene, 1, NULL, NULL);
      g_assert_cmpstr (chiaro_surface_get_warning (surface), ==,
                       cases[i].is_told ? "1 stroke encloses no area, so it was left out." : NULL);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/no-hairlines", test_no_hairlines);
  g_test_add_func ("/no-thorns", test_no_thorns);
  g_test_add_func ("/corners-stay-sharp", test_corners_stay_sharp);
  g_test_add_func ("/fat-neighbors", test_fat_neighbors);
  g_test_add_func ("/a-title-has-an-even-border", test_a_title_has_an_even_border);
  g_test_add_func ("/a-longer-word-has-the-same-border", test_a_longer_word_has_the_same_border);
  g_test_add_func ("/a-disc-has-no-flat-spot", test_a_disc_has_no_flat_spot);
  g_test_add_func ("/slivers-get-a-border", test_slivers_get_a_border);
  g_test_add_func ("/strokes-without-area-are-told-of", test_strokes_without_area_are_told_of);

  return g_test_run ();
}
