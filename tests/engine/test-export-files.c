/* What exported files hold, and what a failed export leaves. Viewers read the files back. */
#include <locale.h>
#include <signal.h>
#include <sys/resource.h>

#include <glib/gstdio.h>

#include "support.h"

#define DROP   "M10 20C10 5 30.5 5 30.5 20L20 35z"
#define SHAPES "'shapes': [{'path': '" DROP "'}]"
#define MESH   "'mode': 'diffusion-mesh', "
#define CURVES "'mode': 'shading-curves', "
#define OLD    "What was there before"

static const char *const names[] = { "out.svg", "out.pdf" };

static char *folder;

static ChiaroScene *
make_scene (const char *members)
{
  return scene_from_json ("{'version': 1, 'width': 50, 'height': 40, %s}", members);
}

/* NULL on success. */
static GError *
try_export (const char                *members,
            const char                *name,
            const ChiaroExportOptions *options,
            const ChiaroMonitor       *monitor)
{
  g_autoptr (ChiaroScene) scene = make_scene (members);
  g_autoptr (GFile)       file = g_file_new_build_filename (folder, name, NULL);
  GError                 *error = NULL;
  gboolean                succeeded = chiaro_scene_export (scene, file, options, monitor, &error);

  g_assert_true (succeeded == ! error);
  return error;
}

static void
write_file (const char *members, const char *name)
{
  g_autoptr (GError) error = try_export (members, name, NULL, NULL);

  g_assert_no_error (error);
}

