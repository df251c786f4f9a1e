/* The chiaro command, whose PNG files cairo reads back. */
#include <cairo.h>
#include <glib/gstdio.h>
#include <png.h>

#include "support.h"

#define SQUARE                                                                           \
  "{'version': 1, 'width': 40, 'height': 30, 'dither': false, 'shapes': [{'path': 'M10 " \
  "5h20v20h-20z'}]}"

typedef struct
{
  char *folder, *scene, *output;
  char *printed, *errors;
} Fixture;

static void
set_up (Fixture *fixture, gconstpointer unused)
{
  g_autofree char *json = with_double_quotes (SQUARE);

  fixture->folder = g_dir_make_tmp (NULL, NULL);
  fixture->scene = g_build_filename (fixture->folder, "in.json", NULL);
  fixture->output = g_build_filename (fixture->folder, "out.png", NULL);
  g_assert_true (g_file_set_contents (fixture->scene, json, -1, NULL));
}

static void
tear_down (Fixture *fixture, gconstpointer unused)
{
  g_remove (fixture->scene);
  g_remove (fixture->output);
  g_assert_cmpint (g_rmdir (fixture->folder), ==, 0);
  g_free (fixture->folder);
  g_free (fixture->scene);
  g_free (fixture->output);
  g_free (fixture->errors);
  g_free (fixture->printed);
}

/* The exit status. */
static int
run (Fixture *fixture, const char *arguments)
{
  const char      *emulator = g_getenv ("MESON_EXE_WRAPPER");
  g_autofree char *prefix =
      g_strdelimit (g_strconcat (emulator ? emulator : "env", " ", NULL), " ", '|');
  g_autofree char   *line = g_strconcat (prefix, CHIARO_CLI, "|", arguments, NULL);
  g_auto (GStrv)     argv = g_strsplit (line, "|", -1);
  g_autoptr (GError) error = NULL;
  int                status;

  g_clear_pointer (&fixture->errors, g_free);
  g_clear_pointer (&fixture->printed, g_free);
  g_assert_true (g_spawn_sync (fixture->folder, argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                               &fixture->printed, &fixture->errors, &status, NULL));
  if (g_spawn_check_wait_status (status, &error))
    return 0;

  g_assert_true (error->domain == G_SPAWN_EXIT_ERROR);
  return error->code;
}

static void
assert_square (const char *file, int scale)
{
  cairo_surface_t *png = cairo_image_surface_create_from_png (file);
  cairo_surface_t *bytes = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 40 * scale, 30 * scale);
  cairo_t         *cr = cairo_create (bytes);
  const guint32   *row =
      (const guint32 *) cairo_image_surface_get_data (bytes) + (gsize) 15 * scale * 40 * scale;

  g_assert_cmpint (cairo_image_surface_get_width (png), ==, (gint64) 40 * scale);
  g_assert_cmpint (cairo_image_surface_get_height (png), ==, (gint64) 30 * scale);
  cairo_set_source_surface (cr, png, 0, 0);
  cairo_paint (cr);

  for (int x = 0; x < 20 * scale; x++)
    {
      double depth = (x + 0.5) / scale - 10;

      g_assert_cmpuint (row[x] >> 24, ==, depth > 0 ? 255 : 0);
      g_assert_cmpfloat_with_epsilon (row[x] & 255, MAX (depth, 0) * 25.5, 1);
    }

  cairo_destroy (cr);
  cairo_surface_destroy (bytes);
  cairo_surface_destroy (png);
}

static void
test_render (Fixture *fixture, gconstpointer unused)
{
  g_assert_cmpint (run (fixture, "render|in.json|-o|out.png"), ==, 0);
  g_assert_cmpstr (fixture->errors, ==, "");
  assert_square (fixture->output, 1);

  g_assert_cmpint (run (fixture, "render|in.json|-o|out.png|--scale|5"), ==, 0);
  assert_square (fixture->output, 5);

  g_assert_cmpint (run (fixture, "render|--depth=16|in.json|--output=out.png"), ==, 0);
  assert_square (fixture->output, 1);
}

