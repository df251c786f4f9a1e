/* The model that a fit searches with: against closed forms, the real solver and finite differences.
 */
#include "fit/gradient.h"
#include "fit/grid.h"
#include "fit/junctions.h"
#include "fit/pruning.h"
#include "fit/strokes.h"
#include "fit/tangles.h"
#include "modes/mesh/canvas.h"
#include "support.h"

#define SIDE 64

static void
add_line (GArray *knots, ChiaroPoint from, ChiaroPoint to, const float grays[2][2], float blur)
{
  int first = chiaro_knots_add_anchors (
      knots, (ChiaroAnchor[]) { chiaro_anchor_at (from), chiaro_anchor_at (to) }, 2, FALSE);

  for (int end = 0; end < 2; end++)
    {
      ChiaroKnot *knot = chiaro_knot (knots, first + end);

      knot->blur = blur;
      knot->flags |= blur == 0 ? CHIARO_KNOT_SHARP : 0;
      for (int side = 0; side < 2; side++)
        knot->colors[side] =
            (ChiaroLanes) { grays[end][side], grays[end][side], grays[end][side], 1 };
    }
}

static ChiaroModel *
draw (GArray *knots, ChiaroPlane target)
{
  ChiaroModel *model = chiaro_model_new (target, (ChiaroPlane) { 0 }, knots);

  chiaro_model_draw (model, 30);
  return model;
}

/* Going down, a stroke has its left on the screen's right. */
static void
test_ramp (void)
{
  g_autoptr (GArray)      knots = chiaro_knots_new ();
  g_autoptr (ChiaroModel) model = NULL;

  add_line (knots, (ChiaroPoint) { 10.3, -1 }, (ChiaroPoint) { 10.3, SIDE + 1 },
            (float[2][2]) { { 0, 1 }, { 0, 1 } }, 0);
  add_line (knots, (ChiaroPoint) { 50.8, -1 }, (ChiaroPoint) { 50.8, SIDE + 1 },
            (float[2][2]) { { 0.5f, 1 }, { 0.5f, 1 } }, 0);
  model = draw (knots, chiaro_plane_new (SIDE, SIDE));

  for (int x = 0; x < SIDE; x++)
    g_assert_cmpfloat_with_epsilon (chiaro_plane_row (&model->picture, 20)[x][0],
                                    x < 10    ? 1
                                    : x == 10 ? 0.3 + 0.2 / 40.5
                                    : x < 50  ? (x + 0.5 - 10.3) / 40.5
                                    : x == 50 ? 0.8 + 0.2 * 0.5 - 0.3 / 40.5
                                              : 0.5,
                                    1e-3);
}

static void
test_blur_is_gaussian (void)
{
  const float sigmas[] = { 0.6f, 1.5f, 4 };

  for (gsize i = 0; i < G_N_ELEMENTS (sigmas); i++)
    {
      g_autoptr (GArray)      knots = chiaro_knots_new ();
      g_autoptr (ChiaroModel) model = NULL;

      add_line (knots, (ChiaroPoint) { 20, -2 }, (ChiaroPoint) { 54, 66 },
                (float[2][2]) { { 1, 0 }, { 1, 0 } }, sigmas[i]);
      model = draw (knots, chiaro_plane_new (SIDE, SIDE));
      for (int x = 0; x < SIDE; x++)
        g_assert_cmpfloat_with_epsilon (chiaro_plane_row (&model->picture, 32)[x][0],
                                        erfc (-(x + 0.5 - 37.25) * 2 / sqrt (10) / sigmas[i]) / 2,
                                        0.035);
    }
}

