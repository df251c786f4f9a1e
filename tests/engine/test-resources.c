/* Memory, cancels and progress, and work that is not done twice. */
#include <sys/resource.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "curves.h"
#include "meshes.h"
#include "modes/blend/ladders.h"

#define MB 1e6

static const char *const mode_names[] = { "contour", "diffusion-mesh", "shading-curves", "blend" };

/* Caps the process's data, and returns the cap from before. */
static struct rlimit
leave_only (double bytes)
{
  struct rlimit    before, limit;
  g_autofree char *status = NULL;

  g_assert_true (g_file_get_contents ("/proc/self/status", &status, NULL, NULL));
  g_assert_cmpint (getrlimit (RLIMIT_DATA, &before), ==, 0);
  limit = before;
  limit.rlim_cur =
      (rlim_t) (bytes +
                1024 * g_ascii_strtod (strstr (status, "VmData:") + strlen ("VmData:"), NULL));
  g_assert_cmpint (setrlimit (RLIMIT_DATA, &limit), ==, 0);

  return before;
}

static void
test_memory_check (void)
{
  struct rlimit      before = leave_only (200 * MB);
  g_autoptr (GError) error = NULL;

  g_assert_cmpfloat_with_epsilon (chiaro_memory_get_available (), 200 * MB, 5 * MB);
  g_assert_true (chiaro_memory_check (100 * MB, NULL));
  g_assert_false (chiaro_memory_check (300 * MB, &error));
  g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_MEMORY);
  setrlimit (RLIMIT_DATA, &before);
}

static void
test_watchdog (void)
{
  struct rlimit         before = leave_only (400 * MB);
  g_autoptr (GPtrArray) blocks = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError)    error = NULL;
  const ChiaroMonitor  *monitor = NULL;
  ChiaroWatchdog       *watchdog = chiaro_watchdog_new (&monitor, INFINITY, &error);

  while (! g_cancellable_set_error_if_cancelled (monitor->cancellable, &error))
    {
      g_ptr_array_add (blocks, g_malloc ((gsize) MB));
      g_usleep (5 * G_TIME_SPAN_MILLISECOND);
    }
  chiaro_watchdog_free (watchdog);
  setrlimit (RLIMIT_DATA, &before);
  g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_MEMORY);
  g_assert_cmpint (blocks->len, >, 100);
}

/* As when another program takes the memory. */
static void
test_watchdog_blames_only_the_task (void)
{
  struct rlimit              before = leave_only (900 * MB);
  const ChiaroMonitor       *monitor = NULL;
  g_autoptr (ChiaroWatchdog) watchdog = chiaro_watchdog_new (&monitor, INFINITY, NULL);

  g_usleep (G_USEC_PER_SEC / 10);
  leave_only (200 * MB);
  g_usleep (G_USEC_PER_SEC / 10);
  setrlimit (RLIMIT_DATA, &before);
  g_assert_false (g_cancellable_is_cancelled (monitor->cancellable));
}

static gboolean
fail_from (int item, gpointer first, GError **error)
{
  /* The first to fail takes longest. */
  g_usleep (item == *(int *) first ? 20000 : 100);
  return item < *(int *) first || chiaro_fail (error, CHIARO_ERROR_FAILED, "%d", item);
}

static void
test_the_earliest_error_counts (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_true (chiaro_parallel_try (40, fail_from, &(int) { 40 }, NULL, NULL));
  g_assert_false (chiaro_parallel_try (40, fail_from, &(int) { 17 }, NULL, &error));
  g_assert_cmpstr (error->message, ==, "17");
}

/* Circles that all differ, `spacing` apart in rows of 200. */
static ChiaroScene *
make_circles (int n, double spacing, ChiaroMode mode)
{
  g_autoptr (GString) path = g_string_new (NULL);
  ChiaroScene        *scene = chiaro_scene_new (6000, 6000);

  for (int i = 0; i < n; i++)
    {
      div_t place = div (i, 200);

      g_string_append (path, circle (20 + spacing * place.rem, 20 + spacing * place.quot,
                                     8 + 4 * fmod (i * G_PI, 1)));
    }
  add_shape (scene, path->str, CHIARO_FILL_EVEN_ODD);
  first_object (scene)->settings.mode = mode;

  return scene;
}

