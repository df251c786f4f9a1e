/* The bevel as a solid: its normals, its light and its skew. */
#include "random-rings.h"

#define DISC "M100.37 .81a100 100 0 0 1-200 0a100 100 0 0 1 200 0z"

/* Degrees between a pixel of a normal map and the normal of a surface with this gradient. */
static double
angle_from (const float *color, double dx, double dy)
{
  double n[3] = { 2.0 * color[0] - 1, 1 - 2.0 * color[1], 2.0 * color[2] - 1 };
  double cosine = (n[2] - n[0] * dx - n[1] * dy) /
                  sqrt ((n[0] * n[0] + n[1] * n[1] + n[2] * n[2]) * (1 + dx * dx + dy * dy));

  return acos (MIN (cosine, 1)) * 180 / G_PI;
}

static void
test_disc_has_no_facets (void)
{
  static const char *const cases[] = {
    "'output': 'normal'",
    "'output': 'normal', 'profile': 'round'",
    "'output': 'normal', 'side': 'outside', 'width': 60",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene = contour_scene (DISC, cases[i]);
      g_autoptr (Picture)     picture = render_scene (scene);
      double                  worst = 0;

      FOR_PIXELS (x, y, picture->rect)
        {
          double dx = x + 0.5 - 0.37, dy = y + 0.5 - 0.81, radius = hypot (dx, dy);
          double slope = i == 1 ? radius / sqrt (100 * 100 - radius * radius) : 1;

          if (i == 2 ? radius > 101 && radius < 159 : radius > 15 && radius < 97)
            worst = fmax (worst, angle_from (pixel (picture, x, y), -slope * dx / radius,
                                             -slope * dy / radius));
        }
      g_test_message ("normals of a disc, %s: within %.3f°", cases[i], worst);
      g_assert_cmpfloat (worst, <, 0.25);
    }
}

static void
test_straight_sides_stay_flat (void)
{
  g_autoptr (ChiaroScene) scene = contour_scene (
      "M0 0h200a30 30 0 0 1 0 60h-200a30 30 0 0 1 0 -60z", "'output': 'normal', 'relief': 2");
  g_autoptr (Picture) picture = render_scene (scene);

  /* The first and last columns hold part of the arcs' faces. */
  FOR_PIXELS (x, y, ((ChiaroRect) { 1, 0, 198, 60 }))
    g_assert_cmpfloat (angle_from (pixel (picture, x, y), 0, y < 30 ? 2 : -2), <, 0.1);
}

/* On a turned pyramid, each pixel is the mean of the faces by their areas in it. */
static void
test_light_on_ridges (void)
{
  g_autoptr (ChiaroScene) scene =
      contour_scene ("M-40 -40h80v80h-80z",
                     "'output': 'lit', 'gloss': 0, 'light-angle': 30, 'light-elevation': 40");
  g_autoptr (ChiaroSurface) surface = solve (scene);
  double                    angle = 30 * G_PI / 180, rise = 40 * G_PI / 180;

  for (int degrees = 0; degrees < 90; degrees += 11)
    {
      ChiaroMatrix        turn = rotation (degrees), back = rotation (-degrees);
      g_autoptr (Picture) picture =
          render (surface, (ChiaroRect) { -25, -25, 50, 50 }, &turn, "R'G'B'A float");

      FOR_PIXELS (x, y, picture->rect)
        {
          double mean = 0;

          FOR_PIXELS (i, j, ((ChiaroRect) { 0, 0, 16, 15 }))
            {
              ChiaroPoint p = chiaro_point_transform (
                  (ChiaroPoint) { x + (i + 0.5) / 16, y + (j + 0.5) / 15 }, &back);
              double facing = fabs (p.x) > fabs (p.y) ? copysign (cos (angle), p.x)
                                                      : copysign (sin (angle), -p.y);

              mean += pow ((1 + (facing * cos (rise) + sin (rise)) / G_SQRT2) / 2, 2) / 240;
            }
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], mean, 0.09);
          if (x == 20 && y == 0 && degrees == 0)
            g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], mean, 1e-3);
        }
    }
}