/* Their ends are about `inset` from the sides. */
static GArray *
scatter_lines (guint32 seed, double inset)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  GArray           *knots = chiaro_knots_new ();

  for (int i = 0; i < 3; i++)
    {
      float grays[2][2];

      for (int k = 0; k < 4; k++)
        grays[k / 2][k % 2] =
            (float) g_rand_double_range (random, 0.6 * (k % 2), 0.4 + 0.6 * (k % 2));
      add_line (
          knots,
          (ChiaroPoint) { inset * g_rand_double_range (random, 0.6, 1.6),
                          10 + 20 * i + g_rand_double_range (random, -3, 3) },
          (ChiaroPoint) { SIDE - inset * g_rand_double_range (random, 0.6, 1.6), 12 + 20 * i },
          grays, 1.5f);
      chiaro_knot (knots, 2 * i)->angles[0] = chiaro_knot (knots, 2 * i)->angles[1] += 0.3;
    }

  return knots;
}

/* Most of the difference comes from the tips, which the model rounds to pixels. */
static void
test_like_the_solver (void)
{
  ChiaroGrid grid = { { 0, 0, SIDE, SIDE }, SIDE, SIDE };

  for (guint32 seed = 0; seed < count_rounds (6); seed++)
    {
      g_autoptr (GArray)      knots = scatter_lines (seed, 10);
      g_autoptr (ChiaroScene) scene = chiaro_scene_new_membrane (SIDE, SIDE, CHIARO_DOMAIN_CANVAS);
      ChiaroShape            *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
      g_autoptr (ChiaroModel) model = NULL;

      chiaro_shape_add_knots (shape, knots, grid, 0);
      chiaro_scene_add_shape (scene, shape);
      model = draw (knots, chiaro_grid_draw (grid, first_object (scene), FALSE, NULL, NULL));
      g_assert_cmpfloat (255 * sqrt (model->error / (3 * SIDE * SIDE)), <, 5);
    }
}

static double
measure_slope (ChiaroModel *model, ChiaroKnot *knot, int kind)
{
  static const double steps[] = { 0.01, 0.4, 0.03 };
  ChiaroKnot          old = *knot;
  double              errors[2];

  for (int i = 0; i < 2; i++)
    {
      double step = (2 * i - 1) * steps[kind];

      knot->colors[1][0] += kind == 0 ? (float) step : 0;
      knot->point = chiaro_point_step (old.point, chiaro_point_turn (chiaro_knot_get_way (&old)),
                                       kind == 1 ? step : 0);
      knot->angles[0] = knot->angles[1] += kind == 2 ? step : 0;
      chiaro_model_draw (model, 12);
      errors[i] = model->error / 2;
      *knot = old;
    }

  return (errors[1] - errors[0]) / (2 * steps[kind]);
}

/* A color's is exact. Those of a move and of a turn are the continuous ones, and only near. The
 * strokes have no tips in the picture, as those move by whole pixels. */
static void
test_gradients (void)
{
  static const double tolerances[] = { 0.01, 0.25, 0.25 };
  double              misses[3] = { 0 }, sizes[3] = { 0 };

  for (guint32 seed = 0; seed < 3; seed++)
    {
      g_autoptr (GArray) knots = scatter_lines (seed, -2), others = scatter_lines (seed + 10, -2);
      g_autoptr (ChiaroModel) aim = draw (others, chiaro_plane_new (SIDE, SIDE));
      g_autoptr (ChiaroModel) model = draw (knots, chiaro_plane_copy (&aim->picture));

      chiaro_model_find_gradients (model, 30);
      for (int i = 0; i < 3 * (int) knots->len; i++)
        {
          ChiaroKnot  *knot = chiaro_knot (knots, i / 3);
          const float *moves = knot->gradient.moves;
          double       found[] = { knot->gradient.colors[1][0], moves[CHIARO_MOVE_ACROSS],
                                   moves[CHIARO_MOVE_ANGLE] + moves[CHIARO_MOVE_ANGLE + 1] };
          double       slope = measure_slope (model, knot, i % 3);

          misses[i % 3] += pow (found[i % 3] - slope, 2);
          sizes[i % 3] += slope * slope;
        }
    }

  for (int kind = 0; kind < 3; kind++)
    g_assert_cmpfloat (sqrt (misses[kind] / sizes[kind]), <, tolerances[kind]);
}