static void
test_failures_keep_the_old_file (Fixture *fixture, gconstpointer unused)
{
  static const struct
  {
    const char *arguments;
    int         status;
    const char *words;
  } cases[] = {
    { "render|in.json", 2, "Usage" },
    { "paint|in.json|-o|out.png", 2, "Usage" },
    { "render|in.json|-o|out.jpg", 2, ".png" },
    { "render|in.json|-o|out.png|--scale|0", 2, "--scale" },
    { "render|in.json|-o|out.png|--scale|1,5", 2, "--scale" },
    { "render|in.json|-o|out.png|--depth|12", 2, "--depth" },
    { "render|in.json|-o|out.png|--scale|1e9", 1, "at most" },
    { "render|in.json|-o|out.svg|--scale|2", 2, "only to a .png" },
    { "render|in.json|-o|out.pdf|--depth|16", 2, "only to a .png" },
    { "render|in.json|-o|out.png|--resolution|300", 2, "--resolution" },
    { "render|in.json|-o|out.svg|--resolution|0", 2, "--resolution" },
    { "render|in.json|-o|out.svg|--resolution|300dpi", 2, "--resolution" },
    { "render|in.json|-o|out.png|--style|stiker", 1, "nearest are: sticker" },
    { "render|in.json|-o|out.png|--style|in.json", 1, "in.json: This is not a Chiaro style" },
    { "render|in.json|-o|absent/out.pdf", 1, "absent" },
    { "render|absent.json|-o|out.png", 1, "absent.json" },
    { "render|out.png|-o|out.png", 1, "not UTF-8" },
    { "render|in.json|-o|absent/out.png", 1, "absent" },
  };

  g_assert_cmpint (run (fixture, "render|in.json|-o|out.png"), ==, 0);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_test_message ("%s", cases[i].arguments);
      g_assert_cmpint (run (fixture, cases[i].arguments), ==, cases[i].status);
      g_assert_nonnull (strstr (fixture->errors, cases[i].words));
      assert_square (fixture->output, 1);
    }
}

static void
test_vectors (Fixture *fixture, gconstpointer unused)
{
  static const char *const kinds[][2] = { { "out.svg", "<?xml" }, { "OUT.PDF", "%PDF" } };

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autofree char *arguments = g_strconcat ("render|in.json|-o|", kinds[i][0], NULL);
      g_autofree char *path = g_build_filename (fixture->folder, kinds[i][0], NULL);
      g_autofree char *contents = NULL;

      g_assert_cmpint (run (fixture, arguments), ==, 0);
      g_assert_cmpstr (fixture->errors, ==, "");
      g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
      g_assert_true (g_str_has_prefix (contents, kinds[i][1]));
      g_remove (path);
    }
}

static void
test_style (Fixture *fixture, gconstpointer unused)
{
  g_autofree char *json =
      with_double_quotes ("{'chiaro-style': 1, 'effects': [{'kind': 'contour'}]}");
  g_autofree char *style = g_build_filename (fixture->folder, "my look.json", NULL);
  g_autofree char *svg = g_build_filename (fixture->folder, "out.svg", NULL);
  g_autofree char *contents = NULL;

  g_assert_true (g_file_set_contents (style, json, -1, NULL));
  g_assert_cmpint (run (fixture, "render|in.json|-o|out.png|--style|my look.json"), ==, 0);
  assert_square (fixture->output, 1);

  g_assert_cmpint (run (fixture, "render|in.json|-o|out.svg|--style|Sticker|--resolution|20"), ==,
                   0);
  g_assert_cmpstr (fixture->errors, ==, "");
  g_assert_true (g_file_get_contents (svg, &contents, NULL, NULL));
  g_assert_nonnull (strstr (contents, "width=\"2in\" height=\"1.5in\""));
  g_assert_nonnull (strstr (contents, "label=\"Outline\""));
  g_remove (style);
  g_remove (svg);
}

