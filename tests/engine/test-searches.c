/* The searches that skip work, against looking at everything. */
#include "geometry/box-tree.h"
#include "geometry/point-set.h"
#include "io/svg-path.h"
#include "raster/culling.h"
#include "support.h"

#define N     200
#define WIDTH 150

static ChiaroPoint
random_point (GRand *random, double reach)
{
  double x = g_rand_double_range (random, -reach, reach);

  return (ChiaroPoint) { x, g_rand_double_range (random, -reach, reach) };
}

/* Long ones that lie side by side, as in hatching, and a few across them. */
static void
make_capsules (GRand *random, ChiaroCapsule capsules[N])
{
  ChiaroPoint way = random_point (random, 300);

  for (int i = 0; i < N; i++)
    {
      ChiaroPoint start = random_point (random, 100);

      capsules[i] = (ChiaroCapsule) {
        start, chiaro_point_step (start, i % 20 ? way : random_point (random, 99), i % 50 != 1),
        i % 3 * 0.2
      };
    }
}

static gboolean
touch (ChiaroCapsule p, ChiaroCapsule q)
{
  return chiaro_segments_distance (p.a, p.b, q.a, q.b) < p.radius + q.radius;
}

static gboolean
note_pair (int a, int b, gpointer visits)
{
  return ++((int (*)[N]) visits)[a][b];
}

static gboolean
note_item (int item, gpointer visits)
{
  return ++((int *) visits)[item];
}

static double
note_in_disc (int item, ChiaroPoint *center, gpointer visits)
{
  return 25.0 * note_item (item, visits);
}

static void
test_capsules (void)
{
  for (guint32 seed = 0; seed < count_rounds (20); seed++)
    {
      g_autoptr (GRand)         random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroBoxTree) tree = NULL;
      g_autofree int (*pairs)[N] = g_malloc0_n (N, sizeof *pairs);
      ChiaroCapsule capsules[N],
          probe = { random_point (random, 100), random_point (random, 100), 2 };
      int along[N] = { 0 }, round[N] = { 0 }, n_round = 0;

      make_capsules (random, capsules);
      tree = chiaro_box_tree_new_of_capsules (capsules, N);
      chiaro_capsules_visit_pairs (capsules, N, note_pair, pairs);
      chiaro_box_tree_visit_along (tree, probe, note_item, along);
      chiaro_box_tree_search (tree, probe.a, 25, note_in_disc, round);
      for (int i = 0; i < N; i++)
        {
          for (int k = i + 1; k < N; k++)
            g_assert_true (pairs[i][k] == 1 ||
                           (pairs[i][k] == 0 && ! touch (capsules[i], capsules[k])));
          g_assert_true (along[i] == 1 || ! touch (capsules[i], probe));
          g_assert_true (round[i] == 1 ||
                         ! touch (capsules[i], (ChiaroCapsule) { probe.a, probe.a, 5 }));
          n_round += round[i];
        }
      g_assert_cmpint (n_round, <, N / 8);
    }
}

static void
test_point_set_grows (void)
{
  ChiaroPointSet set = chiaro_point_set_new (1, 0.1);

  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < N; i++)
      {
        chiaro_point_set_reserve (&set, set.n_points + 1);
        g_assert_cmpint (
            chiaro_point_set_intern (&set, (ChiaroPoint) { i + 0.05 * pass, i % 7 }, 0.1), ==, i);
      }
  chiaro_point_set_clear (&set);
}

static void
test_anchors_are_counted (void)
{
  static const char *const paths[] = { "M0 0", "M0 0h1v1h-1v-1z l5 5",
                                       "M0 0a9 9 0 1 0 1 0t5 5M3 3 4 4 5 6zm1 1",
                                       "M1 1c1 1 2 2 0 0z" };

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path (paths[i]);
      g_autofree char        *in_json = g_strconcat (paths[i], "\"}", NULL);

      g_assert_cmpint (chiaro_svg_path_count_anchors (in_json), ==,
                       first_shape (scene)->nodes->len);
    }
}

/* Slivers, some of them level or very long, with their corners in order of y. */
static void
make_slivers (GRand *random, ChiaroPoint points[N][3], ChiaroFacet *facets, GArray *near)
{
  for (int i = 0; i < N; i++)
    {
      ChiaroPoint middle =
          chiaro_point_step ((ChiaroPoint) { 70, 8 }, random_point (random, 30), 1);
      ChiaroPoint way = random_point (random, i % 10 ? 60 : 1e7);

      way.y = fabs (way.y) * (i % 4 ? 1 : i % 8 ? 1e-3 : 0);
      points[i][0] = chiaro_point_step (middle, way, -1);
      points[i][1] = (ChiaroPoint) { middle.x + g_rand_double_range (random, -2, 2), middle.y };
      points[i][2] = chiaro_point_step (middle, way, 1);
      facets[i] = (ChiaroFacet) { { 3 * i, 3 * i + 1, 3 * i + 2 }, 0 };
      g_array_append_val (near, i);
    }
}

static gboolean
holds (const ChiaroPoint corners[3], ChiaroPoint p)
{
  int sum = 0;

  for (int k = 0; k < 3; k++)
    sum += chiaro_compare (chiaro_triangle_area2 (corners[k], corners[(k + 1) % 3], p), 0);

  return abs (sum) == 3;
}

/* Returns how many facets were found. */
static int
check_row (const ChiaroCuller *culler, ChiaroPoint points[N][3], int x, int y, gboolean by_centers)
{
  ChiaroPixelSet wanted[WIDTH] = { 0 };
  gboolean       is_found[N] = { 0 };
  int            n_found = 0;

  chiaro_pixel_set_put (wanted, TRUE, x, x + 1);
  for (guint batch = 0; batch < culler->batches->len; batch++)
    {
      ChiaroCandidates found;

      chiaro_culler_find (culler, batch, y, by_centers, wanted, &found);
      for (int i = 0; i < found.n; i++)
        is_found[found.facets[i]] = found.firsts[i] <= x && x < found.ends[i];
    }

  for (int i = 0; i < N; i++)
    {
      n_found += is_found[i];
      for (int k = 0; k < (by_centers ? 1 : CHIARO_N_SAMPLES); k++)
        g_assert_true (
            is_found[i] ||
            ! holds (points[i], chiaro_point_step ((ChiaroPoint) { culler->band.x + x, y },
                                                   by_centers ? (ChiaroPoint) { 0.5, 0.5 }
                                                              : chiaro_sample_at (k),
                                                   1)));
    }

  return n_found;
}

static void
test_culling (void)
{
  for (guint32 seed = 0; seed < count_rounds (4); seed++)
    {
      g_autoptr (GRand)  random = g_rand_new_with_seed (seed);
      g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (int));
      ChiaroPoint        points[N][3];
      ChiaroFacet        facets[N];
      ChiaroCuller       culler = { 0 };
      int                n_found = 0;

      make_slivers (random, points, facets, near);
      chiaro_culler_select (&culler, points[0], facets, near, (ChiaroRect) { -5, 3, WIDTH, 16 });
      FOR_PIXELS (x, y, ((ChiaroRect) { 0, 3, WIDTH, 16 }))
        n_found += check_row (&culler, points, x, y, (x + y) % 2);
      g_assert_cmpint (n_found, <, 16 * WIDTH * N / 10);
      chiaro_culler_clear (&culler);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/capsules", test_capsules);
  g_test_add_func ("/point-set-grows", test_point_set_grows);
  g_test_add_func ("/anchors-are-counted", test_anchors_are_counted);
  g_test_add_func ("/culling", test_culling);

  return g_test_run ();
}
