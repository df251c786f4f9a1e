/* Shadows, glows and satin on a square, against the closed form of its Gaussian blur. */
#include "styles.h"

#define TOLERANCE (3.0 / 255)

/* Of the Gaussian's distribution function. */
static double
integrate (double t)
{
  return t * erfc (-t / G_SQRT2) / 2 + exp (-t * t / 2) / sqrt (2 * G_PI);
}

/* The mean over pixel `x` of the interval from `low` to `high`, blurred. */
static double
blur_interval (int x, double low, double high, double deviation)
{
  return deviation * (integrate ((x + 1 - low) / deviation) - integrate ((x - low) / deviation) -
                      integrate ((x + 1 - high) / deviation) + integrate ((x - high) / deviation));
}

static double
blur_box (int x, int y, ChiaroBox box, ChiaroPoint deviation)
{
  return blur_interval (x, box.x0, box.x1, deviation.x) *
         blur_interval (y, box.y0, box.y1, deviation.y);
}

static ChiaroScene *
box_scene (ChiaroBox box, const char *effects)
{
  g_autofree char *path =
      g_strdup_printf ("M%f %fH%fV%fH%fZ", box.x0, box.y0, box.x1, box.y1, box.x0);

  return style_scene (path, effects);
}

/* Along strips through the middle and through a corner, out to where nothing is left. */
static double
measure_square (double side, double deviation, ChiaroPoint zoom)
{
  ChiaroBox                 box = { -3.3, 7.6, side - 3.3, side + 7.6 };
  g_autofree char          *shadow = g_strdup_printf ("{'kind': 'shadow', 'blur': %f}", deviation);
  g_autoptr (ChiaroScene)   scene = box_scene (box, shadow);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  ChiaroMatrix              transform = { .xx = zoom.x, .yy = zoom.y };
  ChiaroRect                whole = chiaro_box_round_out (
      chiaro_box_transform (chiaro_box_grow (box, 5 * deviation + 2), &transform));
  double worst = 0;

  box = chiaro_box_transform (box, &transform);
  for (int i = 0; i < 4; i++)
    {
      ChiaroPoint         at = i < 2 ? chiaro_box_center (box) : (ChiaroPoint) { box.x0, box.y0 };
      ChiaroRect          strip = i % 2 ? (ChiaroRect) { (int) at.x - 2, whole.y, 4, whole.height }
                                        : (ChiaroRect) { whole.x, (int) at.y - 2, whole.width, 4 };
      g_autoptr (Picture) picture = render (surface, strip, &transform, "RaGaBaA float");

      FOR_PIXELS (x, y, strip)
        worst = MAX (
            worst,
            fabs (pixel (picture, x, y)[3] -
                  blur_box (x, y, box, (ChiaroPoint) { deviation * zoom.x, deviation * zoom.y })));
    }

  return worst;
}

static void
test_square (void)
{
  static const ChiaroPoint zooms[] = { { 1, 1 }, { 0.37, 0.37 }, { 3, 0.8 } };
  double                   worst = 0;

  /* From 0.01 to 500 px. */
  for (int step = 0; step <= SWEEP (90, 900); step++)
    for (gsize i = 0; i < G_N_ELEMENTS (zooms); i++)
      {
        double deviation = 0.01 * pow (5e4, step / SWEEP (90.0, 900.0));
        double sides[] = { 0.9 * deviation + 0.3, 2.7 * deviation + 1.1, 9 * deviation + 20.45 };
        double error = 0;

        for (gsize k = 0; k < G_N_ELEMENTS (sides); k++)
          error = fmax (error, measure_square (sides[k], deviation, zooms[i]));
        if (error > TOLERANCE)
          g_test_fail_printf ("%.2f/255 at %.3f px and zoom %g", 255 * error, deviation,
                              zooms[i].x);
        worst = MAX (worst, error);
      }
  g_test_message ("At worst %.2f/255", 255 * worst);
}

/* It has too many nodes to keep, so each rectangle finds its own. */
static void
test_large_square (void)
{
  g_assert_cmpfloat (measure_square (4000.2, 4.3, (ChiaroPoint) { 1, 1 }), <=, TOLERANCE);
}

/* Too thin to see as it is, but not when it is magnified. */
static void
test_thin_blur (void)
{
  g_assert_cmpfloat (measure_square (5.3, 0.015, (ChiaroPoint) { 10, 10 }), <=, TOLERANCE);
}

