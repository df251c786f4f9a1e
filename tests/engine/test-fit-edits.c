/* Fit Colors, Add Detail and Simplify, on meshes that were drawn and on ones that were fitted. */
#include "fits.h"
#include "meshes.h"
#include "scene/cursor.h"

static gboolean
fit_colors (ChiaroScene *scene, const Snapshot *picture, GError **error)
{
  ChiaroPlacedImage placed = snapshot_place (picture);
  gboolean          is_done = chiaro_mesh_fit_colors (first_object (scene), placed, NULL, error);

  chiaro_image_unref (placed.image);
  return is_done;
}

static gboolean
add_detail (ChiaroScene    *scene,
            const Snapshot *picture,
            ChiaroPoint     at,
            double          radius,
            GError        **error)
{
  ChiaroPlacedImage  placed = snapshot_place (picture);
  g_autoptr (GArray) points = g_array_append_val (g_array_new (FALSE, FALSE, sizeof at), at);
  gboolean           is_done = chiaro_mesh_add_detail (first_object (scene), placed,
                                                       (ChiaroBrushStroke) { points, radius }, NULL, error);

  chiaro_image_unref (placed.image);
  return is_done;
}

static ChiaroScene *
copy_in_gray (const ChiaroScene *scene)
{
  ChiaroScene *copy = chiaro_scene_copy (scene);

  CHIARO_FOR_ANCHORS (at, first_object (copy))
    for (int side = chiaro_cursor_is_two_sided (&at); side >= 0; side--)
      {
        ChiaroFlank flank = chiaro_cursor_get_flank (&at, side);

        flank.color = (ChiaroColor) { 0.5, 0.5, 0.5, flank.color.a };
        chiaro_cursor_set_flank (&at, side, flank);
      }

  return copy;
}

static const char *const known_names[] = { "triangle", "strokes",     "quilt", "larger-quilt",
                                           "apple",    "five-points", "dome" };

static void
test_colors_come_back (gconstpointer data)
{
  g_autoptr (GArray)      all = list_known_meshes ();
  const ChiaroScene      *known = g_array_index (all, KnownMesh, GPOINTER_TO_INT (data)).scene;
  g_autoptr (Snapshot)    picture = snapshot_of_scene (known);
  g_autoptr (ChiaroScene) scene = copy_in_gray (known);

  g_assert_true (fit_colors (scene, picture, NULL));
  g_assert_cmpfloat (measure_fit (scene, picture), >, GPOINTER_TO_INT (data) == 4 ? 35 : 46);
  CHIARO_FOR_ANCHORS (at, first_object (scene))
    {
      ChiaroCursor old = chiaro_cursor_at (first_object (known), at.number);

      g_assert_cmpmem (at.anchor, sizeof *at.anchor, old.anchor, sizeof *old.anchor);
      g_assert_cmpfloat (chiaro_cursor_get_color (&at)->a, ==, chiaro_cursor_get_color (&old)->a);
    }
}

/* More colors than are each probed alone. */
static void
test_many_colors (void)
{
  g_autoptr (ChiaroScene) known = quilt_on_canvas (13, 24, 3);
  g_autoptr (Snapshot)    picture = snapshot_of_scene (known);
  g_autoptr (ChiaroScene) scene = copy_in_gray (known);

  g_assert_true (fit_colors (scene, picture, NULL));
  g_assert_cmpfloat (measure_fit (scene, picture), >, 46);
}

/* The line nearest to x² from 0 to 1 is x − 1/6, where samples at the anchors would give x. */
static void
test_least_squares (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE ("M0 0 H200 V20 H0 Z", NULL);
  g_autoptr (Snapshot)    picture = snapshot_of_noise (200, 20);

  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 200, 20 }))
    memset (snapshot_pixel (picture, x, y), (int) round (60 + 180 * pow ((x + 0.5) / 200, 2)), 3);
  g_assert_true (fit_colors (scene, picture, NULL));
  CHIARO_FOR_ANCHORS (at, first_object (scene))
    g_assert_cmpfloat_with_epsilon (255 * chiaro_cursor_get_color (&at)->g,
                                    at.anchor->point.x > 0 ? 210 : 30, 1.1);
}

static void
test_only_the_selection (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE ("M0 0 H20 V20 H0 Z", "red; red; red; red");
  g_autoptr (ChiaroScene) blue = MESH_SCENE ("M0 0 H20 V20 H0 Z", "blue; blue; blue; blue");
  g_autoptr (Snapshot)    picture = snapshot_of_scene (blue);

  chiaro_cursor_at (first_object (scene), 2).node->marks = CHIARO_MARK_BOTH;
  g_assert_true (fit_colors (scene, picture, NULL));
  CHIARO_FOR_ANCHORS (at, first_object (scene))
    g_assert_cmpfloat (chiaro_cursor_get_color (&at)->b, ==, at.number == 2);
}

static void
test_no_picture (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE ("M50 50 H90 V90 H50 Z", NULL);
  g_autoptr (Snapshot)    picture = snapshot_of_noise (20, 20);
  g_autofree char        *before = chiaro_scene_to_json (scene), *after = NULL;
  g_autoptr (GError)      error = NULL;

  g_assert_false (fit_colors (scene, picture, &error));
  g_assert_nonnull (strstr (error->message, "no picture"));
  g_assert_false (add_detail (scene, picture, (ChiaroPoint) { 70, 70 }, 10, NULL));
  after = chiaro_scene_to_json (scene);
  g_assert_cmpstr (after, ==, before);
}

