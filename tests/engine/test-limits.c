/* Input past each limit is refused, within a cap on memory and on processor time. */
#include <glib/gstdio.h>
#include <sys/resource.h>

#include "chiaro-edit.h"
#include "outlines.h"

#define MAX_BYTES   (G_GUINT64_CONSTANT (4) << 30)
#define MAX_SECONDS 15

#define HEAD  "{'version': 1, 'width': 9, 'height': 9, "
#define SHAPE HEAD "'shapes': [{'path': '"

/* A file is its head, its middle so many times over, and its tail. */
typedef struct
{
  const char *name, *head, *middle;
  gsize       count;
  const char *tail, *complaint;
} Case;

static const Case cases[] = {
  { "/size.json", "", "                ", 17 << 20, "", "larger than 256 MB" },
  { "/values.json", "[", "0,", 50000000, "0]", "10000000 values" },
  { "/nesting.json", "", "[", 1000000, "", "not valid JSON" },
  { "/shapes.json", HEAD "'shapes': [", "{'path': ''},", 500000, "{'path': ''}]}",
    "500000 shapes" },
  { "/anchors.json", SHAPE "M0 0", "h1v1", 20000000, "'}]}", "4000000 anchors" },
  { "/strokes.json", SHAPE, "M0 0", 20000000, "'}]}", "4000000 anchors" },
  { "/curves.json", SHAPE "M0 0", "c9e6 0 0 9e6 0 0", 1000, "'}]}", "4000000 points" },
  { "/crossings.json", SHAPE, "m1 1h9e4v9e4z", 50000, "'}]}", "cross more than 1000000" },
  { "/overlaps.json", SHAPE, "m1 0h9e4v9h-9e4z", 50000, "'}]}", "on top of each other" },
  { "/crowding.json", SHAPE "M0 0", "l9e4 9e4l-89999-9e4", 50000, "v-9e6H0z'}]}", "side by side" },
  { "/long-curve.json", HEAD "'mode': 'shading-curves', 'shapes': [{'path': 'M0 0H9e6V9e6H0z'}]}",
    "", 0, "", "4000000 points" },
  { "/long-edge.json", HEAD "'mode': 'blend', 'shapes': [{'path': 'M0 0 M0 0", "c9e6 0 0 9e6 0 0",
    9, "'}]}", "too detailed" },
  { "/mesh.json", HEAD "'mode': 'diffusion-mesh', 'shapes': [{'path': 'M0 0", "h9v9", 150000,
    "H0z'}]}", "200000" },
  { "/canvas.json", "{'version': 1, 'width': 524289, 'height': 9, 'shapes': []}", "", 0, "",
    "524288" },
  { "/far.json", SHAPE "M0 0H1e300V9z'}]}", "", 0, "", "10000000 pixels" },
  { "/infinite.json", SHAPE "M0 0H1e999V9z'}]}", "", 0, "", "shapes[0].path" },
  { "/tags.svg", "<svg>", "<g/>", 20000000, "</svg>", "5000000 tags" },
  { "/nesting.svg", "<svg>", "<g>", 1000000, "</svg>", "256 deep" },
};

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

static GFile *
write_case (const Case *test)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GString)       text = g_string_new (test->head);
  GFile                    *file = g_file_new_tmp (NULL, &stream, NULL);

  for (gsize i = 0; i < test->count; i++)
    g_string_append (text, test->middle);
  g_string_append (text, test->tail);
  g_assert_true (g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (stream)),
                                            g_strdelimit (text->str, "'", '"'), text->len, NULL,
                                            NULL, NULL));
  return file;
}

static void
test_file (gconstpointer data)
{
  const Case             *test = data;
  g_autoptr (GFile)       file = write_case (test);
  g_autoptr (GError)      error = NULL;
  g_autoptr (ChiaroScene) scene = NULL;

  cap_time ();
  if (g_str_has_suffix (test->name, ".svg"))
    g_assert_null (chiaro_svg_load (file, &error));
  else
    scene = chiaro_scene_load (file, &error);
  g_file_delete (file, NULL, NULL);

  g_assert_true (! scene || ! chiaro_scene_solve (scene, 1, NULL, &error));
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
      for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
        g_test_add_data_func (cases[i].name, &cases[i], test_file);
    }

  return g_test_run ();
}
