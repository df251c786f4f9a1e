/* The style mode's pictures, against closed forms. */
#include "chiaro-edit.h"
#include "outlines.h"

/* Its edges cut through pixels. */
#define SQUARE "M100.3 100.6H160.3V160.6H100.3Z"
#define BOX    ((ChiaroBox) { 100.3, 100.6, 160.3, 160.6 })

/* With a hole, sharp corners and curves. */
#define LETTER "M20 90L52 12H68L100 90H80C76 70 44 70 40 90Z M52 56C56 40 64 40 68 56Z"

#define N_SAMPLES 512

static ChiaroScene *
make (const char *path, const char *effects)
{
  return scene_from_json (
      "{'version': 1, 'width': 300, 'height': 300, 'dither': false, 'shapes': [{'path': '%s'}],"
      " 'style': {'chiaro-style': 1, 'effects': [%s]}}",
      path, effects);
}

static Picture *
draw (const char *path, const char *effects, ChiaroRect rect, double zoom)
{
  g_autoptr (ChiaroScene)   scene = make (path, effects);
  g_autoptr (ChiaroSurface) surface = chiaro_scene_solve (scene, zoom, NULL, NULL);

  g_assert_nonnull (surface);
  return render (surface, rect, &(ChiaroMatrix) { .xx = zoom, .yy = zoom }, "R'G'B'A float");
}

/* The integral of the normal distribution's integral. */
static double
ramp (double x, double sigma)
{
  return x * erfc (-x / sigma / G_SQRT2) / 2 +
         sigma * exp (-x * x / sigma / sigma / 2) / sqrt (2 * G_PI);
}

/* The mean of a blurred band over the pixel that starts at `x`. */
static double
blur_band (double x, double from, double to, double sigma)
{
  return ramp (x + 1 - from, sigma) - ramp (x - from, sigma) - ramp (x + 1 - to, sigma) +
         ramp (x - to, sigma);
}

/* The picture reaches beyond the blur, so nothing may be cut off either. */
static void
test_blur (void)
{
  static const double sigmas[] = { 0.3, 0.7, 1, 1.9, 3, 5, 12, 30, 90 };

  for (gsize i = 0; i < G_N_ELEMENTS (sigmas); i++)
    {
      double           sigma = sigmas[i], worst = 0;
      int              reach = (int) (4.5 * sigma) + 12;
      g_autofree char *json =
          g_strdup_printf ("{'kind': 'shadow', 'dx': 6.25, 'dy': -8, 'blur': %g}", sigma);
      g_autoptr (Picture) picture =
          draw (SQUARE, json,
                (ChiaroRect) { 100 - reach, 100 - reach, 60 + 2 * reach, 60 + 2 * reach }, 1);

      FOR_PIXELS (x, y, picture->rect)
        worst = MAX (
            worst, fabs (pixel (picture, x, y)[3] - blur_band (x - 6.25, BOX.x0, BOX.x1, sigma) *
                                                        blur_band (y + 8, BOX.y0, BOX.y1, sigma)));
      g_test_message ("blur %g: %.2f/255", sigma, 255 * worst);
      g_assert_cmpfloat (worst, <=, 3 / 255.0);
    }
}

/* How far outside the square a point is, with round corners or sharp ones. */
static double
measure_square (double x, double y, gboolean is_round)
{
  double dx = MAX (BOX.x0 - x, x - BOX.x1), dy = MAX (BOX.y0 - y, y - BOX.y1);

  return is_round && dx > 0 && dy > 0 ? hypot (dx, dy) : MAX (dx, dy);
}

typedef gboolean (*Holds) (double x, double y, const double *numbers);

static double
compare_coverage (const Picture *picture, Holds holds, const double *numbers)
{
  double worst = 0;

  FOR_PIXELS (x, y, picture->rect)
    {
      int n = 0;

      /* A golden lattice, so that no two samples share a row or a column. */
      for (int i = 0; i < N_SAMPLES; i++)
        n += holds (x + (i + 0.5) / (double) N_SAMPLES, y + fmod (i * 0.6180339887, 1), numbers);
      worst = MAX (worst, fabs (pixel (picture, x, y)[3] - n / (double) N_SAMPLES));
    }
  g_test_message ("coverage: %.4f", worst);

  return worst;
}

/* Between two distances from the square; the third number says whether its corners are round. */
static gboolean
is_in_band (double x, double y, const double *numbers)
{
  double distance = measure_square (x, y, numbers[2] > 0);

  return distance > numbers[0] && distance < numbers[1];
}