/* What a shell command prints, in the folder. It must succeed. */
static char *
ask (const char *command)
{
  char *output;
  int   status;

  g_assert_true (g_spawn_sync (folder, (char *[]) { "sh", "-ec", (char *) command, NULL }, NULL,
                               G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
  return output;
}

static void
assert_prints (const char *command, const char *pattern)
{
  g_autofree char *output = ask (command);

  if (! g_regex_match_simple (pattern, output, 0, 0))
    g_error ("“%s” printed no “%s”, but: %.2000s", command, pattern, output);
}

static void
reset (void)
{
  g_free (ask ("rm -rf ./*; printf '" OLD "' | tee out.svg out.pdf out.eps"));
}

static void
assert_untouched (void)
{
  assert_prints ("ls -A; cat *", "^out.eps\nout.pdf\nout.svg\n" OLD OLD OLD "$");
}

static void
test_contour (void)
{
  write_file (SHAPES, "out.svg");
  assert_prints ("cat out.svg", "width=\"50\" height=\"40\" viewBox=\"0 0 50 40\"");
  assert_prints ("grep -A1 '<clipPath' out.svg", "C10 5 30.5 5 30.5 20");
  assert_prints ("grep -o '<[a-zA-Z]\\+' out.svg | LC_ALL=C sort -u | tr -d '\\n'",
                 "^<clipPath<defs<g<linearGradient<path<stop<svg$");

  write_file (SHAPES, "out.pdf");
  assert_prints ("pdfinfo out.pdf", "Page size: +50 x 40 pts");
  assert_prints ("pdfimages -list out.pdf", "---\n$");
  assert_prints ("mutool clean -d out.pdf plain.pdf; grep -a -m1 -A3 ' c$' plain.pdf",
                 "10 5 30.5 5 30.5 20 c");
  assert_prints ("grep -ao 'ShadingType .' plain.pdf | sort -u", "^ShadingType 2\n$");
}

static void
test_triangles (void)
{
  static const char *const scenes[] = { MESH SHAPES, CURVES SHAPES };

  for (gsize i = 0; i < G_N_ELEMENTS (scenes); i++)
    {
      write_file (scenes[i], "out.pdf");
      assert_prints ("pdfimages -list out.pdf", "---\n$");
      assert_prints ("grep -ao 'ShadingType .' out.pdf | sort -u", "^ShadingType 4\n$");
      assert_prints ("mutool clean -d out.pdf plain.pdf; grep -a ' c$' plain.pdf",
                     "10 5 30.5 5 30.5 20 c");
    }
}

/* Joining its faces on a grid makes rings cross. */
static void
test_tangled_fold (void)
{
  write_file ("'shapes': [{'path': 'M30 -10C40 -10 30 60 20 100L70 70z'}, {'path': 'M40 0L60 100 "
              "60 20 80 0 20 50z'}], "
              "'contour': {'side': 'both', 'width': 5, 'join': 'round', 'spread': 'repeat', "
              "'profile': 'round', 'output': 'lit', 'skew-x': 2}",
              "out.pdf");
  assert_prints ("pdfinfo out.pdf 2>&1", "^Producer");
}

static void
note_text (GMarkupParseContext *context,
           const char          *text,
           gsize                length,
           gpointer             all,
           GError             **error)
{
  if (text[0] != '\n')
    g_string_append_printf (all, "[%.*s]", (int) length, text);
}

static void
test_names (void)
{
  static const char *const cases[][2] = {
    { "</title><script>\"&'", "</title><script>\"&'" },
    { "a) /Author (b \\", "a) /Author (b \\" },
    { "Über 層 🙂 %s", "Über 層 🙂 %s" },
    { "a\nb\x01z\xff", "a b z\xef\xbf\xbd" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      ChiaroExportOptions             options;
      const char                     *paths[] = { "First", cases[i][0], NULL }, *read = cases[i][1];
      g_autoptr (GString)             texts = g_string_new (NULL);
      g_autoptr (GMarkupParseContext) parser =
          g_markup_parse_context_new (&(GMarkupParser) { .text = note_text }, 0, texts, NULL);
      g_autofree char *in_svg = g_strdup_printf ("[%s][First, %s]", read, read);
      g_autofree char *in_pdf =
          g_strdup_printf ("^Title: +\\Q%s\\E\nSubject: +First, \\Q%s\\E\nProducer", read, read);
      g_autofree char *svg = NULL;

      chiaro_export_options_init (&options);
      options.layer_name = cases[i][0];
      options.path_names = paths;
      g_assert_null (try_export (SHAPES, "out.svg", &options, NULL));
      g_assert_null (try_export (SHAPES, "out.pdf", &options, NULL));

      svg = ask ("rsvg-convert -o out.png out.svg; cat out.svg");
      g_assert_true (g_markup_parse_context_parse (parser, svg, -1, NULL));
      g_string_replace (texts, "[]", "", 0);
      g_assert_cmpstr (texts->str, ==, in_svg);
      assert_prints ("pdfinfo out.pdf 2>&1", in_pdf);
    }
}

static void
test_decimal_comma (void)
{
  g_autofree char *locales = g_build_filename (folder, "locales", NULL);
  g_autofree char *number = NULL;

  write_file (SHAPES, "point.svg");
  write_file (SHAPES, "point.pdf");
  write_file (MESH SHAPES, "point-mesh.pdf");

  g_free (ask ("mkdir locales; localedef -i de_DE -f ISO-8859-1 locales/comma"));
  g_setenv ("LOCPATH", locales, TRUE);
  g_assert_nonnull (setlocale (LC_NUMERIC, "comma"));
  number = g_strdup_printf ("%.1f", 0.5);
  g_assert_cmpstr (number, ==, "0,5");
  write_file (SHAPES, "out.svg");
  write_file (SHAPES, "out.pdf");
  write_file (MESH SHAPES, "out-mesh.pdf");
  setlocale (LC_NUMERIC, "C");
  g_unsetenv ("LOCPATH");

  g_free (ask ("cmp point.svg out.svg; cmp point.pdf out.pdf; cmp point-mesh.pdf out-mesh.pdf"));
}

static void
test_refusals (void)
{
  static const char *const cases[][3] = {
    { SHAPES, "out.eps", ".svg or .pdf" },
    { MESH SHAPES, "out.svg", "SVG cannot express a diffusion mesh" },
    { SHAPES ", 'contour': {'output': 'opacity', 'base': 'layer', 'layer': 'a.png'}", "out.svg",
      "feathered layer" },
    { "'shapes': [{'path': 'M0 0h2000v2000H0z'}], 'contour': {'spread': 'repeat', 'width': 0.3}",
      "out.svg", "stops" },
    { CURVES SHAPES, "out.svg", "SVG cannot express shading curves" },
    { MESH "'shapes': [{'path': '" DROP "', 'texture': 'a.png'}]", "out.pdf", "texture" },
    { CURVES SHAPES ", 'shading-curves': {'layer': 'a.png'}", "out.pdf", "shaded layer" },
    { SHAPES ", 'contour': {'gradient': {'stops': [{'at': 0, 'color': [1.2, 0, 0]}, "
             "{'at': 1, 'color': 'red'}]}}",
      "out.svg", "sRGB" },
    { MESH "'shapes': [{'path': '" DROP "', 'colors': ['red', [0, 1, -0.2], 'red']}]", "out.pdf",
      "sRGB" },
    { "'shapes': [{'path': 'M100 0h9v9z'}]", "out.svg", "outside the canvas" },
    { "'shapes': [{'path': 'M-20 -20H99V99H-20z M-9 -9H70V70H-9z'}]", "out.pdf",
      "outside the canvas" },
    { MESH "'shapes': [{'path': 'M-20 -20H99V99H-20z M-9 -9H70V70H-9z'}]", "out.pdf",
      "outside the canvas" },
    { "'shapes': [{'path': 'M0 0h9'}]", "out.pdf", "area" },
    { SHAPES, "absent/out.svg", "absent/out.svg” cannot be written" },
  };

  reset ();
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = try_export (cases[i][0], cases[i][1], NULL, NULL);

      g_assert_nonnull (error);
      g_test_message ("%s", error->message);
      g_assert_nonnull (strstr (error->message, cases[i][2]));
      assert_untouched ();
    }
}

/* A limit on the size of files stands in for a full disk. */
static void
test_write_fails (void)
{
  struct rlimit usual;

  reset ();
  g_assert_cmpint (getrlimit (RLIMIT_FSIZE, &usual), ==, 0);
  signal (SIGXFSZ, SIG_IGN);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_cmpint (setrlimit (RLIMIT_FSIZE, &(struct rlimit) { 500, usual.rlim_max }), ==, 0);
      error = try_export (SHAPES, names[i], NULL, NULL);
      g_assert_cmpint (setrlimit (RLIMIT_FSIZE, &usual), ==, 0);
      g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_FAILED);
      assert_untouched ();
    }
}

