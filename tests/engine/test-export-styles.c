/* Exported styles: what the files hold, and how other programs draw them. */

#include "agreement.h"
#include "color/image.h"
#include "styles.h"
#include "viewers.h"

#define BLOB "M18 30C18 12 40 10 48 20L62 16 58 30C66 44 50 50 40 42L20 46z M30 26l8 1-3 8z"

#define SHADOW "{'kind': 'shadow', 'blur': 3, 'dx': 3, 'dy': 4, 'opacity': 0.6}, "
#define SIDES  "{'kind': 'extrusion', 'color': 'red', 'dx': 9, 'dy': 7}, "
#define FILL   "{'kind': 'fill', 'color': 'gold'}"
#define BEVEL  "{'kind': 'bevel', 'width': 5, 'gloss': 0}"

/* clang-format off */
static const char *const recipes[][2] = {
  { "sticker", SHADOW "{'kind': 'outline', 'color': 'white', 'width': 7, 'join': 'round'},"
               "{'kind': 'outline', 'color': 'navy', 'width': 3}, " FILL },
  { "gradients", "{'kind': 'outline', 'width': 6, 'gradient': 'red, #00f8', 'angle': 30},"
                 "{'kind': 'fill', 'paint': 'radial', 'gradient': 'gold, teal'}" },
  { "inner", FILL ", {'kind': 'shadow', 'side': 'inside', 'blur': 3, 'dx': 2},"
             "{'kind': 'glow', 'side': 'inside', 'blur': 3, 'color': 'red', 'opacity': 0.5},"
             "{'kind': 'satin', 'dx': 4, 'dy': 3, 'color': 'teal', 'blend-mode': 'multiply'}" },
  { "clear", "{'kind': 'shadow', 'blur': 3, 'dy': 4, 'knockout': true, 'color': 'blue'},"
             "{'kind': 'outline', 'side': 'center', 'opacity': 0.5, 'color': 'red'}" },
  { "contour", "{'kind': 'fill', 'color': 'red'}, {'kind': 'contour', 'gradient': 'teal, white'}" },
};

/* These miss the usual bounds in hairlines, and are held to what was measured: sides show for a px
 * where they leave their face's edge, and a bevel's faces leave a dark line along its top. */
static const struct
{
  const char *name, *effects;
  double      resolution, allowed[2];
} flawed[] = {
  { "sides", SIDES FILL, 0, { 0, 48 } },
  { "perspective", "{'kind': 'extrusion', 'gradient': 'red, navy', 'dx': 60, 'dy': 50, 'depth': 0.2}, " FILL,
    0, { 20, 80 } },
  { "bevel", FILL ", " BEVEL, 0, { 52, 36 } },
  { "images", SIDES FILL ", " BEVEL, 288, { 40, 36 } },
};
/* clang-format on */

static void
test_recipe (gconstpointer data)
{
  const char *const      *recipe = data;
  g_autoptr (ChiaroScene) scene = style_scene (BLOB, recipe[1]);

  compare_scene (recipe[0], scene, TRUE, 4);
}

static void
test_flawed (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (flawed); i++)
    {
      g_autoptr (ChiaroScene) scene = style_scene (BLOB, flawed[i].effects);

      first_object (scene)->settings.style.image_resolution = flawed[i].resolution;
      compare_scene_within (flawed[i].name, scene, flawed[i].allowed);
    }
}

/* The text of the file, with a space for each byte that is 0. */
static GString *
write_file (const ChiaroScene *scene, const char *name, double resolution)
{
  g_autofree char    *folder = g_dir_make_tmp ("chiaro-XXXXXX", NULL), *bytes = NULL;
  g_autoptr (GFile)   file = g_file_new_build_filename (folder, name, NULL);
  g_autoptr (GError)  error = NULL;
  ChiaroExportOptions options = { .x_resolution = resolution, .y_resolution = 2 * resolution };
  gsize               length;

  chiaro_scene_export (scene, file, &options, NULL, &error);
  g_assert_no_error (error);
  g_assert_true (g_file_load_contents (file, NULL, &bytes, &length, NULL, NULL));
  remove_export (g_file_get_path (file));
  for (gsize i = 0; i < length; i++)
    if (! bytes[i])
      bytes[i] = ' ';

  return g_string_new_len (bytes, (gssize) length);
}

static void
assert_holds (const GString *file, const char *words)
{
  if (! strstr (file->str, words))
    g_test_fail_printf ("The file lacks %s", words);
}

