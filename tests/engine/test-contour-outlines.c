/* Contours that run outward, go round corners, or follow lines. */
#include <cairo.h>

#include "modes/contour/contour.h"
#include "random-rings.h"
#include "sfcgal.h"

#define WEDGE "M0 0L200 8.732V-8.732z" /* 5° */

static ChiaroPoint
center (int x, int y)
{
  return (ChiaroPoint) { x + 0.5, y + 0.5 };
}

static void
run_outward (ChiaroScene *scene, ChiaroContourSide side, ChiaroJoin join, double width)
{
  first_object (scene)->settings.contour.side = side;
  first_object (scene)->settings.contour.join = join;
  first_object (scene)->settings.contour.width = width;
}

/* Checks about `n` pixels, spread evenly. Returns the greatest error. */
static double
assert_euclidean (const ChiaroScene *scene, const ChiaroRings *outline, gboolean has_area, int n)
{
  const ChiaroContourSettings *settings = &first_object (scene)->settings.contour;
  g_autoptr (Picture)          heights = render_heights (scene, NULL, NULL);
  ChiaroRect                   rect = heights->rect;
  gint64                       total = (gint64) rect.width * rect.height;
  double                       low = settings->side == CHIARO_CONTOUR_INSIDE ? 0 : -settings->width;
  double high = settings->side == CHIARO_CONTOUR_OUTSIDE && has_area ? 0 : INFINITY;
  double worst = 0;

  for (gint64 i = 0; i < total; i += (total / (IS_SANITIZED ? n / 10 : n)) | 1)
    {
      int          x = rect.x + (int) (i % rect.width), y = rect.y + (int) (i / rect.width);
      double       distance = has_area ? signed_distance (center (x, y), outline)
                                       : -distance_to_rings (center (x, y), outline);
      const float *actual = pixel (heights, x, y);

      if (distance > low + 0.8 && distance < high - 0.8)
        {
          g_assert_cmpfloat_with_epsilon (actual[3], 1, 1e-4);
          worst = MAX (worst, fabs (actual[0] - fabs (distance)));
        }
      else if (distance < low - 0.8 || distance > high + 0.8)
        {
          g_assert_cmpfloat_with_epsilon (actual[3], 0, 1e-4);
        }
    }
  g_assert_cmpfloat (worst, <=, 0.1);

  return worst;
}

static void
test_round_polygons (void)
{
  double worst = 0;

  for (guint32 seed = 0; seed < count_rounds (36); seed++)
    {
      g_autoptr (ChiaroScene) scene = random_scene (seed);
      g_autoptr (ChiaroRings) outline = scene_outline (scene);

      /* Multiples of 5 make fronts meet exactly at the end. */
      run_outward (scene, seed % 3, CHIARO_JOIN_ROUND, 5.0 * (1 + seed % 7));
      worst = fmax (worst, assert_euclidean (scene, outline, TRUE, 3000));
    }
  g_test_message ("round joins, polygons: %.3f px from Euclidean distance", worst);
}

static void
test_round_glyphs (void)
{
  g_autoptr (Font) font = font_open ("Lobster Two:bold:italic", 0);
  double           worst = 0;

  for (const char *letter = "&Qgkw@"; *letter; letter++)
    {
      g_autoptr (ChiaroScene) scene = font_glyph (font, *letter, 300);
      g_autoptr (ChiaroRings) outline = scene_outline (scene);

      run_outward (scene, CHIARO_CONTOUR_BOTH, CHIARO_JOIN_ROUND, *letter == 'k' ? 400 : 30);
      worst = fmax (worst, assert_euclidean (scene, outline, TRUE, 2000));
    }
  g_test_message ("round joins, glyphs: %.3f px from Euclidean distance", worst);
}

