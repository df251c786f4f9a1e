/* Flattening, fill rules, clips and limits. */
#include "cairo-coverage.h"
#include "geometry/delaunay.h"
#include "geometry/operand.h"
#include "outlines.h"

static ChiaroPoint
on_cubic (const ChiaroAnchor ends[2], double t)
{
  double      s = 1 - t;
  double      weights[] = { s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t };
  ChiaroPoint points[] = { ends[0].point, ends[0].out, ends[1].in, ends[1].point };
  ChiaroPoint sum = { 0, 0 };

  for (int i = 0; i < 4; i++)
    sum = (ChiaroPoint) { sum.x + weights[i] * points[i].x, sum.y + weights[i] * points[i].y };

  return sum;
}

static ChiaroPoint
random_point (GRand *random, double size)
{
  double x = g_rand_double_range (random, 0, size);

  return (ChiaroPoint) { x, g_rand_double_range (random, 0, size) };
}

static void
test_flatten_tolerances (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int round = 0; round < 200; round++)
    {
      double                  size = exp2 (g_rand_double_range (random, 2, 12));
      g_autoptr (ChiaroShape) shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
      g_autoptr (ChiaroRings) ring = NULL;
      ChiaroAnchor            ends[2];

      for (int i = 0; i < 2; i++)
        {
          ends[i].point = random_point (random, size);
          ends[i].in = ends[i].out = random_point (random, size);
        }
      chiaro_shape_add_stroke (shape, ends, 2, FALSE, NULL);
      ring = chiaro_shape_flatten (
          shape, (ChiaroFlatness) { CHIARO_FACET_TOLERANCE, CHIARO_FACET_TURN }, CHIARO_MAX_POINTS);

      for (int i = 0; i <= 200; i++)
        g_assert_cmpfloat (distance_to_rings (on_cubic (ends, i / 200.0), ring), <=, 0.05);
      for (int i = 1; i + 1 < ring->n_points; i++)
        {
          ChiaroPoint in = chiaro_point_sub (ring->points[i], ring->points[i - 1]);
          ChiaroPoint out = chiaro_point_sub (ring->points[i + 1], ring->points[i]);

          /* No number of steps would bring a cusp's turn down. */
          if (MIN (chiaro_point_length (in), chiaro_point_length (out)) > 0.005)
            g_assert_cmpfloat (
                fabs (atan2 (chiaro_point_cross (in, out), chiaro_point_dot (in, out))), <=,
                10 * G_PI / 180);
        }
    }
}

static void
test_random_curves_cover_as_cairo (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (int round = 0; round < 100; round++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path ("");
      g_autoptr (Picture)     picture = NULL;

      first_shape (scene)->fill_rule = round % 2;
      first_object (scene)->settings.contour.miter_limit = 4;
      for (int stroke = 0; stroke < 2; stroke++)
        {
          ChiaroAnchor anchors[4];

          for (int i = 0; i < 4; i++)
            {
              anchors[i].in = random_point (random, 120);
              anchors[i].point = random_point (random, 120);
              anchors[i].out = random_point (random, 120);
            }
          chiaro_shape_add_stroke (first_shape (scene), anchors, 4, stroke == 0, NULL);
        }
      picture = render_scene (scene);
      assert_covers_as_cairo (picture, scene);
    }
}

static void
test_clip (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path ("M0 0h100v100h-100z");
  g_autoptr (Picture)     heights = NULL;
  g_autoptr (Picture)     expected = NULL;

  chiaro_shape_set_clip (first_shape (scene), (ChiaroBox) { -INFINITY, 20, 60, 500 });
  add_shape (scene, "M70 0h10v10h-10z", CHIARO_FILL_EVEN_ODD);
  heights = render_heights (scene, NULL, NULL);
  expected = chessboard_distance (heights);
  g_assert_cmpfloat (picture_area (heights), ==, 60 * 80 + 100);
  g_assert_cmpfloat (picture_difference (heights, expected), <, 0.001);
}

static void
assert_unsolvable (const ChiaroScene *scene, ChiaroError code, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (chiaro_scene_solve (scene, 1, NULL, &error));
  g_assert_error (error, CHIARO_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, words));
}

static void
test_nothing_to_fill (void)
{
  static const char *const paths[] = { "",
                                       "M5 5",
                                       "M5 5z",
                                       "M0 0L9 9",
                                       "M0 0L5 5L9 9z",
                                       "M1 1C1 1 1 1 1 1z",
                                       "M0 0h9v9zM0 0h9v9z",
                                       "M0 0L0.1 0.3L0.2 0.6L0.7 2.1z" };
  g_autoptr (ChiaroScene)  bare = chiaro_scene_new (9, 9);

  assert_unsolvable (bare, CHIARO_ERROR_EMPTY, "nothing to fill");
  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path (paths[i]);

      g_test_message ("%s", paths[i]);
      assert_unsolvable (scene, CHIARO_ERROR_EMPTY, "nothing to fill");
    }
}

