/* Fits the public photographs, and then hard pictures and known meshes. */
#include <glib/gstdio.h>

#include "fits.h"
#include "timing.h"

#define N_NODES 2500

typedef struct
{
  const Snapshot *picture;
  int             n_nodes;
  ChiaroScene    *scene;
  double          first_ms, psnr;
} Fit;

/* As the command does, with the final drawing. */
static void
run_fit (gconstpointer data)
{
  Fit                      *fit = (Fit *) data;
  ChiaroFitRequest          request = { snapshot_place (fit->picture), fit->picture->width,
                                        fit->picture->height, fit->n_nodes };
  gint64                    start = g_get_monotonic_time ();
  g_autoptr (ChiaroFitter)  fitter = chiaro_fitter_new (&request, NULL, NULL);
  g_autoptr (ChiaroSurface) surface = NULL;

  chiaro_image_unref (chiaro_fitter_make_preview (fitter).image);
  fit->first_ms = (double) (g_get_monotonic_time () - start) / 1000;
  while (chiaro_fitter_get_progress (fitter) < 1)
    g_assert_true (chiaro_fitter_advance (fitter, NULL, NULL));
  fit->scene = chiaro_fitter_make_scene (fitter);
  g_clear_pointer (&fitter, chiaro_fitter_free);

  surface = chiaro_scene_solve (fit->scene, 1, NULL, NULL);
  g_assert_true (chiaro_surface_measure_psnr (surface, request.picture, &fit->psnr, NULL, NULL));
  chiaro_image_unref (request.picture.image);
}

/* Sets the time. */
static ChiaroScene *
report (const char *name, const Snapshot *picture, int n_nodes, double *ms)
{
  Fit              fit = { picture, .n_nodes = n_nodes };
  Cost             cost = measure ((Task) { run_fit, &fit });
  g_autofree char *json = chiaro_scene_to_json (fit.scene);

  g_print ("  %-14s %4d x %-4d %5.1f dB %6d anchors %4zu kB  %5.1f s, first in %.2f, %4.0f MB\n",
           name, picture->width, picture->height, fit.psnr, count_anchors (fit.scene),
           measure_gzipped (json) / 1000, cost.ms / 1000, fit.first_ms / 1000, cost.megabytes);
  *ms = cost.ms;

  return fit.scene;
}

static void
start_solver (gconstpointer scene)
{
  g_autoptr (ChiaroSolver) solver = chiaro_solver_new ();

  chiaro_surface_unref (chiaro_solver_start (solver, scene, 1, NULL, NULL));
}

static void
solve_whole (gconstpointer scene)
{
  chiaro_surface_unref (chiaro_scene_solve (scene, 1, NULL, NULL));
}

static double
take_seconds (gint64 *since)
{
  gint64 start = *since;

  *since = g_get_monotonic_time ();
  return (double) (*since - start) / G_TIME_SPAN_SECOND;
}