static void
test_links_and_modes (void)
{
  g_autoptr (GError) error = NULL;

  reset ();
  g_free (ask ("chmod 600 out.svg; ln -s out.svg link.svg; mkdir folder.pdf"));
  write_file (SHAPES, "link.svg");
  assert_prints ("readlink link.svg; stat -c %a out.svg; cat out.svg", "^out.svg\n600\n<\\?xml");

  error = try_export (SHAPES, "folder.pdf", NULL, NULL);
  g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_INVALID);
}

typedef struct
{
  GCancellable *cancellable;
  double        limit;
} Watch;

static void
on_progress (double fraction, gpointer data)
{
  Watch *watch = data;

  g_assert_cmpfloat (fraction, <=, 1);
  if (fraction >= watch->limit)
    g_cancellable_cancel (watch->cancellable);
}

static void
test_cancel (void)
{
  static const char *const scenes[] = { SHAPES, MESH SHAPES, CURVES SHAPES };

  reset ();
  for (int i = 0; i < 3 * 4; i++)
    {
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      Watch                    watch = { cancellable, 0.12 * (i % 4) };
      g_autoptr (GError)       error = try_export (scenes[i / 4], "out.pdf", NULL,
                                                   &(ChiaroMonitor) { cancellable, on_progress, &watch });

      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
      assert_untouched ();
    }
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  folder = g_dir_make_tmp (NULL, NULL);
  g_assert_nonnull (folder);
  g_test_add_func ("/contour", test_contour);
  g_test_add_func ("/triangles", test_triangles);
  g_test_add_func ("/tangled-fold", test_tangled_fold);
  g_test_add_func ("/names", test_names);
  g_test_add_func ("/decimal-comma", test_decimal_comma);
  g_test_add_func ("/refusals", test_refusals);
  g_test_add_func ("/write-fails", test_write_fails);
  g_test_add_func ("/links-and-modes", test_links_and_modes);
  g_test_add_func ("/cancel", test_cancel);
  status = g_test_run ();

  g_free (ask ("rm -rf ./*"));
  g_rmdir (folder);
  g_free (folder);

  return status;
}