static gboolean
is_in_ring (double x, double y, const double *numbers)
{
  return hypot (x - 130, y - 130) > numbers[0] && hypot (x - 130, y - 130) < numbers[1];
}

static void
test_outlines (void)
{
  static const char *const sides[] = { "outside", "center", "inside" };

  for (int i = 0; i < 12; i++)
    {
      double           width = i < 6 ? 7.4 : 0.6, inward = width * (i % 3) / 2;
      g_autofree char *json =
          g_strdup_printf ("{'kind': 'outline', 'width': %g, 'side': '%s', 'join': '%s'}", width,
                           sides[i % 3], i % 2 ? "round" : "miter");
      g_autoptr (Picture) square = draw (SQUARE, json, (ChiaroRect) { 90, 90, 26, 82 }, 1);
      g_autoptr (Picture) disc = draw ("M100 130A30 30 0 0 1 160 130A30 30 0 0 1 100 130Z", json,
                                       (ChiaroRect) { 90, 90, 42, 42 }, 1);

      g_assert_cmpfloat (
          compare_coverage (square, is_in_band, (double[]) { -inward, width - inward, i % 2 }), <=,
          0.03);
      g_assert_cmpfloat (
          compare_coverage (disc, is_in_ring, (double[]) { 30 - inward, 30 + width - inward }), <=,
          0.03);
    }
}

/* The square, scaled about a point or moved along a vector, by some share up to the third number.
 */
static gboolean
is_swept (double x, double y, const double *numbers)
{
  const double edges[4] = { BOX.x0, BOX.y0, BOX.x1, BOX.y1 }, at[2] = { x, y };
  double       from = 0, to = numbers[2] > 0 ? numbers[2] : 1;

  for (int i = 0; i < 4; i++)
    {
      double sign = i < 2 ? 1 : -1, room = sign * (at[i % 2] - edges[i]);
      double speed = sign * (numbers[i % 2] - (numbers[2] > 0 ? edges[i] : 0));

      if (speed > 0)
        to = MIN (to, room / speed);
      else
        from = MAX (from, room / speed);
    }

  return from <= to;
}

static void
test_extrusions (void)
{
  ChiaroRect          rect = { 95, 95, 105, 90 };
  g_autoptr (Picture) straight =
      draw (SQUARE, "{'kind': 'extrusion', 'dx': 31, 'dy': 17.5}, {'kind': 'fill'}", rect, 1);
  g_autoptr (Picture) vanishing =
      draw (SQUARE, "{'kind': 'extrusion', 'dx': 120, 'dy': 70, 'depth': 0.4}, {'kind': 'fill'}",
            rect, 1);

  g_assert_cmpfloat (compare_coverage (straight, is_swept, (double[]) { 31, 17.5, 0 }), <=, 0.03);
  g_assert_cmpfloat (compare_coverage (vanishing, is_swept, (double[]) { 250.3, 200.6, 0.4 }), <=,
                     0.03);

  /* The light comes from the upper left, so the right side is lighter than the lower one. */
  g_assert_cmpfloat (pixel (straight, 175, 130)[0], >, pixel (straight, 150, 170)[0] + 0.02);
}

/* Red is wholly covered in each, and so must not show along any edge. */
static void
test_no_fringes (void)
{
  static const char *const stacks[] = {
    "{'kind': 'fill', 'color': 'red'}, {'kind': 'fill', 'color': 'blue'}",
    "{'kind': 'outline', 'color': 'red', 'width': 5}, {'kind': 'outline', 'color': 'blue', "
    "'width': 5}, {'kind': 'fill', 'color': 'lime'}",
    "{'kind': 'fill', 'color': 'red'}, {'kind': 'contour', 'gradient': 'blue, lime'}",
    "{'kind': 'fill', 'color': 'red', 'expand': 3}, {'kind': 'outline', 'color': 'blue', 'width': "
    "3}, {'kind': 'fill', 'gradient': 'blue, lime'}",
  };

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (stacks); i++)
    {
      int                 zoom = i % 2 ? 8 : 1;
      g_autoptr (Picture) picture =
          draw (LETTER, stacks[i / 2], (ChiaroRect) { 0, 0, 110 * zoom, 100 * zoom }, zoom);

      g_assert_cmpfloat (picture_area (picture), >, 2000);
      FOR_PIXELS (x, y, picture->rect)
        g_assert_cmpfloat (pixel (picture, x, y)[0] * pixel (picture, x, y)[3], <, 0.5 / 255);
    }
}

