/* The outlines of lines. test-svg-shapes.c compares joins, caps and dashes with librsvg's. */
#include "geometry/bezier.h"
#include "geometry/polyline.h"
#include "geometry/stroking.h"
#include "support.h"

#define FINE ((ChiaroFlatness) { 0.002, G_PI })

/* In px: the stroker's tolerance, and a little for this test's own. */
#define TOLERANCE 0.12

static ChiaroRings *
outline (const ChiaroShape *shape, ChiaroLineStyle style)
{
  g_autoptr (ChiaroShape) line = chiaro_shape_outline_line (shape, &style);

  g_assert_nonnull (line);
  return chiaro_shape_flatten (line, FINE, G_MAXINT / 2);
}

static double
measure (const char *data, ChiaroLineStyle style)
{
  g_autoptr (ChiaroShape) shape = chiaro_shape_new (CHIARO_FILL_NONZERO);
  g_autoptr (ChiaroRings) rings = NULL;

  g_assert_true (chiaro_shape_add_svg (shape, data, NULL));
  rings = outline (shape, style);
  return chiaro_rings_area (rings);
}

static void
test_areas (void)
{
  const char     *square = "M0 0H100V100H0Z";
  ChiaroLineStyle style = { .width = 10, .miter_limit = 4 };

  g_assert_cmpfloat_with_epsilon (measure (square, style), 4000, 1e-3);
  g_assert_cmpfloat_with_epsilon (measure ("M0 0H100H50", style), 1000, 1e-3);
  g_assert_cmpfloat_with_epsilon (measure ("M2 0A2 2 0 1 1-2 0 2 2 0 1 1 2 0Z", style), 49 * G_PI,
                                  2);
  g_assert_cmpfloat (measure ("M0 0Z", style), ==, 0);

  style.miter_limit = 1.4;
  g_assert_cmpfloat_with_epsilon (measure (square, style), 4000 - 4 * 12.5, 1e-3);
  style.cap = CHIARO_LINE_CAP_SQUARE;
  g_assert_cmpfloat_with_epsilon (measure ("M0 0ZM50 50", style), 100, 1e-3);

  /* The dashes end and start on corners, and so turn none. */
  style = (ChiaroLineStyle) {
    .width = 10, .miter_limit = 4, .dashes = (double[]) { 100 }, .n_dashes = 1
  };
  g_assert_cmpfloat_with_epsilon (measure (square, style), 2000, 1e-3);
  style.dash_offset = -100;
  g_assert_cmpfloat_with_epsilon (measure (square, style), 2000, 1e-3);
}

static ChiaroPoint
pick (GRand *random)
{
  return (ChiaroPoint) { g_rand_int_range (random, 0, 8) * 10,
                         g_rand_int_range (random, 0, 8) * 10 };
}

/* With round joins and caps, the outline is where the distance is half the width. The coarse grid
 * gives cusps, loops and anchors that coincide. */
static void
test_distance (void)
{
  for (guint32 seed = 0; seed < count_rounds (150); seed++)
    {
      g_autoptr (GRand)          random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroShape)    shape = chiaro_shape_new (CHIARO_FILL_NONZERO);
      ChiaroLineStyle            style = { .width = g_rand_double_range (random, 0.5, 40),
                                           .cap = CHIARO_LINE_CAP_ROUND,
                                           .join = CHIARO_LINE_JOIN_ROUND };
      ChiaroAnchor               anchors[4];
      g_autoptr (GArray)         points = NULL;
      g_autoptr (ChiaroPolyline) path = NULL;
      g_autoptr (ChiaroRings)    rings = NULL;

      for (int i = 0; i < 4; i++)
        {
          anchors[i] = chiaro_anchor_at (pick (random));
          anchors[i].in = g_rand_boolean (random) ? pick (random) : anchors[i].in;
          anchors[i].out = g_rand_boolean (random) ? pick (random) : anchors[i].out;
        }
      chiaro_shape_add_stroke (shape, anchors, 2 + seed % 3, seed % 2 == 1, NULL);
      points = chiaro_stroke_flatten ((ChiaroStroke *) shape->strokes->data, FINE, G_MAXINT, NULL);
      path = chiaro_polyline_new ((ChiaroPoint *) points->data, (int) points->len);
      rings = outline (shape, style);

      g_assert_cmpint (rings->n_rings, >, 0);
      for (int i = 0; i < rings->n_points; i++)
        {
          double distance = chiaro_polyline_nearest (path, rings->points[i], 100, NULL);

          if (fabs (distance - style.width / 2) > TOLERANCE)
            g_error ("Seed %u: %g, %g is %g from the path, not %g", seed, rings->points[i].x,
                     rings->points[i].y, distance, style.width / 2);
        }
    }
}

static void
test_limits (void)
{
  g_autoptr (ChiaroShape) shape = chiaro_shape_new_box ((ChiaroBox) { 0, 0, 100, 100 });

  g_assert_null (chiaro_shape_outline_line (shape, &(ChiaroLineStyle) { .width = 1e300 }));
  g_assert_null (chiaro_shape_outline_line (
      shape, &(ChiaroLineStyle) { .width = 1, .dashes = (double[]) { 1e-300 }, .n_dashes = 1 }));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/stroking/areas", test_areas);
  g_test_add_func ("/stroking/distance", test_distance);
  g_test_add_func ("/stroking/limits", test_limits);
  return g_test_run ();
}