static void
test_running_out_is_an_error (gconstpointer data)
{
  ChiaroMode              mode = GPOINTER_TO_INT (data);
  g_autoptr (ChiaroScene) scene =
      make_circles ((int[]) { 30000, 9000, 30000, 200 }[mode], 28, mode);
  g_autoptr (GError) error = NULL;
  struct rlimit      before = leave_only ((mode == CHIARO_MODE_BLEND ? 100 : 200) * MB);

  g_assert_null (chiaro_scene_solve (scene, 1, NULL, &error));
  setrlimit (RLIMIT_DATA, &before);
  g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_MEMORY);
}

static void
test_a_whole_field_is_estimated (void)
{
  g_autoptr (ChiaroScene)   scene = make_circles (3000, 28, CHIARO_MODE_SHADING_CURVES);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (GError)        error = NULL;
  struct rlimit             before = leave_only (60 * MB);

  g_assert_null (chiaro_surface_build (surface->field, NULL, &error));
  setrlimit (RLIMIT_DATA, &before);
  g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_MEMORY);
}

static void
assert_fits (const char *path, const char *settings, int width, int height, double bytes)
{
  g_autoptr (ChiaroScene)   scene = curve_scene (path, settings, NULL);
  struct rlimit             before = leave_only (bytes);
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (Picture)       picture = NULL;

  chiaro_scene_set_canvas (scene, width, height);
  surface = solve (scene);
  picture = render (surface, (ChiaroRect) { 0, 0, width, 100 }, NULL, "R'G'B'A float");
  setrlimit (RLIMIT_DATA, &before);
  g_assert_cmpfloat (pixel (picture, 51, 61)[0], >, 0.5 + STEP);
}

static void
test_straight_lines_are_cheap (void)
{
  g_autoptr (GString) hatching = g_string_new (NULL);

  for (int i = 0; i < 400; i++)
    g_string_append_printf (hatching, "M%d 0v3400", 2 + 6 * i);
  assert_fits (hatching->str, "'output': 'height'", 2480, 3508, 200 * MB);
  assert_fits ("M-9e6 60H9e6M-9e6 70Q0 90 9e6 70", "'output': 'height', 'extent': 4", 200, 200,
               100 * MB);
}

/* Waiting does not use it up, but working does. */
static void
test_deadline (void)
{
  const ChiaroMonitor       *monitor = NULL;
  g_autoptr (ChiaroWatchdog) watchdog = chiaro_watchdog_new (&monitor, 0.1, NULL);

  g_usleep (G_USEC_PER_SEC / 4);
  g_assert_false (g_cancellable_is_cancelled (monitor->cancellable));
  while (! g_cancellable_is_cancelled (monitor->cancellable))
    continue;
}

typedef struct
{
  GCancellable *cancellable;
  int           n_reports, last_report;
  double        fraction;
} Watch;

static void
note_progress (double fraction, gpointer data)
{
  Watch *watch = data;

  g_assert_cmpfloat (fraction, >=, watch->fraction - 1e-9);
  g_assert_cmpfloat (fraction, <=, 1 + 1e-9);
  watch->fraction = fraction;
  if (++watch->n_reports == watch->last_report)
    g_cancellable_cancel (watch->cancellable);
}

/* Progress only rises. A solve that is canceled at any report fails with that, or else is whole. */
static void
test_cancel_anywhere (gconstpointer data)
{
  g_autoptr (ChiaroScene)   scene = make_circles (6, 15, GPOINTER_TO_INT (data));
  Watch                     whole = { .last_report = -1 };
  g_autoptr (ChiaroSurface) all =
      chiaro_scene_solve (scene, 1, &(ChiaroMonitor) { NULL, note_progress, &whole }, NULL);
  g_autoptr (Picture) expected = render (all, bounding_rect (all), NULL, "RGBA float");
  int                 n_canceled = 0;

  for (int last = 0; last <= whole.n_reports; last += 1 + last / 8)
    {
      g_autoptr (GCancellable)  cancellable = g_cancellable_new ();
      g_autoptr (GError)        error = NULL;
      Watch                     watch = { .cancellable = cancellable, .last_report = last };
      g_autoptr (ChiaroSurface) surface = NULL;
      g_autoptr (Picture)       picture = NULL;

      /* Which reports there are depends on the threads, so the first cancel comes before any. */
      if (last == 0)
        g_cancellable_cancel (cancellable);
      surface = chiaro_scene_solve (
          scene, 1, &(ChiaroMonitor) { cancellable, note_progress, &watch }, &error);
      picture = surface ? render (surface, expected->rect, NULL, "RGBA float") : NULL;
      if (surface)
        g_assert_cmpfloat (color_difference (picture, expected), ==, 0);
      else
        g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
      n_canceled += ! surface;
    }
  g_assert_cmpint (n_canceled, >, 0);
}