static void
report_editing (ChiaroScene *scene, const Snapshot *picture, double fit_ms, const char *folder)
{
  g_autoptr (GFile)  pdf = g_file_new_build_filename (folder, "fit.pdf", NULL);
  ChiaroPlacedImage  placed = snapshot_place (picture);
  ChiaroPoint        middle = chiaro_box_center (placed.box);
  g_autoptr (GArray) points =
      g_array_append_val (g_array_new (FALSE, FALSE, sizeof middle), middle);
  g_autoptr (GFileInfo) info = NULL;
  double                ms[2];
  gint64                since;

  race_ms ((Task[]) { { start_solver, scene }, { solve_whole, scene } }, 2, 3, ms);
  g_print ("    An edit: first picture in %.2f s, final in %.2f; the fit took %.1f times that\n",
           ms[0] / 1000, ms[1] / 1000, fit_ms / ms[1]);

  since = g_get_monotonic_time ();
  g_assert_true (chiaro_scene_export (scene, pdf, NULL, NULL, NULL));
  info =
      g_file_query_info (pdf, G_FILE_ATTRIBUTE_STANDARD_SIZE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  g_print ("    PDF %.1f s, %.1f MB", take_seconds (&since),
           (double) g_file_info_get_size (info) / 1e6);
  g_assert_true (chiaro_mesh_fit_colors (first_object (scene), placed, NULL, NULL));
  g_print ("; Fit Colors %.1f s", take_seconds (&since));
  g_assert_true (chiaro_mesh_add_detail (first_object (scene), placed,
                                         (ChiaroBrushStroke) { points, 40 }, NULL, NULL));
  g_print ("; Add Detail %.1f s", take_seconds (&since));
  g_assert_true (chiaro_mesh_simplify (first_object (scene), NULL, NULL));
  g_print ("; Simplify %.1f s\n", take_seconds (&since));

  g_file_delete (pdf, NULL, NULL);
  chiaro_image_unref (placed.image);
}

/* Enlarged by whole areas, with a camera's noise. */
static Snapshot *
enlarge (const Snapshot *model, int width, int height)
{
  ChiaroPlacedImage  placed = { snapshot_place (model).image, { 0, 0, width, height } };
  g_autofree guint8 *pixels =
      chiaro_placed_image_read (placed, (ChiaroRect) { 0, 0, width, height });
  Snapshot *picture = snapshot_of_noise (width, height);

  for (gsize i = 0; i < 4 * (gsize) width * height; i++)
    if (i % 4 < 3)
      picture->pixels[i] = (guint8) CLAMP (pixels[i] + picture->pixels[i] % 5 - 2, 0, 255);
  chiaro_image_unref (placed.image);

  return picture;
}

static void
race_sizes (const Snapshot *model, double small_ms)
{
  g_autoptr (Snapshot) usual = enlarge (model, 768, 512), large = enlarge (model, 6000, 4000);
  double               ms[2];

  chiaro_scene_free (report ("enlarged", usual, N_NODES, &ms[0]));
  chiaro_scene_free (report ("enlarged", large, N_NODES, &ms[1]));
  g_print ("    That takes %.2f times as long as the last, and %.2f times the original\n",
           ms[1] / ms[0], ms[1] / small_ms);
}

int
main (void)
{
  static const char *const names[] = { "astronaut", "chelsea", "coffee" };
  static const char *const vtracer[] = { "26.7 dB  64252 anchors  534 kB",
                                         "31.4 dB  47726 anchors  378 kB",
                                         "26.9 dB  71596 anchors  581 kB" };
  g_autofree char         *folder = g_dir_make_tmp (NULL, NULL);
  g_autoptr (Snapshot)     noise = snapshot_of_noise (768, 512);
  g_autoptr (GArray)       known = NULL;
  double                   ms;

  babl_init ();
  g_print ("Fits of at most %d nodes\n", N_NODES);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char     *path = g_strdup_printf (PHOTOGRAPHS "/%s.png", names[i]);
      g_autoptr (Snapshot) picture =
          g_file_test (path, G_FILE_TEST_EXISTS) ? snapshot_read (path) : NULL;
      g_autoptr (ChiaroScene) scene = picture ? report (names[i], picture, N_NODES, &ms) : NULL;

      if (! picture)
        continue;

      g_print ("    VTracer, as published     %s\n", vtracer[i]);
      report_editing (scene, picture, ms, folder);
      if (i + 1 == G_N_ELEMENTS (names))
        race_sizes (picture, ms);
    }
  chiaro_scene_free (report ("noise", noise, N_NODES, &ms));

  g_print ("Known meshes, with twice their nodes\n");
  known = list_known_meshes ();
  for (guint i = 0; i < known->len; i++)
    {
      KnownMesh            mesh = g_array_index (known, KnownMesh, i);
      g_autoptr (Snapshot) picture = snapshot_of_scene (mesh.scene);

      chiaro_scene_free (report (mesh.name, picture, 2 * mesh.n_nodes, &ms));
    }

  return g_rmdir (folder) != 0;
}