/* The texture is the picture of the first scene. */
static void
test_texture (Fixture *fixture, gconstpointer unused)
{
  g_autofree char *json =
      with_double_quotes ("{'version': 1, 'width': 40, 'height': 30, 'mode': 'diffusion-mesh', "
                          "'shapes': [{'path': 'M0 0h40v30h-40z', 'texture': 'out.png'}]}");

  g_assert_cmpint (run (fixture, "render|in.json|-o|out.png"), ==, 0);
  g_assert_true (g_file_set_contents (fixture->scene, json, -1, NULL));
  g_assert_cmpint (run (fixture, "render|in.json|-o|out.png"), ==, 0);
  assert_square (fixture->output, 1);

  g_remove (fixture->output);
  g_assert_cmpint (run (fixture, "render|in.json|-o|out.png"), ==, 1);
  g_assert_nonnull (strstr (fixture->errors, "texture"));
}

static int
count_files (const char *name)
{
  g_autoptr (GDir) folder = g_dir_open (name, 0, NULL);
  int              n_files = 0;

  while (g_dir_read_name (folder))
    n_files++;
  return n_files;
}

/* Stops a long rendering once it has begun its file. */
static void
interrupt (Fixture *fixture, const char *output, int number)
{
  const char *line = "exec $MESON_EXE_WRAPPER \"$0\" render \"$1\" -o \"$2\" --scale 2000";
  int         n_files = count_files (fixture->folder);
  g_autoptr (GSubprocess) command = g_subprocess_new (
      G_SUBPROCESS_FLAGS_NONE, NULL, "sh", "-c", line, CHIARO_CLI, fixture->scene, output, NULL);

  while (count_files (fixture->folder) == n_files && g_subprocess_get_identifier (command))
    g_usleep (1000);
  g_subprocess_send_signal (command, number);
  g_assert_true (g_subprocess_wait (command, NULL, NULL));
  g_assert_true (g_subprocess_get_if_signaled (command));
  g_assert_cmpint (g_subprocess_get_term_sig (command), ==, number);
  g_assert_cmpint (count_files (fixture->folder), ==, n_files);
}

static void
test_a_signal_leaves_no_file (Fixture *fixture, gconstpointer unused)
{
  g_autofree char *link = g_build_filename (fixture->folder, "link.png", NULL);

  /* A test that runs in the background inherits these as ignored. */
  signal (SIGINT, SIG_DFL);
  signal (SIGHUP, SIG_DFL);
  interrupt (fixture, fixture->output, SIGTERM);

  g_assert_cmpint (run (fixture, "render|in.json|-o|out.png"), ==, 0);
  g_assert_cmpint (symlink ("out.png", link), ==, 0);
  interrupt (fixture, fixture->output, SIGTERM);
  interrupt (fixture, fixture->output, SIGINT);
  interrupt (fixture, link, SIGHUP);
  assert_square (fixture->output, 1);
  g_remove (link);
}