static void
test_groups (void)
{
  g_autoptr (ChiaroScene) scene = style_scene (
      BLOB, SHADOW "{'kind': 'outline', 'name': '</g><b a=\\'&) (x'}, " FILL
                   ", {'kind': 'glow', 'side': 'inside'}, {'kind': 'satin', 'visible': false}");
  g_autoptr (GString) svg = write_file (scene, "a.svg", 0);
  g_autoptr (GString) pdf = write_file (scene, "a.pdf", 0);

  g_assert_true (g_pattern_match_simple ("*label=\"Shadow\"*label=\"&lt;/g&gt;&lt;b a=&quot;&amp;) "
                                         "(x\"*label=\"Fill\"*label=\"Inner glow\"*",
                                         svg->str));
  g_assert_null (strstr (svg->str, "<b a"));
  g_assert_null (strstr (svg->str, "Satin"));
  assert_holds (pdf, "(Inner glow)");
  assert_holds (pdf, "(</g><b a=\"&\\) \\(x)");

  assert_holds (svg, "<feGaussianBlur in=\"SourceAlpha\" stdDeviation=\"3\"");
  g_assert_null (strstr (svg->str, "<image"));
}

static void
test_physical_size (void)
{
  g_autoptr (ChiaroScene) scene = style_scene (BLOB, FILL);
  g_autoptr (GString) svg = write_file (scene, "a.svg", 40), pdf = write_file (scene, "a.pdf", 40);
  g_autoptr (GString) plain = write_file (scene, "a.svg", 0);

  assert_holds (svg, "width=\"2in\" height=\"0.75in\" viewBox=\"0 0 80 60\"");
  assert_holds (pdf, "/MediaBox[0 0 144 54]");
  assert_holds (plain, "width=\"80\" height=\"60\" viewBox=\"0 0 80 60\"");
}

/* The first one in an SVG file. */
static ChiaroImage *
find_image (const GString *svg)
{
  const char        *start = strstr (svg->str, "base64,") + strlen ("base64,");
  g_autofree char   *text = g_strndup (start, strcspn (start, "\""));
  gsize              length;
  g_autofree guchar *png = g_base64_decode (text, &length);

  return chiaro_image_from_png (png, length, G_MAXINT, NULL);
}

static void
test_image_resolution (void)
{
  g_autoptr (ChiaroScene) scene = style_scene ("M10 10h40v30h-40z", FILL ", " BEVEL);
  g_autoptr (GString)     faces = write_file (scene, "a.svg", 100), svg = NULL;
  g_autoptr (ChiaroImage) image = NULL;

  first_object (scene)->settings.style.image_resolution = 500;
  svg = write_file (scene, "a.svg", 100);
  image = find_image (svg);
  g_assert_null (strstr (faces->str, "<image"));
  g_assert_cmpint (image->width, ==, 220); /* with 2 px to spare on each side */
  assert_holds (svg, "clip-path");
}

static void
test_pattern (void)
{
  g_autoptr (ChiaroScene) scene =
      style_scene (BLOB, "{'kind': 'fill', 'pattern': '" TILE "', 'pattern-scale': 3}");
  g_autoptr (GString)     svg = write_file (scene, "a.svg", 0);
  g_autoptr (ChiaroImage) image = find_image (svg);

  g_assert_cmpint (image->width, ==, 2);
  g_assert_true (g_pattern_match_simple ("*<pattern *width=\"6\" height=\"6\">*", svg->str));
}

static void
test_sticker_is_small (void)
{
  g_autoptr (ChiaroScene) scene =
      in_style (text_scene ("Lobster Two:bold:italic", "Chiaro", 200), "sticker", 200);
  g_autoptr (GString) svg = write_file (scene, "a.svg", 0), pdf = write_file (scene, "a.pdf", 0);

  g_test_message ("%zu bytes of SVG, and %zu of PDF", svg->len, pdf->len);
  g_assert_cmpuint (svg->len, <, 100000);
  g_assert_cmpuint (pdf->len, <, 100000);
}

static void
test_built_in (void)
{
  g_autoptr (ChiaroScene) scene = text_scene ("Liberation Sans:style=Bold", "R", 40);

  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
    {
      g_test_message ("%s", choice->name);
      first_object (in_style (scene, choice->name, 40))->settings.style.image_resolution = 72;
      g_string_free (write_file (scene, "a.svg", 0), TRUE);
      g_string_free (write_file (scene, "a.pdf", 0), TRUE);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/groups", test_groups);
  g_test_add_func ("/physical-size", test_physical_size);
  g_test_add_func ("/image-resolution", test_image_resolution);
  g_test_add_func ("/pattern", test_pattern);
  g_test_add_func ("/sticker-is-small", test_sticker_is_small);
  g_test_add_func ("/built-in", test_built_in);
  g_test_add_func ("/viewers/known-flaws", test_flawed);
  for (gsize i = 0; i < G_N_ELEMENTS (recipes); i++)
    {
      g_autofree char *path = g_strconcat ("/viewers/", recipes[i][0], NULL);

      g_test_add_data_func (path, recipes[i], test_recipe);
    }

  return g_test_run ();
}