static void
test_bad_numbers (void)
{
  const double values[] = { NAN, INFINITY, -1e8 };

  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path ("M0 0h9v9z");
      ChiaroAnchor            anchors[2] = { [1].out.y = values[i] };
      g_autoptr (GError)      error = NULL;

      g_assert_false (chiaro_shape_add_stroke (first_shape (scene), anchors, 2, TRUE, &error));
      g_assert_nonnull (strstr (error->message, "Anchor 2 of stroke 2"));
      first_object (scene)->settings.contour.width = values[i];
      assert_unsolvable (scene, CHIARO_ERROR_INVALID, "contour.width");
    }
}

static void
test_tangle_is_refused (void)
{
  g_autoptr (GRand)       random = g_rand_new_with_seed (3);
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();
  g_autoptr (ChiaroScene) scene = NULL;

  for (int i = 0; i < 50000; i++)
    chiaro_rings_add_point (rings, random_point (random, 1000));
  chiaro_rings_close (rings);
  scene = scene_from_rings (rings);
  assert_unsolvable (scene, CHIARO_ERROR_LIMIT, "too tangled");
}

static ChiaroRings *
random_stars (GRand *random)
{
  ChiaroRings *rings = chiaro_rings_new ();

  for (int n = g_rand_int_range (random, 0, 4); n > 0; n--)
    {
      g_autoptr (ChiaroRings) star = chiaro_rings_new ();
      double                  radius = g_rand_double_range (random, 1, 60);

      add_star (star, (ChiaroPoint) { 100 * g_rand_int_range (random, 0, 2), 0 }, 40, radius,
                0.98 * radius);
      (g_rand_boolean (random) ? chiaro_rings_append : chiaro_rings_append_reversed) (rings, star);
    }

  return rings;
}

static int
compare_areas (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (chiaro_rings_area (*(ChiaroRings *const *) a),
                         chiaro_rings_area (*(ChiaroRings *const *) b));
}

static void
assert_same_polygons (GPtrArray *ours, GPtrArray *theirs)
{
  g_assert_cmpuint (ours->len, ==, theirs->len);
  g_ptr_array_sort (ours, compare_areas);
  g_ptr_array_sort (theirs, compare_areas);
  for (guint i = 0; i < ours->len; i++)
    {
      const ChiaroRings *a = ours->pdata[i], *b = theirs->pdata[i];

      g_assert_cmpint (a->n_rings, ==, b->n_rings);
      g_assert_cmpint (a->n_points, ==, b->n_points);
      g_assert_cmpfloat_with_epsilon (chiaro_rings_area (a), chiaro_rings_area (b), 1e-5);
    }
}

static void
test_clusters_fill_as_the_whole_does (void)
{
  int n_nested = 0;

  for (guint32 seed = 0; seed < count_rounds (200); seed++)
    {
      g_autoptr (GRand)     random = g_rand_new_with_seed (seed);
      g_autoptr (GPtrArray) owned = chiaro_rings_array_new ();
      g_autoptr (GPtrArray) ours = NULL, theirs = NULL, nested = NULL;
      ChiaroOperand         operands[3];

      for (int i = 0; i < 3; i++)
        {
          g_ptr_array_add (owned, random_stars (random));
          operands[i] = (ChiaroOperand) { owned->pdata[i], g_rand_boolean (random), NULL,
                                          g_rand_int_range (random, 0, i + 1) };
        }
      ours = chiaro_operands_fill (operands, 3, NULL, NULL);
      theirs = chiaro_operands_overlay (operands, 3, 0x1p-27,
                                        &(ChiaroNodingBudget) { .n_crossings = G_MAXINT }, NULL);
      nested = chiaro_operands_nest (operands, 3, 0x1p-27);
      assert_same_polygons (ours, theirs);
      if (nested)
        assert_same_polygons (nested, theirs);
      n_nested += nested && nested->len > 0;
    }
  g_assert_cmpint (n_nested, >, count_rounds (40));
}

/* So many points are not added in their order. */
static void
test_delaunay_of_a_gear (void)
{
  enum
  {
    N_POINTS = 5001
  };
  ChiaroPoint                     points[N_POINTS];
  g_autoptr (ChiaroTriangulation) mesh = NULL;

  for (int i = 0; i < N_POINTS; i++)
    {
      double radius = i % 2 ? 500 : 990, angle = 2 * G_PI * i / N_POINTS;

      points[i] = (ChiaroPoint) { radius * cos (angle), radius * sin (angle) };
    }
  mesh = chiaro_delaunay_new (points, N_POINTS, NULL, 0);

  g_assert_cmpint (mesh->n_triangles, ==, 2 * N_POINTS + 2);
  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    g_assert_true (mesh->sides[side].twin == CHIARO_NONE ||
                   ! chiaro_triangulation_encircles (
                       mesh, side / 3, chiaro_side_apex (mesh, mesh->sides[side].twin)));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/delaunay-of-a-gear", test_delaunay_of_a_gear);
  g_test_add_func ("/flatten-tolerances", test_flatten_tolerances);
  g_test_add_func ("/random-curves-cover-as-cairo", test_random_curves_cover_as_cairo);
  g_test_add_func ("/clusters-fill-as-the-whole-does", test_clusters_fill_as_the_whole_does);
  g_test_add_func ("/clip", test_clip);
  g_test_add_func ("/nothing-to-fill", test_nothing_to_fill);
  g_test_add_func ("/bad-numbers", test_bad_numbers);
  g_test_add_func ("/tangle-is-refused", test_tangle_is_refused);

  return g_test_run ();
}
