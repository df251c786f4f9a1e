/* Fit Colors, Add Detail and Simplify in the editor; and the thread of the Fit Picture dialog. */
#include "editor.h"
#include "fits.h"
#include "ui/fitting/run.h"

#define LEFT_SQUARE "M100 50H200H300V250H100Z"

static char *refusal;

static void
note_refusal (ChiaroDocument *unused, const char *reason)
{
  g_free (refusal);
  refusal = g_strdup (reason);
}

static void
open_mesh (const char *path)
{
  open_path ("diffusion-mesh", path);
  g_signal_connect (document, "refused", G_CALLBACK (note_refusal), NULL);
}

static void
test_fit_colors (void)
{
  g_autofree char *before = NULL;

  open_mesh (SQUARE);
  before = describe ();
  press ("f");
  assert_color (110, 60, RED);
  assert_color (290, 240, RED);
  g_assert_cmpint (count_steps (), ==, 1);
  undo ();
  assert_scene (before);
}

/* The best colors then take the place of the samples, and do not follow the layer. */
static void
test_sampling_ends (void)
{
  open_mesh ("M280 50H400V250H280Z");
  set ("color-layer-name", "Photo");
  assert_color (398, 150, BLUE);
  press ("f");
  assert_text ("color-layer-name", "");
  g_assert_cmpint (measure_color (282, 150, RED), <, 60);
  g_assert_cmpint (measure_color (385, 150, BLUE), <, 60);
}

static void
test_add_detail (void)
{
  int n_steps;

  open_mesh ("M240 50H400V250H240Z");
  press ("f");
  g_assert_cmpint (measure_color (314, 150, RED), >, 80);
  n_steps = count_steps ();

  press ("<Shift>d");
  drag (320, 120, 320, 180);
  g_assert_cmpint (measure_color (314, 150, RED), <, 25);
  g_assert_cmpint (measure_color (326, 150, BLUE), <, 25);
  g_assert_cmpint (count_steps (), ==, n_steps + 1);

  click (20, 20);
  g_assert_nonnull (strstr (refusal, "no picture"));
  g_assert_cmpint (count_steps (), ==, n_steps + 1);
}

static void
test_simplify (void)
{
  open_mesh (LEFT_SQUARE);
  press ("f <Shift>f");
  g_assert_cmpint (chiaro_object_count_anchors (document->object), ==, 4);
  assert_color (200, 55, RED);

  press ("<Shift>f");
  g_assert_nonnull (strstr (refusal, "needs all"));
  g_assert_cmpint (count_steps (), ==, 2);
}

static void
note_news (const ChiaroFitNews *news, gpointer n_previews)
{
  *(int *) n_previews += news->preview.image != NULL;
}

static void
test_run_is_stopped (void)
{
  g_autoptr (Snapshot) picture = snapshot_of_noise (100, 80);
  ChiaroFitRequest     request = { snapshot_place (picture), 100, 80, 1000 };
  int                  n_previews = 0;
  ChiaroFitRun        *run = chiaro_fit_run_new (&request, note_news, &n_previews);
  const ChiaroFitNews *news;

  chiaro_fit_run_stop (run);
  while (! chiaro_fit_news_is_last (news = chiaro_fit_run_get_news (run)))
    g_main_context_iteration (NULL, TRUE);

  g_assert_no_error (news->error);
  g_assert_cmpint (n_previews, >, 0);
  g_assert_cmpint (count_anchors (news->scene), <, 900);
  g_assert_cmpfloat_with_epsilon (news->psnr, measure_fit (news->scene, picture), 0.001);
  chiaro_fit_run_free (run);

  chiaro_fit_run_free (chiaro_fit_run_new (&request, note_news, NULL));
  g_assert_false (g_main_context_iteration (NULL, FALSE));
  chiaro_image_unref (request.picture.image);
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  g_test_add_func ("/fitting/run-is-stopped", test_run_is_stopped);
  g_test_add_func ("/fitting/fit-colors", test_fit_colors);
  g_test_add_func ("/fitting/sampling-ends", test_sampling_ends);
  g_test_add_func ("/fitting/add-detail", test_add_detail);
  g_test_add_func ("/fitting/simplify", test_simplify);
  status = g_test_run ();
  close_document ();
  g_free (refusal);

  return status;
}