static void
test_a_blend_keeps_its_ladders (void)
{
  static const char *const changes[] = { "'reverse': true", "'direction': 'along'", "'flip': true",
                                         "'width': 9" };
  g_autoptr (GHashTable)   cache = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray)    entries = chiaro_cache_entries_new ();
  ChiaroSolveJob           job = { .detail = 1, .cache = cache, .entries = entries };
  const ChiaroLadders     *first = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
    {
      g_autoptr (ChiaroScene) scene =
          scene_from_json ("{'version': 1, 'width': 99, 'height': 99, 'mode': 'blend', 'blend': "
                           "{%s}, 'shapes': [{'path': 'M0 0Q40 30 90 0M90 60H0'}]}",
                           changes[i]);
      g_autoptr (GArray) edges =
          chiaro_blend_edges_new (first_object (scene), (ChiaroFlatness) { 0.1, 1 }, NULL);
      const ChiaroLadders *ladders =
          chiaro_blend_get_ladders (first_object (scene), edges, &job, NULL);

      first = first ? first : ladders;
      g_assert_cmpint (ladders == first, ==, i < 2);
      g_assert_cmpfloat (chiaro_blend_edge (edges, 1)->way, ==, i < 2 ? -1 : 1);
    }
}

/* Each gradient in turn, on one solver, gives what a fresh solve does. */
static void
test_a_blend_keeps_its_facets (void)
{
  static const char *const  colors[] = { "red", "gold", "#0000ff80", "#00ff0040" };
  g_autoptr (ChiaroSolver)  solver = chiaro_solver_new ();
  g_autoptr (ChiaroSurface) last = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (colors); i++)
    {
      g_autoptr (ChiaroScene) scene =
          scene_from_json ("{'version': 1, 'width': 99, 'height': 99, 'mode': 'blend', 'blend': "
                           "{'gradient': {'stops': [{'at': 0, 'color': '%s'}, {'at': 1, 'color': "
                           "'white'}]}}, 'shapes': [{'path': 'M0 0Q40 130 90 0M90 40H0'}]}",
                           colors[i]);
      ChiaroSurface      *surface = chiaro_solver_start (solver, scene, 1, NULL, NULL);
      g_autoptr (Picture) expected = render_scene (scene);
      g_autoptr (Picture) picture = render (surface, expected->rect, NULL, "R'G'B'A float");

      g_assert_cmpfloat (color_difference (picture, expected), ==, 0);
      g_assert_cmpint (last && ((ChiaroSheet *) last->sheets->pdata[0])->facets ==
                                   ((ChiaroSheet *) surface->sheets->pdata[0])->facets,
                       ==, i % 2);
      chiaro_surface_unref (last);
      last = surface;
    }
}

static void
test_a_moved_mesh_is_solved_once (void)
{
  g_autoptr (ChiaroScene) both =
      MESH_SCENE ("M0 0h40q9 20 0 40h-40z", "red; blue; gold; white", "M60.25 7h40q9 20 0 40h-40z",
                  "red; blue; gold; white", "M120 0h40q9 20 0 40h-40z", "red; blue; gold; black");
  g_autoptr (ChiaroScene) alone =
      MESH_SCENE ("M60.25 7h40q9 20 0 40h-40z", "red; blue; gold; white");
  g_autoptr (ChiaroSurface) surface = solve (both), own = solve (alone);
  g_autoptr (Picture)       copy = render (surface, bounding_rect (own), NULL, "RGBA float"),
                      expected = render (own, bounding_rect (own), NULL, "RGBA float");
  ChiaroSheet **sheets = (ChiaroSheet **) surface->sheets->pdata;

  g_assert_true (sheets[1]->paint == sheets[0]->paint && sheets[2]->paint != sheets[0]->paint);
  g_assert_cmpfloat (color_difference (copy, expected), <, STEP);
}