/* Ripples on a ramp. */
static Snapshot *
make_ripples (void)
{
  Snapshot *picture = snapshot_of_noise (200, 100);

  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 200, 100 }))
    for (int k = 0; k < 3; k++)
      snapshot_pixel (picture, x, y)[k] =
          (guint8) (90 + 0.2 * k * x +
                    50 * tanh (3 * sin (0.35 * x + 3 * sin (0.12 * y))) * sin (0.2 * y));

  return picture;
}

static double
measure_part (const ChiaroScene *scene, const Snapshot *picture, ChiaroRect part)
{
  g_autoptr (Snapshot) drawn = snapshot_of_view (scene, part, 1),
                       wanted = snapshot_of_noise (part.width, part.height);

  FOR_PIXELS (x, y, part)
    memcpy (snapshot_pixel (wanted, x - part.x, y - part.y), snapshot_pixel (picture, x, y), 4);

  return measure_psnr (drawn, wanted);
}

static void
assert_detail_is_added (ChiaroScene *scene, const Snapshot *picture)
{
  ChiaroRect brushed = { 35, 35, 30, 30 }, far = { 130, 0, 70, 100 };
  double before[] = { measure_part (scene, picture, brushed), measure_part (scene, picture, far) };
  int    n_before = count_anchors (scene);

  g_assert_true (add_detail (scene, picture, (ChiaroPoint) { 50, 50 }, 22, NULL));
  g_assert_cmpint (count_anchors (scene), >, n_before);
  g_assert_cmpfloat (measure_part (scene, picture, brushed), >, before[0] + 2);
  g_assert_cmpfloat_with_epsilon (measure_part (scene, picture, far), before[1], 0.2);
}

static void
test_a_fit_is_retouched (void)
{
  g_autoptr (Snapshot)    picture = make_ripples ();
  g_autoptr (ChiaroScene) scene = fit_snapshot (picture, 300), gray = NULL;
  g_autoptr (Snapshot)    whole = NULL;
  int                     n_before;

  assert_detail_is_added (scene, picture);

  gray = copy_in_gray (scene);
  g_assert_true (fit_colors (gray, picture, NULL));
  g_assert_cmpfloat (measure_fit (gray, picture), >, measure_fit (scene, picture) - 0.3);

  n_before = count_anchors (scene);
  whole = snapshot_of_scene (scene);
  g_assert_true (chiaro_mesh_simplify (first_object (scene), NULL, NULL));
  g_assert_cmpfloat_with_epsilon (count_anchors (scene), 0.8 * n_before, 4);
  g_assert_cmpfloat (measure_fit (scene, whole), >, 30);
}

static void
test_detail_in_a_plate (void)
{
  g_autoptr (Snapshot)    picture = make_ripples ();
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M0 0 H100 V100 H0 Z", "#5a5a5a; #5a6e82; #5a6e82; #5a5a5a",
                  "M100 0 H200 V100 H100 Z", "#5a6e82; #5a82aa; #5a82aa; #5a6e82");

  assert_detail_is_added (scene, picture);
  g_assert_cmpuint (chiaro_shape_count_anchors (first_shape (scene)), ==, 4);
}

static void
test_no_more_detail (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE ("M0 0 H100 V100 H0 Z", "red; blue; blue; red");
  g_autoptr (Snapshot)    picture = snapshot_of_scene (scene);
  g_autoptr (GError)      error = NULL;

  g_assert_false (add_detail (scene, picture, (ChiaroPoint) { 50, 50 }, 20, &error));
  g_assert_nonnull (strstr (error->message, "would not bring the mesh nearer"));
  g_assert_cmpint (count_anchors (scene), ==, 4);
}

/* The node halfway down the shared edge has the color that it would have anyway. It goes from both
 * shapes; the one halfway along the top, and the corners, stay. */
static void
test_needless_nodes_go (void)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M0 0 H50 H100 V50 V100 H0 Z", "red; white; #000; #404040; #808080; blue",
                  "M100 0 H200 V100 H100 V50 Z", "#000; lime; yellow; #808080; #404040");
  g_autoptr (Snapshot) picture = snapshot_of_scene (scene);
  g_autoptr (GError)   error = NULL;

  g_assert_true (chiaro_mesh_simplify (first_object (scene), NULL, NULL));
  g_assert_cmpint (count_anchors (scene), ==, 9);
  g_assert_cmpfloat (measure_fit (scene, picture), >, 50);

  g_assert_false (chiaro_mesh_simplify (first_object (scene), NULL, &error));
  g_assert_nonnull (strstr (error->message, "needs all"));
  g_assert_cmpint (count_anchors (scene), ==, 9);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_numbered_tests ("/colors-come-back", known_names, G_N_ELEMENTS (known_names),
                      test_colors_come_back);
  g_test_add_func ("/many-colors", test_many_colors);
  g_test_add_func ("/least-squares", test_least_squares);
  g_test_add_func ("/only-the-selection", test_only_the_selection);
  g_test_add_func ("/no-picture", test_no_picture);
  g_test_add_func ("/a-fit-is-retouched", test_a_fit_is_retouched);
  g_test_add_func ("/detail-in-a-plate", test_detail_in_a_plate);
  g_test_add_func ("/no-more-detail", test_no_more_detail);
  g_test_add_func ("/needless-nodes-go", test_needless_nodes_go);

  return g_test_run ();
}