/* Dark on the left and light on the right, in a form of PNG. */
static void
write_halves (const char *path, int type, int depth, int interlace)
{
  FILE       *file = g_fopen (path, "wb");
  png_structp png = png_create_write_struct (PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop   info = png_create_info_struct (png);
  guint8      row[40 * 8];
  png_bytep   rows[30];
  gsize       size;

  png_init_io (png, file);
  png_set_IHDR (png, info, 40, 30, depth, type, interlace, PNG_COMPRESSION_TYPE_DEFAULT,
                PNG_FILTER_TYPE_DEFAULT);
  if (type == PNG_COLOR_TYPE_PALETTE)
    png_set_PLTE (png, info, (png_color[]) { { 0, 0, 0 }, { 255, 255, 255 } }, 2);
  png_write_info (png, info);

  size = png_get_rowbytes (png, info);
  memset (row, 255, size);
  for (gsize i = 0; i < size * 2 / 5; i++)
    row[i] = type & PNG_COLOR_MASK_ALPHA && i / (depth / 8) % png_get_channels (png, info) + 1 ==
                                                png_get_channels (png, info)
                 ? 255
                 : 0;
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    rows[i] = row;
  png_write_image (png, rows);
  png_write_end (png, info);
  png_destroy_write_struct (&png, &info);
  fclose (file);
}

static void
test_fit (Fixture *fixture, gconstpointer unused)
{
  static const int forms[][3] = {
    { PNG_COLOR_TYPE_GRAY, 1, PNG_INTERLACE_NONE },
    { PNG_COLOR_TYPE_GRAY, 16, PNG_INTERLACE_ADAM7 },
    { PNG_COLOR_TYPE_GRAY_ALPHA, 8, PNG_INTERLACE_NONE },
    { PNG_COLOR_TYPE_PALETTE, 1, PNG_INTERLACE_ADAM7 },
    { PNG_COLOR_TYPE_RGB, 8, PNG_INTERLACE_ADAM7 },
    { PNG_COLOR_TYPE_RGBA, 16, PNG_INTERLACE_NONE },
  };
  g_autofree char *first = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autofree char *json = NULL;

      write_halves (fixture->output, forms[i][0], forms[i][1], forms[i][2]);
      g_assert_cmpint (run (fixture, "fit|out.png|-o|in.json|--nodes|50"), ==, 0);
      g_assert_cmpstr (fixture->printed, ==, "8 nodes, PSNR inf dB\n");
      g_assert_cmpstr (fixture->errors, ==, "");
      g_assert_true (g_file_get_contents (fixture->scene, &json, NULL, NULL));
      first = first ? first : g_strdup (json);
      g_assert_cmpstr (json, ==, first);
    }
}

static void
test_fit_refuses (Fixture *fixture, gconstpointer unused)
{
  static const char *const cases[][2] = {
    { "fit|out.png|-o|in.json", "not a whole PNG" },
    { "fit|in.json|-o|in.json", "Not a PNG" },
    { "fit|none.png|-o|in.json", "none.png" },
    { "fit|out.png|-o|none/in.json", "no folder" },
    { "fit|out.png|-o|out.png", ".json" },
    { "fit|out.png|-o|in.json|--nodes|3", "from 4 to" },
    { "fit|out.png|-o|in.json|--nodes|9x", "whole" },
    { "fit|out.png|-o|in.json|--scale|2", "only --nodes" },
    { "render|in.json|-o|out.png|--nodes|9", "a fit" },
  };
  g_autofree char *before = with_double_quotes (SQUARE), *after = NULL, *bytes = NULL;
  gsize            length;

  write_halves (fixture->output, PNG_COLOR_TYPE_RGB, 8, PNG_INTERLACE_NONE);
  g_assert_true (g_file_get_contents (fixture->output, &bytes, &length, NULL));
  g_assert_true (g_file_set_contents (fixture->output, bytes, (gssize) length - 30, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_cmpint (run (fixture, cases[i][0]), !=, 0);
      g_assert_nonnull (strstr (fixture->errors, cases[i][1]));
    }
  g_assert_true (g_file_get_contents (fixture->scene, &after, NULL, NULL));
  g_assert_cmpstr (after, ==, before);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add ("/render", Fixture, NULL, set_up, test_render, tear_down);
  g_test_add ("/fit", Fixture, NULL, set_up, test_fit, tear_down);
  g_test_add ("/fit-refuses", Fixture, NULL, set_up, test_fit_refuses, tear_down);
  g_test_add ("/vectors", Fixture, NULL, set_up, test_vectors, tear_down);
  g_test_add ("/style", Fixture, NULL, set_up, test_style, tear_down);
  g_test_add ("/texture", Fixture, NULL, set_up, test_texture, tear_down);
  g_test_add ("/failures-keep-the-old-file", Fixture, NULL, set_up, test_failures_keep_the_old_file,
              tear_down);
  g_test_add ("/a-signal-leaves-no-file", Fixture, NULL, set_up, test_a_signal_leaves_no_file,
              tear_down);

  return g_test_run ();
}