static void
test_round_lines (void)
{
  for (guint32 seed = 0; seed < count_rounds (20); seed++)
    {
      g_autoptr (GRand)       random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = scene_from_path ("");
      g_autoptr (ChiaroRings) doubled = chiaro_rings_new ();
      g_autoptr (GArray)      points = NULL;
      ChiaroAnchor            anchors[6];
      gsize                   n = 2 + seed % 5;

      for (gsize i = 0; i < n; i++)
        {
          ChiaroPoint p = { g_rand_double_range (random, 0, 200),
                            g_rand_double_range (random, 0, 200) };
          ChiaroPoint handle = { g_rand_double_range (random, -60, 60),
                                 g_rand_double_range (random, -60, 60) };

          anchors[i] = (ChiaroAnchor) { chiaro_point_step (p, handle, seed % 2 ? -1 : 0), p,
                                        chiaro_point_step (p, handle, seed % 2) };
        }
      g_assert_true (chiaro_shape_add_stroke (first_shape (scene), anchors, n, FALSE, NULL));

      points =
          chiaro_stroke_flatten (&g_array_index (first_shape (scene)->strokes, ChiaroStroke, 0),
                                 (ChiaroFlatness) { 0.002, G_PI }, 100000, NULL);
      chiaro_rings_add_point (doubled,
                              chiaro_point_mix (g_array_index (points, ChiaroPoint, 0),
                                                g_array_index (points, ChiaroPoint, 1), 0.5));
      for (guint i = 0; i + 1 < 2 * points->len; i++)
        chiaro_rings_add_point (
            doubled, g_array_index (points, ChiaroPoint, MIN (i, 2 * points->len - 2 - i)));
      chiaro_rings_close (doubled);

      run_outward (scene, 1 + seed / 2 % 2, CHIARO_JOIN_ROUND, 4 + 3.0 * (seed % 11));
      assert_euclidean (scene, doubled, FALSE, 2000);
    }
}

/* Outside a shape is the inside of a large frame that has the shape as its hole. */
static void
test_miters_match_sfcgal (void)
{
  for (guint32 seed = 0; seed < count_rounds (IS_SANITIZED ? 1 : 5); seed++)
    {
      g_autoptr (ChiaroScene) scene = random_scene (4 * seed), framed = random_scene (4 * seed);
      g_autoptr (GPtrArray)   polygons = NULL;
      g_autoptr (Picture)     heights = NULL, reference = NULL;

      run_outward (scene, CHIARO_CONTOUR_OUTSIDE, CHIARO_JOIN_MITER, 6);
      g_assert_true (
          chiaro_shape_add_svg (first_shape (framed), "M-2000 -2000h4000v4000h-4000z", NULL));
      polygons = scene_polygons (framed);
      heights = render_heights (scene, NULL, NULL);
      reference = reference_heights (polygons, heights->rect);
      g_assert_cmpfloat (picture_difference (heights, reference), <=, HEIGHT_TOLERANCE);
    }
}

static void
test_any_placement (void)
{
  for (guint32 seed = 0; seed < count_rounds (24); seed++)
    {
      g_autoptr (ChiaroScene) scene = random_scene (seed), moved = NULL;
      g_autoptr (ChiaroRings) rings = chiaro_shape_flatten (first_shape (scene),
                                                            (ChiaroFlatness) { 1, G_PI }, 1000),
                              turned = NULL;
      g_autoptr (Picture) heights = NULL, other = NULL;
      ChiaroMatrix        there = rotation (37.0 * seed), back = rotation (-37.0 * seed);

      there.x0 = seed % 2 ? 100000 : 0;
      back.x0 = -back.xx * there.x0;
      back.y0 = -back.yx * there.x0;
      turned = transform_rings (rings, &there);
      moved = scene_from_rings (turned);
      run_outward (scene, CHIARO_CONTOUR_BOTH, CHIARO_JOIN_MITER, 5.0 * (1 + seed % 5));
      first_object (scene)->settings.contour.miter_limit = 4;
      first_object (moved)->settings = first_object (scene)->settings;

      heights = render_heights (scene, NULL, NULL);
      other = render_heights (moved, &heights->rect, &back);
      assert_continuous (heights, 0.01);
      g_assert_cmpfloat (picture_difference (heights, other), <=, HEIGHT_TOLERANCE);
      g_assert_cmpfloat_with_epsilon (picture_area (heights), picture_area (other), 1);
    }
}

static void
test_square (void)
{
  g_autoptr (ChiaroScene) scene =
      contour_scene ("M0 0h50v50h-50z", "'side': 'outside', 'width': 20");
  g_autoptr (Picture) heights = render_heights (scene, NULL, NULL);

  g_assert_cmpfloat_with_epsilon (picture_area (heights), 90 * 90 - 50 * 50, 0.01);
  FOR_PIXELS (x, y, ((ChiaroRect) { -20, -20, 90, 90 }))
    {
      double distance = fmax (fabs (x - 24.5), fabs (y - 24.5)) - 25;

      g_assert_cmpfloat_with_epsilon (pixel (heights, x, y)[0], MAX (distance, 0), 1e-3);
      g_assert_cmpfloat_with_epsilon (pixel (heights, x, y)[3], distance > 0, 1e-4);
    }
}

