/* Input past each limit is refused, within a cap on memory and on processor time. */
#include <glib/gstdio.h>
#include <sys/resource.h>

#include "chiaro-edit.h"
#include "outlines.h"
#include "oversized.h"

#define MAX_BYTES   (G_GUINT64_CONSTANT (4) << 30)
#define MAX_SECONDS 15

static void
cap_time (void)
{
  struct rusage usage;
  struct rlimit limit;
  int           slowness = g_getenv ("MESON_EXE_WRAPPER") ? 30 : 1;

  g_assert_cmpint (getrusage (RUSAGE_SELF, &usage), ==, 0);
  g_assert_cmpint (getrlimit (RLIMIT_CPU, &limit), ==, 0);
  limit.rlim_cur = usage.ru_utime.tv_sec + usage.ru_stime.tv_sec + (long) slowness * MAX_SECONDS;
  g_assert_cmpint (setrlimit (RLIMIT_CPU, &limit), ==, 0);
}

static void
test_file (gconstpointer data)
{
  const Oversized   *test = data;
  g_autoptr (GFile)  file = oversized_write (test);
  g_autoptr (GError) error = NULL;

  cap_time ();
  error = oversized_refuse (test, file);
  g_file_delete (file, NULL, NULL);
  if (! strstr (error->message, test->complaint))
    g_test_fail_printf ("It gave: %s", error->message);
}

static void
test_pixels (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (chiaro_image_new (G_MAXINT, G_MAXINT, babl_format ("RGBA float"), NULL, &error));
  g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_LIMIT);
}

static void
test_numbers_that_are_none (void)
{
  static const double numbers[] = { NAN, INFINITY, -INFINITY, 1e300 };

  for (gsize i = 0; i < 6 * G_N_ELEMENTS (numbers); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path ("M0 0H9V9Z");
      ChiaroSettings         *settings = &first_object (scene)->settings;
      double *const           lengths[] = { &settings->contour.width, &settings->mesh.weld,
                                            &settings->shading.shade.extent, &settings->blend.width,
                                            &settings->paint.angle };
      double                  anchor[6] = { 0 };

      anchor[i % 6] = *lengths[i % 5] = numbers[i / 6];
      settings->mode = i % 5;
      g_assert_false (
          chiaro_shape_add_stroke (first_shape (scene), (void *) anchor, 1, TRUE, NULL));
      g_assert_null (chiaro_scene_solve (scene, 1, NULL, NULL));
    }
}

/* Alone they are refused, and beside a real stroke they do no harm. */
static void
test_strokes_of_no_length (void)
{
  for (ChiaroMode mode = 0; mode <= CHIARO_MODE_PAINT; mode++)
    {
      g_autoptr (ChiaroScene) alone = scene_from_path ("M5 5 M7 7h0 M9 9c0 0 0 0 0 0h0z");
      g_autoptr (ChiaroScene) beside =
          scene_from_path ("M20 20h40v40h-40z M5 5 M7 7h0 M9 9c0 0 0 0 0 0h0z");
      g_autoptr (ChiaroSurface) surface = NULL;
      g_autoptr (Picture)       picture = NULL;
      g_autoptr (GError)        error = NULL;

      first_object (alone)->settings.mode = first_object (beside)->settings.mode = mode;
      first_object (alone)->settings.blend.width = first_object (beside)->settings.blend.width = 10;
      g_assert_null (chiaro_scene_solve (alone, 1, NULL, &error));
      g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_EMPTY);
      surface = chiaro_scene_solve (beside, 1, NULL, NULL);
      picture = render (surface, bounding_rect (surface), NULL, "RGBA float");
      g_assert_cmpfloat_with_epsilon (picture_area (picture), 1600, 50);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/pixels", test_pixels);
  g_test_add_func ("/numbers-that-are-none", test_numbers_that_are_none);
  g_test_add_func ("/strokes-of-no-length", test_strokes_of_no_length);

  /* ASan reserves terabytes. */
  if (! IS_SANITIZED)
    {
      g_assert_cmpint (setrlimit (RLIMIT_DATA, &(struct rlimit) { MAX_BYTES, MAX_BYTES }), ==, 0);
      for (const Oversized *test = oversized_files; test->name; test++)
        g_test_add_data_func (test->name, test, test_file);
    }

  return g_test_run ();
}
