/* Seeded random polygons. CHIARO_ROUNDS multiplies how many are tried. */
#include "cairo-coverage.h"
#include "modes/contour/skeleton.h"
#include "random-rings.h"
#include "sfcgal.h"

typedef struct
{
  const char *name;
  int         n_rounds;
  void (*make) (GRand *random, ChiaroRings *rings);
  void (*check) (GRand *random, const ChiaroRings *rings);
} Property;

static void
check_against_sfcgal (GRand *random, const ChiaroRings *rings)
{
  g_autoptr (ChiaroScene) scene = scene_from_rings (rings);
  g_autoptr (GPtrArray)   polygons = scene_polygons (scene);
  g_autoptr (Picture)     heights = render_heights (scene, NULL, NULL);
  g_autoptr (Picture)     reference = reference_heights (polygons, heights->rect);

  g_assert_cmpfloat (picture_difference (heights, reference), <=, HEIGHT_TOLERANCE);
}

/* The heights of the shape turned by a random angle, and drawn turned back. */
static Picture *
render_turned (GRand *random, const ChiaroRings *rings, const ChiaroRect *rect, double miter_limit)
{
  double                  degrees = g_rand_double_range (random, 0, 360);
  ChiaroMatrix            turn = rotation (degrees), back = rotation (-degrees);
  g_autoptr (ChiaroRings) turned = transform_rings (rings, &turn);
  g_autoptr (ChiaroScene) scene = scene_from_rings (turned);

  first_object (scene)->settings.contour.miter_limit = miter_limit;
  return render_heights (scene, rect, &back);
}

static void
check_chessboard (GRand *random, const ChiaroRings *rings)
{
  g_autoptr (ChiaroScene) scene = scene_from_rings (rings);
  g_autoptr (Picture)     heights = render_heights (scene, NULL, NULL);
  g_autoptr (Picture)     turned = render_turned (random, rings, &heights->rect, 0);
  g_autoptr (Picture)     expected = chessboard_distance (heights);

  assert_covers_as_cairo (heights, scene);
  assert_covers_as_cairo (turned, scene);
  g_assert_cmpfloat (picture_difference (heights, expected), <=, 0.01);
  g_assert_cmpfloat (picture_difference (turned, expected), <=, 0.01);
}

static void
check_turning (GRand *random, const ChiaroRings *rings)
{
  g_autoptr (ChiaroScene) scene = scene_from_rings (rings);
  double                  miter_limit = first_object (scene)->settings.contour.miter_limit =
      g_rand_boolean (random) ? 4 : 0;
  g_autoptr (Picture) heights = render_heights (scene, NULL, NULL);
  g_autoptr (Picture) turned = render_turned (random, rings, &heights->rect, miter_limit);

  assert_covers_as_cairo (heights, scene);
  assert_continuous (heights, 0.01);
  g_assert_cmpfloat (picture_difference (heights, turned), <=, HEIGHT_TOLERANCE);
}

static const Property properties[] = {
  { "/random/match-sfcgal", 150, make_star_shaped, check_against_sfcgal },
  { "/random/turn", 150, make_star_shaped, check_turning },
  { "/cells/match-chessboard-distance", 300, make_cells, check_chessboard },
  { "/lattice/turn", 300, make_lattice_scribble, check_turning },
  { "/symmetric/turn", 150, make_symmetric, check_turning },
};

static void
test_property (gconstpointer data)
{
  const Property *property = data;
  guint32         n_rounds = count_rounds (property->n_rounds);
  int             n_roofs = 0, n_retries = 0, n_fallbacks = 0;

  for (guint32 seed = 0; seed < n_rounds; seed++)
    {
      g_autoptr (GRand)       random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroRings) rings = chiaro_rings_new ();
      g_autoptr (ChiaroScene) scene = NULL;
      g_autoptr (GPtrArray)   polygons = NULL;

      property->make (random, rings);
      scene = scene_from_rings (rings);
      polygons = scene_polygons (scene);
      for (guint i = 0; i < polygons->len; i++, n_roofs++)
        {
          g_autoptr (ChiaroRoof) roof = chiaro_roof_raise (
              polygons->pdata[i], &(ChiaroRoofStyle) { 0 }, CHIARO_ROOF_ATTEMPTS, NULL, NULL);

          n_retries += roof->n_retries;
          n_fallbacks += roof->is_fallback;
        }

      if (g_test_verbose ())
        g_test_message ("seed %u", seed);
      if (polygons->len > 0)
        property->check (random, rings);
    }

  g_test_message ("%d roofs, %d retries, %d fallbacks", n_roofs, n_retries, n_fallbacks);
  g_assert_cmpint (n_roofs, >=, n_rounds);
  g_assert_cmpint (n_fallbacks, ==, 0);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (properties); i++)
    g_test_add_data_func (properties[i].name, &properties[i], test_property);

  return g_test_run ();
}