static void
test_gloss_faces_the_light (void)
{
  g_autoptr (ChiaroScene) scene = contour_scene (
      DISC, "'output': 'lit', 'profile': 'round', 'gloss': 0.7, 'light-angle': 90, "
            "'light-elevation': 30, 'gradient': {'stops': [{'at': 0, 'color': 'black'}]}");
  g_autoptr (Picture) picture = render_scene (scene);
  int                 best_x = 0, best_y = 0;

  FOR_PIXELS (x, y, picture->rect)
    if (pixel (picture, x, y)[0] > pixel (picture, best_x, best_y)[0])
      {
        best_x = x;
        best_y = y;
      }

  /* A ball mirrors the light where it has tilted half way to it. */
  g_assert_cmpint (best_x, ==, 0);
  g_assert_cmpfloat_with_epsilon (best_y + 0.5, 0.81 - 100 * sin (G_PI / 6), 1);
}

/* Where a ray from above first meets the sheared bevel, by sphere tracing. Below -width if never.
 */
static double
cast (ChiaroPoint p, const ChiaroRings *outline, const ChiaroContourSettings *settings)
{
  ChiaroPoint skew = { settings->skew_x, settings->skew_y };
  double      z = settings->width;

  while (z >= -settings->width)
    {
      double gap = z - signed_distance (chiaro_point_step (p, skew, -z), outline);

      if (gap < 0.01)
        break;
      z -= gap / (1 + chiaro_point_length (skew));
    }

  return z;
}

static int
check_skewed_pixel (const Picture               *picture,
                    int                          x,
                    int                          y,
                    const ChiaroRings           *outline,
                    const ChiaroContourSettings *settings)
{
  const float *actual = pixel (picture, x, y);
  gboolean     is_both = settings->side == CHIARO_CONTOUR_BOTH;
  double       distance = signed_distance ((ChiaroPoint) { x + 0.5, y + 0.5 }, outline);
  double       low = INFINITY, high = -INFINITY, z;

  if (! is_both && (settings->side == CHIARO_CONTOUR_INSIDE ? distance < 1 : distance > -1))
    return 0;

  FOR_PIXELS (i, j, ((ChiaroRect) { -1, -1, 3, 3 }))
    {
      z = cast ((ChiaroPoint) { x + 0.5 + 0.7 * i, y + 0.5 + 0.7 * j }, outline, settings);
      low = MIN (low, z);
      high = MAX (high, z);
    }
  if (low < -settings->width)
    return 0;

  z = settings->width * (is_both ? 2 * actual[0] - 1 : actual[0]);
  g_assert_cmpfloat (actual[3], >, 0.9);
  g_assert_cmpfloat (z, >=, low - 0.5);
  g_assert_cmpfloat (z, <=, high + 0.5);
  return 1;
}

static void
test_top_face_wins (void)
{
  int n_checked = 0;

  for (guint32 seed = 0; seed < count_rounds (24); seed++)
    {
      g_autoptr (GRand)       random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = random_scene (seed);
      g_autoptr (ChiaroRings) outline = scene_outline (scene);
      g_autoptr (Picture)     picture = NULL;
      ChiaroContourSettings  *settings = &first_object (scene)->settings.contour;

      settings->side = seed % 3 ? CHIARO_CONTOUR_BOTH : CHIARO_CONTOUR_INSIDE;
      settings->join = CHIARO_JOIN_ROUND;
      settings->output = CHIARO_OUTPUT_HEIGHT;
      settings->width = g_rand_double_range (random, 5, 25);
      settings->skew_x = g_rand_double_range (random, -2, 2);
      settings->skew_y = seed % 5 ? g_rand_double_range (random, -2, 2) : 0;
      picture = render_scene (scene);

      for (int i = 0; i < (IS_SANITIZED ? 10 : 150); i++)
        n_checked += check_skewed_pixel (
            picture, picture->rect.x + g_rand_int_range (random, 0, picture->rect.width),
            picture->rect.y + g_rand_int_range (random, 0, picture->rect.height), outline,
            settings);
    }
  g_assert_cmpint (n_checked, >, count_rounds (50));
}