static void
test_wedge (void)
{
  static const double limits[] = { 0, 30, 10, 4, 1.2 };
  double              spike = 1 / sin (atan2 (8.732, 200));

  for (gsize i = 0; i < G_N_ELEMENTS (limits); i++)
    {
      g_autoptr (ChiaroScene)   scene = contour_scene (WEDGE, "'side': 'outside', 'width': 20");
      g_autoptr (ChiaroSurface) surface = NULL;
      ChiaroBox                 box;

      first_object (scene)->settings.contour.miter_limit = limits[i];
      surface = solve (scene);
      box = chiaro_surface_get_bounds (surface);
      if (limits[i] == 0 || limits[i] > spike)
        g_assert_cmpfloat_with_epsilon (-box.x0, 20 * spike, 0.01);
      else
        g_assert_true (-box.x0 >= 20 - 1e-6 && -box.x0 <= 20 * limits[i]);
      if (limits[i] != 1.2)
        g_assert_cmpfloat_with_epsilon (box.y1, 220 * 8.732 / 200 + 20 * hypot (200, 8.732) / 200,
                                        0.01);
    }
}

static void
test_avo (void)
{
  g_autoptr (Font)        font = font_open ("Liberation Serif:style=Regular", 0);
  g_autoptr (ChiaroRings) word = chiaro_rings_new (), outline = NULL;
  g_autoptr (ChiaroScene) scene = NULL;
  g_autoptr (Picture)     heights = NULL;
  double                  farthest = 0;

  for (int i = 0; i < 3; i++)
    {
      g_autoptr (ChiaroScene) glyph = font_glyph (font, "AVO"[i], 150);
      g_autoptr (ChiaroRings) flat =
          chiaro_shape_flatten (first_shape (glyph), (ChiaroFlatness) { 0.05, G_PI }, 10000);
      g_autoptr (ChiaroRings) moved =
          transform_rings (flat, &(ChiaroMatrix) { 1, 0, 0, 1, 95.0 * i, 0 });

      chiaro_rings_append (word, moved);
    }
  scene = scene_from_rings (word);
  outline = scene_outline (scene);
  run_outward (scene, CHIARO_CONTOUR_OUTSIDE, CHIARO_JOIN_MITER, 20);
  first_object (scene)->settings.contour.miter_limit = 2;
  heights = render_heights (scene, NULL, NULL);

  assert_continuous (heights, 0.01);
  FOR_PIXELS (x, y, heights->rect)
    if (pixel (heights, x, y)[3] == 1 && (x + y) % (IS_SANITIZED ? 7 : 1) == 0)
      {
        double distance = distance_to_rings (center (x, y), outline);

        g_assert_cmpfloat (distance, <=, 2 * pixel (heights, x, y)[0] + 0.01);
        farthest = MAX (farthest, distance);
      }
  g_assert_cmpfloat (farthest, >, 24);
}

static void
test_caps_and_joins_match_cairo (void)
{
  static const ChiaroPoint corners[] = { { 30.3, 120 }, { 70, 40.6 }, { 150, 60 }, { 120.5, 130 } };

  for (int i = 0; i < 4; i++)
    {
      g_autoptr (ChiaroScene) scene =
          contour_scene ("M30.3 120L70 40.6L150 60L120.5 130", "'side': 'outside', 'width': 14");
      cairo_surface_t    *image = cairo_image_surface_create (CAIRO_FORMAT_A8, 200, 160);
      cairo_t            *cairo = cairo_create (image);
      g_autoptr (Picture) heights = NULL;

      first_object (scene)->settings.contour.cap = i % 2;
      first_object (scene)->settings.contour.join = i / 2;
      heights = render_heights (scene, &(ChiaroRect) { 0, 0, 200, 160 }, NULL);

      for (gsize k = 0; k < G_N_ELEMENTS (corners); k++)
        cairo_line_to (cairo, corners[k].x, corners[k].y);
      cairo_set_tolerance (cairo, 0.005);
      cairo_set_line_width (cairo, 28);
      cairo_set_line_cap (cairo, i % 2 ? CAIRO_LINE_CAP_SQUARE : CAIRO_LINE_CAP_ROUND);
      cairo_set_line_join (cairo, i / 2 ? CAIRO_LINE_JOIN_ROUND : CAIRO_LINE_JOIN_MITER);
      cairo_stroke (cairo);
      cairo_surface_flush (image);

      FOR_PIXELS (x, y, heights->rect)
        g_assert_cmpfloat_with_epsilon (pixel (heights, x, y)[3],
                                        cairo_image_surface_get_data (image)[200 * y + x] / 255.0,
                                        0.08);
      cairo_destroy (cairo);
      cairo_surface_destroy (image);
    }
}

