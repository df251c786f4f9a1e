/* The limit on crossings counts those of the paths as they were drawn. */
#include "modes/contour/lines.h"
#include "support.h"

/* A row of blocks with 10 lines each way, which cross 100 times in each. */
static ChiaroScene *
crosshatch (int n_blocks)
{
  g_autoptr (GString) path = g_string_new (NULL);

  for (int block = 0; block < n_blocks; block++)
    for (int i = 10; i <= 100; i += 10)
      g_string_append_printf (path, "M%d 0v110M%d %dh110", 200 * block + i, 200 * block, i);

  return contour_scene (path->str, "'side': 'both', 'width': 2, 'reach': 2");
}

/* The sides of the lines' slivers cross 100,400 times. */
static void
test_hatching_is_joined (void)
{
  g_autoptr (ChiaroScene) scene = crosshatch (251);
  g_autoptr (GPtrArray)   none = chiaro_rings_array_new ();
  g_autoptr (GPtrArray)   polygons =
      chiaro_polygons_add_lines (none, first_object (scene)->shapes,
                                 (ChiaroFlatness) { 0.05, G_PI }, CHIARO_JOIN_MITER, NULL, NULL);

  g_assert_nonnull (polygons);
  g_assert_cmpuint (polygons->len, ==, 251);
  g_assert_cmpint (((ChiaroRings *) polygons->pdata[0])->n_rings, ==, 1 + 9 * 9);
}

static void
test_denser_hatching_is_refused (void)
{
  g_autoptr (ChiaroScene) scene = crosshatch (2520);
  g_autoptr (GError)      error = NULL;

  g_assert_null (chiaro_scene_solve (scene, 1, NULL, &error));
  g_assert_nonnull (strstr (error->message, "cross more than 250000 times"));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/crossings/hatching-is-joined", test_hatching_is_joined);
  g_test_add_func ("/crossings/denser-hatching-is-refused", test_denser_hatching_is_refused);
  return g_test_run ();
}