static void
test_split_and_reverse_keep_the_picture (void)
{
  g_autoptr (GArray)      knots = scatter_lines (3, 10);
  g_autoptr (ChiaroModel) before = draw (knots, chiaro_plane_new (SIDE, SIDE));
  g_autoptr (ChiaroModel) after = NULL;

  chiaro_knots_split (knots, 0, 0.3);
  chiaro_knots_split (knots, 2, 0.6);
  chiaro_knots_reverse (knots, 6);
  chiaro_knots_reverse (knots, 5);
  after = draw (knots, chiaro_plane_copy (&before->picture));
  g_assert_cmpint (chiaro_knot (knots, 0)->next, ==, CHIARO_NONE);
  g_assert_cmpfloat (255 * sqrt (after->error / (3 * SIDE * SIDE)), <, 0.2);
}

static const float contrast[2][2] = { { 0, 1 }, { 0, 1 } };

static void
assert_knot_is_at (const GArray *knots, int index, ChiaroPoint point, double tolerance)
{
  g_assert_cmpfloat (chiaro_point_distance (chiaro_knot (knots, index)->point, point), <,
                     tolerance);
}

/* Two lines miss or cross a corner by chance, and a third does so with the middle of the first. */
static void
test_junctions_close (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (int round = 0; round < 200; round++)
    {
      g_autoptr (GArray) knots = chiaro_knots_new ();
      double             angle = g_rand_double_range (rand, 0, 2 * G_PI);
      ChiaroPoint        a = chiaro_direction (angle), corner = { 32, 32 };
      ChiaroPoint        b = chiaro_direction (angle + g_rand_double_range (rand, 0.6, 2.6));
      ChiaroPoint foot = chiaro_point_step (corner, a, 15), far = chiaro_point_step (corner, a, 30);
      ChiaroPoint stem = chiaro_point_scale (b, -1);

      add_line (knots, chiaro_point_step (corner, a, g_rand_double_range (rand, -0.6, 0.6)), far,
                contrast, 0);
      add_line (knots, chiaro_point_step (corner, b, 20),
                chiaro_point_step (corner, b, g_rand_double_range (rand, -0.6, 0.6)), contrast, 0);
      add_line (knots, chiaro_point_step (foot, stem, g_rand_double_range (rand, -1, 1)),
                chiaro_point_step (foot, stem, 10), contrast, 2);
      chiaro_knots_close_junctions (knots, 1.25);

      assert_knot_is_at (knots, 0, corner, 0.1);
      assert_knot_is_at (knots, 3, chiaro_knot (knots, 0)->point, 1e-9);
      assert_knot_is_at (knots, 1, far, 1e-9);
      assert_knot_is_at (knots, 4, foot, 0.15);
      g_assert_cmpfloat (
          chiaro_point_dot (chiaro_point_sub (chiaro_knot (knots, 4)->point, foot), stem), >, 0);
    }
}

/* Of three lines at a long one, only that which lies on it goes. */
static void
test_tangles_go (void)
{
  g_autoptr (GArray)      knots = chiaro_knots_new ();
  g_autoptr (ChiaroModel) model = NULL;

  add_line (knots, (ChiaroPoint) { 10.1, 21.1 }, (ChiaroPoint) { 30, 22.9 }, contrast, 1);
  add_line (knots, (ChiaroPoint) { 0, 20 }, (ChiaroPoint) { 60, 26 }, contrast, 1);
  add_line (knots, (ChiaroPoint) { 10, 23 }, (ChiaroPoint) { 30, 25 }, contrast, 1);
  add_line (knots, (ChiaroPoint) { 40, 10 }, (ChiaroPoint) { 45, 40 }, contrast, 1);
  model = draw (knots, chiaro_plane_new (SIDE, SIDE));
  chiaro_model_untangle (model);

  g_assert_cmpuint (knots->len, ==, 6);
  assert_knot_is_at (knots, 0, (ChiaroPoint) { 0, 20 }, 1e-9);
}