static const ChiaroBox square = { 10, 10, 50, 44 };

static double
blur_square (int x, int y, double dx, double dy, double spread)
{
  return blur_box (x, y,
                   chiaro_box_move (chiaro_box_grow (square, spread), (ChiaroPoint) { dx, dy }),
                   (ChiaroPoint) { 3, 3 });
}

static const char *const soft_effects[] = {
  "{'kind':'shadow', 'blur':3, 'dx':4.5, 'dy':-2, 'spread':2, 'join':'miter', 'opacity':0.8}",
  "{'kind': 'shadow', 'blur': 3, 'distance': 5, 'light-angle': 90, 'knockout': true}",
  "{'kind': 'shadow', 'blur': 3, 'side': 'inside', 'dx': 4, 'spread': 1}",
  "{'kind': 'glow', 'blur': 3, 'strength': 1.5}",
  "{'kind': 'glow', 'blur': 3, 'strength': 1.5, 'side': 'inside'}",
  "{'kind': 'glow', 'blur': 3, 'strength': 1, 'side': 'inside', 'invert': true, 'spread': 4}",
  "{'kind': 'satin', 'blur': 3, 'dx': 5, 'dy': 3}",
  "{'kind': 'satin', 'blur': 3, 'dx': 5, 'dy': 3, 'invert': true}",
};

static void
test_soft_effects (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (soft_effects); i++)
    {
      g_autoptr (ChiaroScene) scene = box_scene (square, soft_effects[i]);
      g_autoptr (Picture)     picture = render_style (scene, (ChiaroRect) { -10, -10, 90, 80 }, 1);
      double                  worst = 0;

      FOR_PIXELS (x, y, picture->rect)
        {
          double inside = x >= square.x0 && x < square.x1 && y >= square.y0 && y < square.y1;
          double sheen = fabs (blur_square (x, y, 5, 3, 0) - blur_square (x, y, -5, -3, 0));
          double wanted[G_N_ELEMENTS (soft_effects)] = {
            0.8 * blur_square (x, y, 4.5, -2, 2),
            (1 - inside) * blur_square (x, y, 0, 5, 0),
            inside * (1 - blur_square (x, y, 4, 0, -1)),
            fmin (1.5 * blur_square (x, y, 0, 0, 0), 1),
            inside * fmin (1.5 * (1 - blur_square (x, y, 0, 0, 0)), 1),
            inside * blur_square (x, y, 0, 0, -4),
            inside * sheen,
            inside * (1 - sheen),
          };

          worst = MAX (worst, fabs (pixel (picture, x, y)[3] - wanted[i]));
        }
      if (worst > TOLERANCE)
        g_test_fail_printf ("%.2f/255 for %s", 255 * worst, soft_effects[i]);
    }
}

/* A layer is made as large as the bounds, whose rim must be less than a step of 8 bits from clear.
 */
static void
test_nothing_is_cut_off (void)
{
  static const char *const effects[] = {
    "{'kind': 'shadow', 'blur': 0.6, 'dx': -90}",
    "{'kind': 'shadow', 'blur': 25, 'dy': 200, 'spread': 60}",
    "{'kind': 'glow', 'blur': 2, 'strength': 10}",
    "{'kind': 'glow', 'blur': 9, 'strength': 10, 'spread': 30}",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (effects); i++)
    {
      g_autoptr (ChiaroScene) scene = box_scene (square, effects[i]);
      g_autoptr (Picture)     picture = render_scene (scene);
      ChiaroRect              rect = picture->rect;
      double                  rim = 0;

      FOR_PIXELS (x, y, rect)
        if (x == rect.x || y == rect.y || x == rect.x + rect.width - 1 ||
            y == rect.y + rect.height - 1)
          rim = MAX (rim, pixel (picture, x, y)[3]);
      g_test_message ("%s: %.2f/255", effects[i], 255 * rim);
      g_assert_cmpfloat (255 * rim, <, 1);
      g_assert_cmpfloat (picture_area (picture), >, 0.999 * 40 * 34);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/square", test_square);
  g_test_add_func ("/large-square", test_large_square);
  g_test_add_func ("/thin-blur", test_thin_blur);
  g_test_add_func ("/soft-effects", test_soft_effects);
  g_test_add_func ("/nothing-is-cut-off", test_nothing_is_cut_off);

  return g_test_run ();
}