/* Neighbors cover together just what one wide fill does. */
static void
test_no_seams (void)
{
  for (int zoom = 1; zoom <= 8; zoom *= 8)
    {
      ChiaroRect          rect = { 0, 0, 115 * zoom, 105 * zoom };
      g_autoptr (Picture) whole = draw (LETTER, "{'kind': 'fill', 'expand': 7}", rect, zoom);
      g_autoptr (Picture) parts = draw (LETTER,
                                        "{'kind': 'outline', 'expand': 3, 'width': 4}, {'kind': "
                                        "'fill', 'color': 'gold', 'expand': -2},"
                                        "{'kind': 'outline', 'color': 'navy', 'width': 3}, "
                                        "{'kind': 'outline', 'side': 'inside', 'width': 2}",
                                        rect, zoom);

      FOR_PIXELS (x, y, rect)
        g_assert_cmpfloat_with_epsilon (pixel (parts, x, y)[3], pixel (whole, x, y)[3], 0.5 / 255);
    }
}

/* It lightens and darkens what lies beneath, and leaves the flat top and the alpha alone. */
static void
test_bevel (void)
{
  g_autoptr (Picture) picture =
      draw (SQUARE, "{'kind': 'fill', 'color': '#808080'}, {'kind': 'bevel', 'width': 10}",
            (ChiaroRect) { 95, 95, 70, 70 }, 1);

  g_assert_cmpfloat (pixel (picture, 130, 104)[0], >, 0.6);
  g_assert_cmpfloat (pixel (picture, 130, 156)[0], <, 0.4);
  g_assert_cmpfloat_with_epsilon (pixel (picture, 130, 130)[0], 128 / 255.0, 1 / 255.0);
  g_assert_cmpfloat_with_epsilon (picture_area (picture), 3600, 0.1);
}

/* Letters of any width have the same scale, whether their size is known or guessed. */
static void
test_font_size (void)
{
  static const char *const paths[] = { "M0 0H10V72H0Z", "M0 0H10V72H0Z M100 0H900V72H100Z" };

  for (int i = 0; i < 6; i++)
    {
      double                  font_size = (double[]) { 0, 40, 400 }[i / 2];
      g_autoptr (ChiaroScene) scene =
          scene_from_json ("{'version': 1, 'width': 9, 'height': 9, 'mode': 'style', 'shapes': "
                           "[{'path': '%s'}], 'style': {'font-size': %g,"
                           " 'scale': 1.5, 'style': {'chiaro-style': 1, 'size': 200, 'effects': "
                           "[{'kind': 'outline', 'width': 10}]}}}",
                           paths[i % 2], font_size);
      g_autoptr (ChiaroSurface) surface = solve (scene);
      g_autoptr (Picture)       row =
          render (surface, (ChiaroRect) { -50, 30, 55, 1 }, NULL, "RGBA float");

      g_assert_cmpfloat_with_epsilon (picture_area (row),
                                      15 * (font_size > 0 ? font_size : 100) / 200, 0.01);
    }
}

/* Each draws, and any part of it is the same when it is drawn alone. */
static void
test_built_in (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (17);
  int               n = 0;

  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++, n++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_json (
          "{'version': 1, 'width': 120, 'height': 110, 'style': '%s', 'shapes': [{'path': '" LETTER
          "'}]}",
          choice->name);
      g_autoptr (ChiaroSurface) surface = solve (scene);
      g_autoptr (Picture)       whole =
          render (surface, (ChiaroRect) { 0, 0, 120, 110 }, NULL, "RaGaBaA float");
      g_autoptr (Picture) part = render (surface,
                                         (ChiaroRect) { g_rand_int_range (random, 1, 60),
                                                        g_rand_int_range (random, 1, 60), 53, 41 },
                                         NULL, "RaGaBaA float");

      g_test_message ("%s", choice->name);
      g_assert_cmpfloat (picture_area (whole), >, 50);
      FOR_PIXELS (x, y, part->rect)
        for (int k = 0; k < 4; k++)
          g_assert_cmpfloat_with_epsilon (pixel (part, x, y)[k], pixel (whole, x, y)[k],
                                          0.25 / 255);
    }
  g_assert_cmpint (n, >=, 24);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/blur", test_blur);
  g_test_add_func ("/outlines", test_outlines);
  g_test_add_func ("/extrusions", test_extrusions);
  g_test_add_func ("/no-fringes", test_no_fringes);
  g_test_add_func ("/no-seams", test_no_seams);
  g_test_add_func ("/bevel", test_bevel);
  g_test_add_func ("/font-size", test_font_size);
  g_test_add_func ("/built-in", test_built_in);

  return g_test_run ();
}