static void
test_a_mesh_is_coarse_only_far_away (void)
{
  int counts[2][2];

  for (int i = 0; i < 4; i++)
    {
      int                     side = i / 2 ? 60000 : 1000;
      g_autoptr (ChiaroScene) scene = quilt_scene ((Quilt) { 49, side, 0.2, TRUE, 1, 1 });
      g_autoptr (ChiaroPlate) plate = NULL;

      chiaro_scene_set_canvas (scene, i % 2 ? 64 : 7 * side, i % 2 ? 64 : 7 * side);
      plate = plate_from_scene (scene);
      while (! plate->is_finished)
        chiaro_plate_advance (plate);
      counts[i / 2][i % 2] = plate->net->n_elements;
    }
  g_assert_cmpint (counts[0][1], ==, counts[0][0]);
  g_assert_cmpint (counts[1][1], <, counts[1][0]);
}

static void
refuse_to_fetch (ChiaroRect rect, guint8 *pixels, gpointer data)
{
  g_assert_not_reached ();
}

static void
test_a_proxy_stands_in (void)
{
  const Babl             *format = babl_format ("R'G'B'A u8");
  g_autoptr (ChiaroScene) scene = curve_scene ("M10 10h5", "'extent': 2", NULL);
  g_autoptr (ChiaroImage) image =
      chiaro_image_new_fetched (20000, 10000, format, refuse_to_fetch, NULL, NULL);
  g_autoptr (ChiaroImage) reduced =
      chiaro_image_new (2, 1, format, (guint8[]) { 255, 0, 0, 255, 0, 0, 255, 255 }, NULL);
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (Picture)       picture = NULL;

  chiaro_image_set_proxy (image, reduced);
  chiaro_scene_set_base_layer (scene, "poster");
  chiaro_scene_set_texture (scene, "poster", image);
  chiaro_scene_use_proxies (scene);
  surface = solve (scene);
  picture = render (surface, (ChiaroRect) { 0, 99, 20000, 1 }, NULL, "R'G'B'A float");
  g_assert_cmpfloat_with_epsilon (pixel (picture, 100, 99)[0], 1, STEP);
  g_assert_cmpfloat_with_epsilon (pixel (picture, 19000, 99)[2], 1, STEP);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/deadline", test_deadline);
  g_test_add_func ("/the-earliest-error-counts", test_the_earliest_error_counts);
  add_numbered_tests ("/cancel-anywhere", mode_names, CHIARO_MODE_BLEND + 1, test_cancel_anywhere);
  g_test_add_func ("/a-blend-keeps-its-ladders", test_a_blend_keeps_its_ladders);
  g_test_add_func ("/a-blend-keeps-its-facets", test_a_blend_keeps_its_facets);
  g_test_add_func ("/a-moved-mesh-is-solved-once", test_a_moved_mesh_is_solved_once);
  g_test_add_func ("/a-proxy-stands-in", test_a_proxy_stands_in);

  /* ASan reserves terabytes, and qemu does not pass the cap on. */
  if (! IS_SANITIZED && ! g_getenv ("MESON_EXE_WRAPPER"))
    {
      g_test_add_func ("/a-mesh-is-coarse-only-far-away", test_a_mesh_is_coarse_only_far_away);
      g_test_add_func ("/memory/check", test_memory_check);
      g_test_add_func ("/memory/watchdog", test_watchdog);
      g_test_add_func ("/memory/watchdog-blames-only-the-task", test_watchdog_blames_only_the_task);
      g_test_add_func ("/memory/a-whole-field-is-estimated", test_a_whole_field_is_estimated);
      g_test_add_func ("/memory/straight-lines-are-cheap", test_straight_lines_are_cheap);
      add_numbered_tests ("/memory/running-out-is-an-error", mode_names, CHIARO_MODE_BLEND + 1,
                          test_running_out_is_an_error);
    }

  return g_test_run ();
}