static void
test_dots_and_mixtures (void)
{
  static const struct
  {
    const char *path;
    double      area;
  } cases[] = {
    { "M5 5L5 5", 100 * G_PI },
    { "M0 0h100", 2000 + 100 * G_PI },
    { "M0 0h100h-50", 2000 + 100 * G_PI },
    { "M0 0h100M50 -50v100", 4000 - 400 + 200 * G_PI },
    { "M0 0h40v40h-40zM40 20h60", 1600 + 100 * G_PI + 1000 + 50 * G_PI },
    { "M0 0h40v40h-40V0", 1600 + 100 * G_PI },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene =
          contour_scene (cases[i].path, "'side': 'outside', 'width': 10, 'join': 'round'");
      g_autoptr (Picture) picture = render_scene (scene);

      g_assert_cmpfloat_with_epsilon (picture_area (picture), cases[i].area, 4);
    }
}

static void
test_outward_fallback (void)
{
  g_autoptr (ChiaroScene) scene =
      contour_scene ("M0 0h60v30h-30v30h-30zM70 0h9v9h-9z", "'side': 'outside', 'width': 15");
  g_autoptr (ChiaroRings)   outline = scene_outline (scene);
  g_autoptr (GPtrArray)     entries = chiaro_cache_entries_new ();
  g_autoptr (ChiaroSurface) surface = chiaro_contour_solve (
      first_object (scene), 0, &(ChiaroSolveJob) { .detail = 1, .entries = entries }, NULL);
  g_autoptr (Picture) picture =
      render (surface, (ChiaroRect) { -20, -20, 120, 100 }, NULL, "R'G'B'A float");

  g_assert_nonnull (chiaro_surface_get_warning (surface));
  FOR_PIXELS (x, y, picture->rect)
    {
      double distance = -signed_distance (center (x, y), outline);

      if (fabs (distance - 7.5) > 8.3)
        g_assert_cmpfloat (pixel (picture, x, y)[3], ==, 0);
      else if (fabs (distance - 7.5) < 6.7)
        g_assert_cmpfloat_with_epsilon (15 * pixel (picture, x, y)[0] * pixel (picture, x, y)[3],
                                        distance, 0.3);
    }
}

static void
test_refusals (void)
{
  static const char *const cases[][3] = {
    { "M0 0h100", "", "set the side to outside" },
    { "M0 0h9v9z", "'side': 'both', 'width': 1000000", "1000000 pixels outward" },
    { "M0 0h9v9z", "'output': 'opacity', 'base': 'layer'", "none has been given" },
    { "M0 0h9v9z", "'output': 'opacity', 'layer': 'Photo'", "“Photo” has not been given" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene = contour_scene (cases[i][0], cases[i][1]);
      g_autoptr (GError)      error = NULL;

      g_assert_null (chiaro_scene_solve (scene, 1, NULL, &error));
      g_assert_nonnull (strstr (error->message, cases[i][2]));
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/round/polygons", test_round_polygons);
  g_test_add_func ("/round/glyphs", test_round_glyphs);
  g_test_add_func ("/round/lines", test_round_lines);
  g_test_add_func ("/miter/sfcgal", test_miters_match_sfcgal);
  g_test_add_func ("/miter/any-placement", test_any_placement);
  g_test_add_func ("/miter/square", test_square);
  g_test_add_func ("/miter/wedge", test_wedge);
  g_test_add_func ("/miter/avo", test_avo);
  g_test_add_func ("/lines/cairo", test_caps_and_joins_match_cairo);
  g_test_add_func ("/lines/dots-and-mixtures", test_dots_and_mixtures);
  g_test_add_func ("/outward-fallback", test_outward_fallback);
  g_test_add_func ("/refusals", test_refusals);

  return g_test_run ();
}