static void
test_skewed_cone (void)
{
  g_autoptr (ChiaroScene) scene = contour_scene (DISC, "'skew-x': 0.6, 'skew-y': -0.3");
  g_autoptr (Picture)     picture = render_scene (scene);

  /* The contour of height h is a circle of radius 100 - h, moved by h times the skew. */
  FOR_PIXELS (x, y, picture->rect)
    {
      double h = 100 * pixel (picture, x, y)[0];

      if (h > 2 && h < 97)
        g_assert_cmpfloat_with_epsilon (hypot (x + 0.5 - 0.37 - 0.6 * h, y + 0.5 - 0.81 + 0.3 * h),
                                        100 - h, 0.15);
    }
  g_assert_cmpfloat (pixel (picture, 60, -30)[0], >, 0.98);
}

static void
choose_settings (GRand *random, ChiaroContourSettings *settings)
{
  static const double skews[] = { 0, 0, 0.4, -1, 1.7, 10 };

  settings->side = g_rand_int_range (random, 0, 3);
  settings->join = g_rand_int_range (random, 0, 2);
  settings->spread = g_rand_int_range (random, 0, 3);
  settings->profile = g_rand_int_range (random, 0, 6);
  settings->output = g_rand_int_range (random, 0, 5);
  settings->gradient_by = g_rand_int_range (random, 0, 2);
  settings->miter_limit = g_rand_int_range (random, 1, 5);
  settings->width = g_rand_int_range (random, 0, 4) * 2.5;
  settings->offset = g_rand_int_range (random, -2, 3) / 2.0;
  settings->skew_x = skews[g_rand_int_range (random, 0, 6)];
  settings->skew_y = skews[g_rand_int_range (random, 0, 4)];
  settings->light_elevation = 45 * g_rand_int_range (random, 0, 3);
}

/* One solver keeps what it can between settings, and a part is drawn apart from the whole. */
static void
test_any_settings (void)
{
  g_autoptr (GRand)        random = g_rand_new_with_seed (4);
  g_autoptr (ChiaroSolver) solver = chiaro_solver_new ();

  for (guint32 round = 0; round < count_rounds (80); round++)
    {
      g_autoptr (ChiaroScene)   scene = random_scene (round / 8);
      g_autoptr (ChiaroSurface) kept = NULL;
      g_autoptr (Picture)       whole = NULL, part = NULL;
      ChiaroRect                rect;

      choose_settings (random, &first_object (scene)->settings.contour);
      whole = render_scene (scene);
      rect = whole->rect;
      kept = chiaro_solver_start (solver, scene, 1, NULL, NULL);
      part = render (kept,
                     (ChiaroRect) { rect.x + rect.width / 3, rect.y + rect.height / 3,
                                    rect.width / 2, rect.height / 2 },
                     NULL, "R'G'B'A float");

      FOR_PIXELS (x, y, part->rect)
        for (int c = 0; c < 4; c++)
          {
            g_assert_cmpfloat (pixel (part, x, y)[c], ==, pixel (whole, x, y)[c]);
            g_assert_cmpfloat (fabsf (pixel (part, x, y)[c] - 0.5f), <=, 0.501);
          }
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/normals/disc-has-no-facets", test_disc_has_no_facets);
  g_test_add_func ("/normals/straight-sides-stay-flat", test_straight_sides_stay_flat);
  g_test_add_func ("/light/ridges", test_light_on_ridges);
  g_test_add_func ("/light/gloss", test_gloss_faces_the_light);
  g_test_add_func ("/skew/top-face-wins", test_top_face_wins);
  g_test_add_func ("/skew/cone", test_skewed_cone);
  g_test_add_func ("/any-settings", test_any_settings);

  return g_test_run ();
}