static void
test_faint_tangle_yields (void)
{
  const float             faint[2][2] = { { 0.5f, 0.51f }, { 0.5f, 0.51f } };
  g_autoptr (GArray)      knots = chiaro_knots_new ();
  g_autoptr (ChiaroModel) model = NULL;

  add_line (knots, (ChiaroPoint) { 0, 20 }, (ChiaroPoint) { 40, 24 }, faint, 1);
  add_line (knots, (ChiaroPoint) { 10.1, 21.1 }, (ChiaroPoint) { 35, 23.4 }, contrast, 1);
  model = draw (knots, chiaro_plane_new (SIDE, SIDE));
  chiaro_model_untangle (model);

  g_assert_cmpuint (knots->len, ==, 2);
  assert_knot_is_at (knots, 0, (ChiaroPoint) { 10.1, 21.1 }, 1e-9);
}

/* The stroke has a kink at x = 20 and a real tooth at x = 40. */
static void
test_kinks_and_stubs_go (void)
{
  const ChiaroPoint  points[] = { { 0, 10 },  { 20.3, 10 }, { 20, 12 }, { 19.7, 10 },
                                  { 39, 10 }, { 40, 12 },   { 41, 10 }, { 60, 10 } };
  g_autoptr (GArray) knots = chiaro_knots_new ();
  ChiaroKnot         stroke[G_N_ELEMENTS (points)];

  for (gsize i = 0; i < G_N_ELEMENTS (points); i++)
    {
      stroke[i] = chiaro_knot_new (points[i], 0);
      stroke[i].flags = CHIARO_KNOT_SHARP;
    }
  chiaro_knots_add_stroke (knots, stroke, G_N_ELEMENTS (points), FALSE);
  add_line (knots, (ChiaroPoint) { 10, 30 }, (ChiaroPoint) { 11, 30 }, contrast, 0);
  add_line (knots, (ChiaroPoint) { 20, 30 }, (ChiaroPoint) { 23, 30 }, contrast, 0);
  chiaro_knots_remove_kinks_and_stubs (knots);

  g_assert_cmpuint (knots->len, ==, 8);
  assert_knot_is_at (knots, 1, (ChiaroPoint) { 20, 10 }, 1e-9);
  assert_knot_is_at (knots, chiaro_knot (knots, 1)->next, points[4], 1e-9);
  g_assert_cmpint (chiaro_knot (knots, 2)->previous, ==, 1);
  assert_knot_is_at (knots, 6, (ChiaroPoint) { 20, 30 }, 1e-9);
}

static void
test_loop_of_two_is_pruned_whole (void)
{
  g_autoptr (GArray)      knots = chiaro_knots_new ();
  g_autoptr (ChiaroModel) model = NULL;

  add_line (knots, (ChiaroPoint) { 10, 20 }, (ChiaroPoint) { 30, 22 }, contrast, 1);
  chiaro_knot (knots, 0)->previous = 1;
  chiaro_knot (knots, 1)->next = 0;
  model = draw (knots, chiaro_plane_new (SIDE, SIDE));
  chiaro_model_find_gradients (model, 1);
  chiaro_model_prune (model, (ChiaroPruning) { 1, FLT_MAX, NULL });

  g_assert_cmpuint (knots->len, ==, 0);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/junctions-close", test_junctions_close);
  g_test_add_func ("/tangles-go", test_tangles_go);
  g_test_add_func ("/faint-tangle-yields", test_faint_tangle_yields);
  g_test_add_func ("/kinks-and-stubs-go", test_kinks_and_stubs_go);
  g_test_add_func ("/loop-of-two-is-pruned-whole", test_loop_of_two_is_pruned_whole);
  g_test_add_func ("/ramp", test_ramp);
  g_test_add_func ("/blur-is-gaussian", test_blur_is_gaussian);
  g_test_add_func ("/like-the-solver", test_like_the_solver);
  g_test_add_func ("/gradients", test_gradients);
  g_test_add_func ("/split-and-reverse-keep-the-picture", test_split_and_reverse_keep_the_picture);

  return g_test_run ();
}
