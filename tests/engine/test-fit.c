/* The steps of a fit, and odd pictures. test-fit-pictures.c has the quality of whole ones. */
#include "fits.h"
#include "meshes.h"

#define SIDE 40

/* More than a small search has, whose many solves would take too long here. */
#define N_NODES 210

static Snapshot *
make_waves (void)
{
  Snapshot *picture = snapshot_of_noise (SIDE, SIDE);

  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, SIDE, SIDE }))
    for (int k = 0; k < 3; k++)
      snapshot_pixel (picture, x, y)[k] =
          (guint8) (128 + 100 * sin (0.3 * x + k + 2 * sin (0.25 * y)));

  return picture;
}

static void
test_steps (void)
{
  g_autoptr (Snapshot)      picture = make_waves ();
  ChiaroFitRequest          request = { snapshot_place (picture), SIDE, SIDE, N_NODES };
  g_autoptr (ChiaroImage)   image = request.picture.image;
  g_autoptr (ChiaroFitter)  fitter = chiaro_fitter_new (&request, NULL, NULL);
  g_autoptr (ChiaroScene)   first = chiaro_fitter_make_scene (fitter), last = NULL;
  g_autoptr (ChiaroScene)   again = fit_snapshot (picture, N_NODES);
  g_autoptr (ChiaroSurface) surface = solve (again);
  g_autofree char          *json = NULL, *json_again = chiaro_scene_to_json (again);
  double                    psnr;

  for (double progress; (progress = chiaro_fitter_get_progress (fitter)) < 1;)
    {
      g_autoptr (ChiaroImage) preview = chiaro_fitter_make_preview (fitter).image;
      g_autoptr (ChiaroScene) scene = chiaro_fitter_make_scene (fitter);

      g_assert_nonnull (preview);
      g_assert_cmpint (count_anchors (scene), <=, N_NODES);
      g_assert_true (chiaro_fitter_advance (fitter, NULL, NULL));
      g_assert_cmpfloat (chiaro_fitter_get_progress (fitter), >, progress);
    }

  last = chiaro_fitter_make_scene (fitter);
  json = chiaro_scene_to_json (last);
  g_assert_cmpstr (json, ==, json_again);
  g_assert_cmpfloat (measure_fit (last, picture), >, MAX (measure_fit (first, picture) + 8, 30));

  g_assert_true (chiaro_surface_measure_psnr (
      surface, (ChiaroPlacedImage) { image, request.picture.box }, &psnr, NULL, NULL));
  g_assert_cmpfloat_with_epsilon (psnr, measure_fit (last, picture), 0.001);
}

static void
test_a_stopped_fit_is_kept (void)
{
  g_autoptr (Snapshot)     picture = make_waves ();
  ChiaroFitRequest         request = { snapshot_place (picture), SIDE, SIDE, N_NODES };
  g_autoptr (ChiaroFitter) fitter = chiaro_fitter_new (&request, NULL, NULL);
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  g_autoptr (ChiaroScene)  scene = NULL;
  g_autoptr (GError)       error = NULL;

  for (int i = 0; i < 8; i++)
    chiaro_fitter_advance (fitter, NULL, NULL);
  g_cancellable_cancel (stop);
  g_assert_false (chiaro_fitter_advance (fitter, stop, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  scene = chiaro_fitter_make_scene (fitter);
  g_assert_cmpfloat (measure_fit (scene, picture), >, 22);
  g_assert_null (chiaro_fitter_new (&request, stop, NULL));
  chiaro_image_unref (request.picture.image);
}

/* No pixel is left bare, and a single one is exact. */
static void
test_tiny_pictures (void)
{
  static const int cases[][3] = { { 1, 1, 4 }, { 1, 1, 2500 }, { 2, 2, 5 },  { 30, 1, 300 },
                                  { 1, 9, 4 }, { 9, 9, 4 },    { 9, 9, 300 } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Snapshot)    picture = snapshot_of_noise (cases[i][0], cases[i][1]);
      g_autoptr (ChiaroScene) scene = fit_snapshot (picture, cases[i][2]);
      g_autoptr (Snapshot)    drawn = snapshot_of_scene (scene);

      FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, picture->width, picture->height }))
        g_assert_cmpint (snapshot_pixel (drawn, x, y)[3], ==, 255);
      g_assert_cmpfloat (measure_psnr (drawn, picture), >,
                         picture->width * picture->height == 1 ? 99 : 10);
    }
}

static void
assert_refused (const Snapshot *picture, int n_nodes, ChiaroError code, const char *words)
{
  ChiaroFitRequest request = { snapshot_place (picture), picture->width, picture->height, n_nodes };
  g_autoptr (GError) error = NULL;

  g_assert_null (chiaro_fit_picture (&request, NULL, &error));
  g_assert_error (error, CHIARO_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, words));
  chiaro_image_unref (request.picture.image);
}

static void
test_refusals (void)
{
  g_autoptr (Snapshot) picture = make_waves (), wide = snapshot_of_noise (600000, 1);

  assert_refused (picture, 3, CHIARO_ERROR_INVALID, "from 4 to 20000");
  assert_refused (picture, 20001, CHIARO_ERROR_INVALID, "from 4 to 20000");
  assert_refused (wide, 100, CHIARO_ERROR_LIMIT, "600000 by 1");
  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, SIDE, SIDE }))
    snapshot_pixel (picture, x, y)[3] = 0;
  assert_refused (picture, 100, CHIARO_ERROR_EMPTY, "transparent");
}

static void
test_colors_are_written_exactly (void)
{
  g_autoptr (ChiaroScene) scene =
      scene_from_json ("{'version': 1, 'width': 9, 'height': 9, 'mode': 'diffusion-mesh', "
                       "'shapes': [{'path': 'M0 0 H9 V9 H0 Z', "
                       "'right-colors': ['red', 'red', 'red', 'red'], "
                       "'colors': ['#1a2b3c', '#1a2b3c80', [0.1, 0.2, 0.3], [2, 0, 0]]}]}");
  g_autofree char        *json = chiaro_scene_to_json (scene);
  g_autoptr (ChiaroScene) read = chiaro_scene_from_json (json, -1, NULL);

  g_assert_nonnull (strstr (json, "\"#1a2b3c\""));
  g_assert_nonnull (strstr (json, "\"#1a2b3c80\""));
  for (gsize i = 0; i < 4; i++)
    g_assert_true (chiaro_color_equal (*chiaro_shape_get_color (first_shape (read), i),
                                       *chiaro_shape_get_color (first_shape (scene), i)));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/steps", test_steps);
  g_test_add_func ("/a-stopped-fit-is-kept", test_a_stopped_fit_is_kept);
  g_test_add_func ("/tiny-pictures", test_tiny_pictures);
  g_test_add_func ("/refusals", test_refusals);
  g_test_add_func ("/colors-are-written-exactly", test_colors_are_written_exactly);

  return g_test_run ();
}
